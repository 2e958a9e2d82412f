// A trade's loss may exceed its capital with probability p(T) = 1 − confidence^T. A book has many tenors T, so no
// single probability applies.
//
// A path breaches the capital K if the book's total loss on it exceeds K. The breach is dated τ, the first expiry by
// which the expired trades have lost K/2. The book's capital is the smallest K with
//     E[1{breach}/p(τ)] ≤ 1.
// With one expiry, that is the quantile at p(T). A further loss can only add a breach or bring its date forward, so it
// never lowers K. A negligible position never loses K/2, so its tenor does not matter.
import type { Progress } from '../base/progress.ts'
import { tenorYears } from '../job/job.ts'
import { sum } from '../numerics/arrays.ts'
import { ascendingOrder } from '../numerics/sort.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { ruinChance } from '../numerics/tail-measures.ts'
import { followToExpiry, type BookJob } from './joint-paths.ts'

/** A breach is dated when the expired trades have lost this fraction of the capital. */
const DATING_SHARE = 0.5
/** A loss counts as near the capital if E[1{breach}/p(τ)] at that loss is within this factor of 1. */
const NEAR = 1.5

/** A book's total P&L on every path, in the book's currency, and the paths' probabilities, which sum to 1. */
export interface WeightedPnl {
  pnl: Float32Array
  weights: Float32Array
}

/** P&L on the paths `pathIds`, summed over the positions that share an expiry and keyed by that expiry in years. */
export interface PnlByExpiry {
  pathIds: number[]
  byYears: Map<number, Float64Array>
}

/**
 * One path adds `mass` to E[1{breach}/p(τ)] for every K below `loss`. `loss` is the path's total loss or, if
 * `expiredBy` is set, the loss of the positions that have expired by that time in years, divided by `DATING_SHARE`.
 */
export interface Threshold {
  path: number
  loss: number
  mass: number
  expiredBy?: number
}

export interface BookCapital extends Estimate {
  /** The probability that the book loses more than the capital. */
  ruinChance: number
  /**
   * The thresholds near the capital, with masses that sum to 1. Their mean loss varies smoothly with a position's size.
   */
  around: Threshold[]
}

/** The worst paths: all those that can affect the capital of a book whose last expiry is in `years`. */
export function tailPaths({ pnl, weights }: WeightedPnl, confidence: number, years: number): number[] {
  const paths: number[] = []
  let left = NEAR * ruinChance(confidence, years)
  for (const path of ascendingOrder(pnl)) {
    paths.push(path)
    if ((left -= weights[path]) < 0) break
  }
  return paths
}

export const lastExpiry = ({ positions }: Pick<BookJob, 'positions'>): number =>
  positions.reduce((last, { job }) => Math.max(last, tenorYears(job)), 0)

/** Adds the P&L of positions that expire in `years`, on the same paths. */
export function addAtExpiry({ byYears }: PnlByExpiry, years: number, pnl: ArrayLike<number>): void {
  const total = byYears.get(years) ?? new Float64Array(pnl.length)
  for (let k = 0; k < total.length; k++) total[k] += pnl[k]
  byYears.set(years, total)
}

/**
 * Reruns the book on a few paths to split their P&L by expiry, so that only the total need be stored for all the paths.
 */
export function pnlByExpiry(book: BookJob, { pnl }: WeightedPnl, pathIds: number[], progress?: Progress): PnlByExpiry {
  const result: PnlByExpiry = { pathIds, byYears: new Map() }
  const tenors = book.positions.map(({ job }) => tenorYears(job))
  if (new Set(tenors).size === 1)
    addAtExpiry(
      result,
      tenors[0],
      pathIds.map((path) => pnl[path]),
    )
  else followToExpiry(book, { pathIds }, (i, own) => addAtExpiry(result, tenors[i], own), progress)
  return result
}

/**
 * Every path's thresholds, largest loss first. As K falls below one, that path starts to breach, or its breach is dated
 * earlier.
 */
function thresholdsOf({ pnl, weights }: WeightedPnl, { pathIds, byYears }: PnlByExpiry, confidence: number) {
  const expiries = [...byYears]
    .sort(([a], [b]) => a - b)
    .map(([years, byPath]) => ({ years, byPath, rate: 1 / ruinChance(confidence, years) }))
  const thresholds: Threshold[] = []
  pathIds.forEach((path, k) => {
    const total = 0 - pnl[path]
    let expiredLoss = 0
    let earlier: Threshold | undefined
    for (const expiry of expiries) {
      expiredLoss -= expiry.byPath[k]
      const isTotal = expiry === expiries.at(-1) || expiredLoss / DATING_SHARE >= total
      const loss = isTotal ? total : expiredLoss / DATING_SHARE
      if (!isTotal && earlier && loss <= earlier.loss) continue
      const mass = weights[path] * expiry.rate
      if (earlier) earlier.mass -= mass
      earlier = { path, loss, mass, expiredBy: isTotal ? undefined : expiry.years }
      thresholds.push(earlier)
      if (isTotal) break
    }
  })
  return thresholds.sort((a, b) => b.loss - a.loss)
}

/** Solves for the book's capital. `byExpiry` must include all of the `tailPaths`. */
export function capitalOf(total: WeightedPnl, byExpiry: PnlByExpiry, confidence: number): BookCapital {
  const thresholds = thresholdsOf(total, byExpiry, confidence)
  const around: Threshold[] = []
  const massByPath = new Map<number, number>()
  let [reached, value, chance] = [0, 0, 0]
  for (const threshold of thresholds) {
    const { path, loss, mass } = threshold
    if (reached < 1) {
      const counted = Math.min(1, (1 - reached) / mass)
      if (!massByPath.has(path)) chance += counted * total.weights[path]
      massByPath.set(path, (massByPath.get(path) ?? 0) + counted * mass)
      value = loss
    }
    // Weighting uniformly in log probability keeps the mean loss close to the capital in a power-law tail.
    const overlap = Math.log(Math.min(reached + mass, NEAR) / Math.max(reached, 1 / NEAR))
    if (overlap > 0) around.push({ ...threshold, mass: overlap })
    if ((reached += mass) >= NEAR) break
  }
  const span = sum(around.map(({ mass }) => mass))
  // The standard error is the relative error of the expectation, times the slope of the loss against the expectation's
  // logarithm.
  const noise = Math.sqrt(sum(Array.from(massByPath.values(), (mass) => mass * mass)))
  const slope = span > 0 ? (around[0].loss - around.at(-1)!.loss) / span : 0
  return {
    value,
    error: noise * slope,
    ruinChance: chance,
    around: around.map((threshold) => ({ ...threshold, mass: threshold.mass / span })),
  }
}

export function bookCapital(book: BookJob, total: WeightedPnl, progress?: Progress): BookCapital {
  const { confidence } = book.settings
  const pathIds = tailPaths(total, confidence, lastExpiry(book))
  return capitalOf(total, pnlByExpiry(book, total, pathIds, progress), confidence)
}

/** The weight, in a threshold's loss, of the loss of a position that expires in `years`. */
export const exposureTo = ({ expiredBy }: Threshold, years: number): number =>
  expiredBy === undefined ? 1 : years <= expiredBy ? 1 / DATING_SHARE : 0

export const meanLoss = (around: Threshold[]): number => sum(around.map(({ loss, mass }) => loss * mass))

/** The tenor, in years, at which a single trade's capital is breached with probability `chance`. */
export const equivalentYears = (chance: number, confidence: number): number =>
  Math.log1p(-chance) / Math.log(confidence)
