import { Matrix, solve } from 'ml-matrix'
import type { VolSurface } from '../volatility/surface.ts'
import { past, unwindPnl, type TouchClaim } from './claim.ts'
import type { Uncertainty } from './job.ts'
import { digital, isAlive, netted, unitValue, vanilla, type Leg } from './legs.ts'
import { scenariosOf } from './scenarios.ts'

const FITTED_TIMES = 24
/** How far beyond a barrier the options are struck, in standard deviations to their expiry. */
const STRIKE_SCORES = [0, 0.5, 1]
/**
 * The ridge penalty: a change must remove an error of about 1% of its own value. Without it, neighbouring options would
 * take large offsetting positions.
 */
const RIDGE = 0.01 ** 2

/** Improves on the hedge `start`, by least squares of the unwind's error over the scenarios. */
export function optimised(
  claim: TouchClaim,
  start: Leg[],
  market: VolSurface,
  expiries: number[],
  uncertainty: Uncertainty,
): Leg[] {
  const candidates = claim.barriers.flatMap((barrier) => [
    digital('fitted', 1, barrier.beyond, barrier.level, claim.to),
    ...expiries.flatMap((years) =>
      STRIKE_SCORES.map((score) =>
        vanilla('fitted', 1, barrier.beyond, past(barrier, score * market.atmVol * Math.sqrt(years)), years),
      ),
    ),
  ])
  const scenarios = scenariosOf(claim, market, uncertainty, FITTED_TIMES)
  const values = new Matrix(
    candidates.map((leg) =>
      scenarios.map(({ now, surface }) => (isAlive(leg, now) ? unitValue(leg, surface, now) : 0)),
    ),
  )
  const shortfalls = Matrix.columnVector(scenarios.map(({ now, surface }) => -unwindPnl(claim, start, surface, now)))
  const normal = values.mmul(values.transpose())
  candidates.forEach((_, i) => normal.set(i, i, normal.get(i, i) * (1 + RIDGE) || 1))
  const units = solve(normal, values.mmul(shortfalls))
  return netted([...start, ...candidates.map((leg, i) => ({ ...leg, units: units.get(i, 0) }))])
}
