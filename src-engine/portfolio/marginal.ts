import { portion, type Progress } from '../base/progress.ts'
import { bySide, type Side } from '../base/side.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { sum } from '../numerics/arrays.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { WeightedSample } from '../numerics/weighted-sample.ts'
import { value } from '../valuation/price.ts'
import { costOf } from '../valuation/pricing-range.ts'
import { withOutOfSampleRisk } from '../valuation/result.ts'
import {
  addAtExpiry,
  capitalOf,
  exposureTo,
  lastExpiry,
  meanLoss,
  pnlByExpiry,
  tailPaths,
  type Threshold,
} from './book-capital.ts'
import { sampleBook, weightedPnl, withPositions, type BookSample } from './book-sample.ts'
import { HORIZON_DAYS } from './horizon-marks.ts'
import type { BookJob, Position } from './joint-paths.ts'
import { importanceSampled, onSamePaths } from './sampling-plan.ts'
import { LIMIT_DAYS, SHORTFALL_LEVEL } from './tail-levels.ts'

export interface MarginalRequest {
  book: BookJob
  /** The book's existing sample, if there is one. It is reused unless the candidate changes the sampling plan. */
  sample?: BookSample
  candidate: Omit<Position, 'policy' | 'charge'>
}

/**
 * The capital and expected shortfall that a trade would add to a book, in the book's currency. `bound` is the price per
 * unit at which the added capital earns the hurdle rate.
 */
export interface MarginalSide {
  capital: Estimate
  shortfall: number
  bound: number
  /** The units of each asset that one unit's hedge holds. */
  hedgeRatios: number[]
}

function limitShortfall(sample: BookSample): number {
  const { pnl, weights } = weightedPnl(sample, ({ byHorizon }) => byHorizon[HORIZON_DAYS.indexOf(LIMIT_DAYS)])
  return WeightedSample.of(pnl, weights).shortfall(SHORTFALL_LEVEL).value
}

/** The standard error of a position's mean contribution to the losses near the capital. */
function errorOfPart(around: Threshold[], part: (threshold: Threshold) => number): number {
  const mean = sum(around.map((threshold) => threshold.mass * part(threshold)))
  return Math.sqrt(sum(around.map((threshold) => (threshold.mass * (part(threshold) - mean)) ** 2)))
}

type Added = Pick<MarginalSide, 'capital' | 'shortfall'>

function asFirstTrade(book: BookJob, position: Position): Added {
  const { sample, capital } = sampleBook(importanceSampled({ ...book, positions: [position] }))
  return { capital: { value: capital.value, error: capital.error }, shortfall: limitShortfall(sample) }
}

/**
 * Measures each capital as the mean loss near it, because a small trade's effect would be lost in the noise of two raw
 * quantiles.
 */
function addedTo(request: MarginalRequest, held: Record<Side, Position>, progress: Progress): Record<Side, Added> {
  const [years, { confidence }] = [tenorYears(request.candidate.job), request.book.settings]
  const joined = importanceSampled({ ...request.book, positions: [...request.book.positions, held.seller] })
  const book = { ...joined, positions: request.book.positions }
  const known = onSamePaths(book, request.book) ? request.sample : undefined
  const without = known ?? sampleBook(book, { progress: portion(progress, 0, 0.7) }).sample
  const withIt = bySide((side) => withPositions(without, { ...book, positions: [held[side]] }))
  const [before, after] = [weightedPnl(without), bySide((side) => weightedPnl(withIt[side]))]
  const tails = [before, after.seller, after.buyer].flatMap((total) => tailPaths(total, confidence, lastExpiry(joined)))
  const byExpiry = pnlByExpiry(book, before, [...new Set(tails)], portion(progress, 0.7, 1))
  const capitalBefore = meanLoss(capitalOf(before, byExpiry, confidence).around)

  return bySide((side) => {
    const ownPnl = (path: number) => after[side].pnl[path] - before.pnl[path]
    const together = structuredClone(byExpiry)
    addAtExpiry(together, years, together.pathIds.map(ownPnl))
    const capital = capitalOf(after[side], together, confidence)
    const added = meanLoss(capital.around) - capitalBefore
    const error = Math.hypot(
      errorOfPart(capital.around, (threshold) => exposureTo(threshold, years) * ownPnl(threshold.path)),
      (added * capital.error) / capital.value || 0,
    )
    return { capital: { value: added, error }, shortfall: limitShortfall(withIt[side]) - limitShortfall(without) }
  })
}

/** Converts a continuous annual hurdle rate to the return Θ over the job's tenor. */
const hurdleOf = (job: Job, rate: number) => Math.expm1(rate * tenorYears(job))

/**
 * The pricing bounds based on the capital that a trade adds to a book. That capital is negative if the trade offsets
 * the book.
 */
export function marginalRange(request: MarginalRequest, progress?: Progress): Record<Side, MarginalSide> {
  const { book, candidate } = request
  const { result, fitted } = value(candidate.job, portion(progress, 0, 0.3))
  const unitCapital = withOutOfSampleRisk(result).sellerRiskCapital
  const held = bySide((side) => ({
    ...candidate,
    policy: fitted[side].policy,
    charge: fitted[side].charge,
    unitCapital,
  }))
  const added =
    book.positions.length === 0
      ? bySide((side) => asFirstTrade(book, held[side]))
      : addedTo(request, held, portion(progress, 0.3, 1))
  return bySide((side) => {
    const charged = (hurdleOf(candidate.job, result.hurdleRate) * added[side].capital.value) / candidate.quantity
    const bound = costOf(result, side) + (side === 'seller' ? charged : -charged)
    return { ...added[side], bound, hedgeRatios: fitted[side].hedgeRatios }
  })
}
