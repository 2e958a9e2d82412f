import { Matrix, solve } from 'ml-matrix'
import { evenlySpaced } from '../numerics/arrays.ts'
import { payoffSign } from '../numerics/black-scholes.ts'
import { forwardOf, type VolSurface } from '../volatility/surface.ts'
import { past, unwindPnl, type Barrier, type TouchClaim } from './claim.ts'
import { digital, times, unitValue, vanilla, wing, type Leg } from './legs.ts'

const OPENING_STRIKES = 16
const OPENING_STD_DEVS = 4
const JUST_BEYOND = 1e-14

/**
 * The spots beyond a barrier at which a forward-starting monitoring window may open. They run outward, and are densest
 * near the barrier.
 */
export function openingSpots({ from }: TouchClaim, barrier: Barrier, market: VolSurface): number[] {
  const headStart = Math.max(0, payoffSign(barrier.beyond) * Math.log(forwardOf(market, from) / barrier.level))
  const reach = headStart + OPENING_STD_DEVS * market.atmVol * Math.sqrt(from)
  return evenlySpaced(0, 1, OPENING_STRIKES).map((share) => past(barrier, reach * share ** 2))
}

/**
 * Works backward through `expiries`, the last of which ends the monitoring window. At each, it adds an option struck on
 * each barrier, sized so that on the previous date the hedge's value on the barrier equals what is owed. Today's
 * surface is assumed to hold on every date.
 */
export function dermanErgenerKani(claim: TouchClaim, market: VolSurface, expiries: number[]): Leg[] {
  const { barriers, from, to } = claim
  const legs = [...claim.untouched]
  const shortfall = (spot: number, now: number) => -unwindPnl(claim, legs, { ...market, spot }, now)

  // The hedge's value must jump where monitoring ends, which vanillas could match only with unbounded positions, so
  // digitals are used. A digital has a value of ½ on its strike, where continuous monitoring finds the spot, and of 1
  // beyond it, where a single observation does.
  const digitals = to > from ? 2 : 1
  legs.push(
    ...barriers.map(({ level, beyond }) => digital('digital', digitals * shortfall(level, to), beyond, level, to)),
  )

  for (let i = expiries.length - 1; i >= 0; i--) {
    const now = expiries[i - 1] ?? from
    const added = barriers.map(({ level, beyond }) => vanilla('calendar', 1, beyond, level, expiries[i]))
    const values = barriers.map(({ level }) => added.map((leg) => unitValue(leg, { ...market, spot: level }, now)))
    const units = solve(
      new Matrix(values),
      Matrix.columnVector(barriers.map(({ level }) => shortfall(level, now))),
      true,
    )
    legs.push(...added.flatMap((leg, side) => times(units.get(side, 0), [leg])))
  }

  // When monitoring starts later, the spot may already be far beyond a barrier, so the hedge must match at every such
  // spot.
  const opening = (barrier: Barrier) =>
    wing('opening', barrier.beyond, openingSpots(claim, barrier, market), from, (level) =>
      shortfall(past({ ...barrier, level }, JUST_BEYOND), from),
    )
  return from > 0 ? [...legs, ...barriers.flatMap(opening)] : legs
}
