import { Matrix, solve } from 'ml-matrix'
import { evenlySpaced } from '../numerics/arrays.ts'
import { signOf } from '../products/terms.ts'
import { past, unwindPnl, type Barrier, type TouchClaim } from './claim.ts'
import { digital, times, unitValue, vanilla, wing, type Leg } from './legs.ts'
import { forwardOf, type Surface } from './surface.ts'

const OPENING_STRIKES = 16
const OPENING_DEVIATIONS = 4
const JUST_BEYOND = 1e-14

/** Where the spot may be found beyond a barrier when a late watch opens, from the barrier outward and closest near it. */
export function openingSpots({ from }: TouchClaim, barrier: Barrier, market: Surface): number[] {
  const headStart = Math.max(0, signOf(barrier.beyond) * Math.log(forwardOf(market, from) / barrier.level))
  const reach = headStart + OPENING_DEVIATIONS * market.atmVol * Math.sqrt(from)
  return evenlySpaced(0, 1, OPENING_STRIKES).map((share) => past(barrier, reach * share ** 2))
}

/**
 * Going back through `expiries`, which end with the watch, adds an option struck at each barrier so that the hedge is
 * worth what is owed there on the date before. Today's surface is taken to hold on each date.
 */
export function dermanErgenerKani(claim: TouchClaim, market: Surface, expiries: number[]): Leg[] {
  const { barriers, from, to } = claim
  const legs = [...claim.untouched]
  const shortfall = (spot: number, now: number) => -unwindPnl(claim, legs, { ...market, spot }, now)

  // The hedge must jump where the watch ends, for which vanillas would need ever larger positions. A digital is worth ½
  // on its strike, where a running watch finds the spot, and 1 beyond it, where a single look does.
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

  // A watch that opens later may find the spot far beyond a barrier, so the hedge must be right all the way out.
  const opening = (barrier: Barrier) =>
    wing('opening', barrier.beyond, openingSpots(claim, barrier, market), from, (level) =>
      shortfall(past({ ...barrier, level }, JUST_BEYOND), from),
    )
  return from > 0 ? [...legs, ...barriers.flatMap(opening)] : legs
}
