import type { Side } from '../../src-engine/base/side.ts'
import { tenorYears, type Job } from '../../src-engine/job/job.ts'
import type { PathTrace } from '../../src-engine/valuation/path-trace.ts'
import type { RangeFigures } from '../../src-engine/valuation/pricing-range.ts'
import { onFreshPaths, type BookResult, type PriceResult } from '../../src-engine/valuation/result.ts'
import type { Study } from '../../src-engine/valuation/study.ts'

/** A contract as the engine is given it. */
export interface PricingInputs {
  job: Job
  valuationDate: string
  /** For each asset, its real units in one of the job's: 100/initial level where it is rebased, and otherwise 1. */
  assetUnits: number[]
  /** About the market data used. */
  warnings: string[]
}

/** A stored one has the result as the engine gives it. What is shown has passed through `shownValuation`. */
export interface TradeValuation extends PricingInputs {
  result: BookResult
}

export const shownValuation = (quote: TradeValuation): TradeValuation => ({
  ...quote,
  result: onFreshPaths(quote.result),
})

/** As much of a quote as a blotter needs. */
export interface ValuationSummary {
  valuationDate: string
  years: number
  /** On fresh paths. Those that release 0.1.0 stored are on the fitting paths, and have no standard errors. */
  figures: RangeFigures & Pick<PriceResult, 'deviations' | 'simplerHedges'> & { standardErrors?: RangeFigures }
  /** The real units of each asset that hedge one unit, and their standard errors. */
  holdings: Record<Side, number[]>
  holdingErrors: number[]
  /** About the market data used. */
  warnings: string[]
}

function rangeOf(figures: RangeFigures): RangeFigures {
  const { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound, hurdleRate } = figures
  const { pnlStdDev, sellerRiskCapital, buyerRiskCapital } = figures
  const prices = { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound }
  return { ...prices, hurdleRate, pnlStdDev, sellerRiskCapital, buyerRiskCapital }
}

export function summaryOf(quote: TradeValuation): ValuationSummary {
  const { job, result, valuationDate, assetUnits, warnings } = shownValuation(quote)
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

/** For a stored valuation whose result is not shown on fresh paths. */
export const FITTED_FIGURES =
  'An earlier release made these figures, and measured a trade’s capital and bounds on the paths that its hedge was fitted to. Run the book to measure them on fresh paths.'

/** The local bound nearly always carries a warning, which belongs beside that figure rather than above everything. */
export const isAboutLocalBound = (warning: string): boolean => warning.startsWith('The local bound')

export type TradeStudy = TradeValuation & Omit<Study, 'result'>

export interface IntervalFigures extends RangeFigures {
  hedgeEverySteps: number
}

/** `level` is the share of paths on which the side does worse. */
export type RankedPath = PathTrace & { level: number }
