import type { Side } from '../../src-engine/base/side.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { tenorYears, type Job } from '../../src-engine/job/job.ts'
import type { PathTrace } from '../../src-engine/valuation/path-trace.ts'
import type { PricingRange } from '../../src-engine/valuation/pricing-range.ts'
import { withOutOfSampleRisk, type BookResult, type PriceResult } from '../../src-engine/valuation/result.ts'
import type { Study } from '../../src-engine/valuation/study.ts'

/** A contract as a job for the engine. */
export interface PricingInputs {
  job: Job
  valuationDate: string
  /** For each asset, the real units in one unit of the job's asset: 100/initial level if it is rebased, and otherwise 1. */
  assetUnits: number[]
  /** Warnings about the market data used. */
  warnings: Warning[]
}

/** The book stores the engine's result unchanged. `shownValuation` moves its risk to the out-of-sample paths for display. */
export interface TradeValuation extends PricingInputs {
  result: BookResult
}

export const shownValuation = (valuation: TradeValuation): TradeValuation => ({
  ...valuation,
  result: withOutOfSampleRisk(valuation.result),
})

/** The part of a valuation that the blotter needs. */
export interface ValuationSummary {
  valuationDate: string
  years: number
  /** Measured out of sample. Release 0.1.0 stored in-sample figures with no standard errors. */
  figures: PricingRange & Pick<PriceResult, 'deviations' | 'simplerHedges'> & { standardErrors?: PricingRange }
  /** The real units of each asset that hedge one unit, and their standard errors. */
  holdings: Record<Side, number[]>
  holdingErrors: number[]
  /** Warnings about the market data used. */
  warnings: Warning[]
}

function rangeOf(figures: PricingRange): PricingRange {
  const { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound, hurdleRate } = figures
  const { pnlStdDev, sellerRiskCapital, buyerRiskCapital } = figures
  const prices = { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound }
  return { ...prices, hurdleRate, pnlStdDev, sellerRiskCapital, buyerRiskCapital }
}

export function summaryOf(valuation: TradeValuation): ValuationSummary {
  const { job, result, valuationDate, assetUnits, warnings } = shownValuation(valuation)
  const { deviations, simplerHedges, standardErrors } = result
  const real = (ratios: number[]) => ratios.map((ratio, m) => ratio * assetUnits[m])
  return {
    valuationDate,
    years: tenorYears(job),
    figures: { ...rangeOf(result), deviations, simplerHedges, standardErrors: rangeOf(standardErrors) },
    holdings: { seller: real(result.hedgeRatios), buyer: real(result.buyerHedgeRatios) },
    holdingErrors: real(standardErrors.hedgeRatios),
    warnings,
  }
}

/** For a valuation stored by release 0.1.0. */
export const IN_SAMPLE_VALUATION = warning(
  'in-sample-valuation',
  'An earlier release made this valuation, and measured capital and bounds in sample, on the paths that the hedge was fitted to. Run the book to measure them out of sample.',
)

/** For a trade whose state is `stale`. */
export const STALE_VALUATION = warning(
  'stale-valuation',
  'An input has changed since this trade was valued. Run the book to value it again.',
)

/** The local bound nearly always carries a warning, which belongs beside that figure rather than above everything. */
export const isAboutLocalBound = ({ code }: Warning): boolean => code === 'thin-tail-local-bound'

export type TradeStudy = TradeValuation & Omit<Study, 'result'>

export interface RangeAtInterval extends PricingRange {
  hedgeEverySteps: number
}

/** `level` is the share of paths on which the side's P&L is lower than on this one. */
export type RankedPath = PathTrace & { level: number }
