import { portion, tenorYears, type Job, type Progress } from '../job.ts'
import { mean, moments, Sample, type Estimate } from '../numerics/statistics.ts'
import { value } from '../price.ts'
import { addPnl, bookPnl, HORIZON_DAYS, riskTenor, type BookPnl } from './book-pnl.ts'
import { pathsAround, shortfallOf } from './book-risk.ts'
import { bySide, ruinChance, type Side } from './capital.ts'
import type { BookJob, Position } from './joint-paths.ts'
import { costOf } from './pricing-range.ts'
import { LIMIT_DAYS } from './tail-levels.ts'

export interface MarginalRequest {
  /** Its positions are run only if their `pnl` on its paths is not given. */
  book: BookJob
  pnl?: BookPnl
  candidate: Omit<Position, 'policy' | 'charge'>
}

/** What a trade would add to a book, in money; and the price of a unit at which that earns the hurdle. */
export interface MarginalSide {
  capital: Estimate
  shortfall: number
  bound: number
  /** The units of each asset that one unit's hedge holds. */
  hedgeRatios: number[]
}

/** The capital is read as the mean loss around its quantile: between two bare quantiles, a small trade is lost in noise. */
function tailOf(pnl: BookPnl, confidence: number) {
  const total = Float32Array.from(pnl.toExpiry)
  const paths = pathsAround(total, new Sample(total), ruinChance(confidence, riskTenor(pnl)))
  const shortfall = shortfallOf(new Sample(Float32Array.from(pnl.byHorizon[HORIZON_DAYS.indexOf(LIMIT_DAYS)]))).value
  return { paths, capital: -mean(paths.map((path) => total[path])), shortfall }
}

/** Θ, from its yearly rate. */
const hurdleOf = (job: Job, rate: number) => Math.expm1(rate * tenorYears(job))

/** The range of pricing on the capital that a trade adds to a book. A trade that offsets the book adds less than none. */
export function marginalRange(
  { book, pnl, candidate }: MarginalRequest,
  progress?: Progress,
): Record<Side, MarginalSide> {
  const { job, quantity } = candidate
  const { result, fitted } = value(job, portion(progress, 0, 0.3))
  const without = pnl ?? bookPnl(book, portion(progress, 0.3, 0.8))
  const before = tailOf(without, book.settings.confidence)
  return bySide((side) => {
    const { policy, charge, hedgeRatios } = fitted[side]
    const own = bookPnl({ ...book, positions: [{ ...candidate, policy, charge }] })
    const after = tailOf(addPnl(without, own), book.settings.confidence)
    const added = after.capital - before.capital
    const error = moments(after.paths.map((path) => own.toExpiry[path])).stdDev / Math.sqrt(after.paths.length)
    const charged = (hurdleOf(job, result.hurdleRate) * added) / quantity
    const bound = costOf(result, side) + (side === 'seller' ? charged : -charged)
    return { capital: { value: added, error }, shortfall: after.shortfall - before.shortfall, bound, hedgeRatios }
  })
}
