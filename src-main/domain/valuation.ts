import type { Side } from '../../src-engine/base/side.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { tenorYears, type Job } from '../../src-engine/job/job.ts'
import type { PathTrace } from '../../src-engine/valuation/path-trace.ts'
import type { PricingRange } from '../../src-engine/valuation/pricing-range.ts'
import {
  factorHedges,
  withOutOfSampleRisk,
  type BookResult,
  type ExerciseResult,
  type PriceResult,
} from '../../src-engine/valuation/result.ts'
import type { Study } from '../../src-engine/valuation/study.ts'
import { assetIdsOf, type Contract } from './trade.ts'

/** A contract as a job for the engine. */
export interface PricingInputs {
  job: Job
  valuationDate: string
  /** For each asset, the job's price over the real one: 100/initial level if it is rebased, and otherwise usually 1. */
  assetUnits: number[]
  /** The currency of the job's figures, and the book's currency for one unit of it. Both are omitted for the book's own. */
  currency?: string
  exchangeRate?: number
  /** The id of the exchange rate behind each of the job's currencies. */
  currencyIds?: number[]
  /** For the assets and then the currencies, the real units held for one unit of the job's hedge. By default, `assetUnits`. */
  factorUnits?: number[]
  /** The units that one booked unit has become through splits, if that is not 1. */
  splitUnits?: number
  /** Warnings about the market data used. */
  warnings: Warning[]
}

/** The asset behind each of a job's factors: the underlyings, and then the exchange rates. */
export const factorIdsOf = ({ currencyIds = [] }: Pick<PricingInputs, 'currencyIds'>, contract: Contract): number[] => [
  ...assetIdsOf(contract),
  ...currencyIds,
]

export const factorUnitsOf = ({ factorUnits, assetUnits }: PricingInputs): number[] => factorUnits ?? assetUnits

/** The book stores the engine's result unchanged. `shownValuation` moves its risk to the out-of-sample paths for display. */
export interface TradeValuation extends PricingInputs {
  result: BookResult
}

export const shownValuation = (valuation: TradeValuation): TradeValuation => ({
  ...valuation,
  result: withOutOfSampleRisk(valuation.result),
})

/** The part of a valuation that the blotter needs. */
export interface ValuationSummary extends Pick<
  PricingInputs,
  'currency' | 'exchangeRate' | 'currencyIds' | 'splitUnits'
> {
  valuationDate: string
  years: number
  /** Measured out of sample. Release 0.1.0 stored in-sample figures with no standard errors. */
  figures: PricingRange & Pick<PriceResult, 'deviations' | 'simplerHedges'> & { standardErrors?: PricingRange }
  /** The real units of each factor that hedge one unit, in the order of `factorIdsOf`, and their standard errors. */
  holdings: Record<Side, number[]>
  holdingErrors: number[]
  /** For a contract that may be exercised or called early. */
  exercise?: Omit<ExerciseResult, 'boundary'>
  /** Warnings about the market data used. */
  warnings: Warning[]
}

function rangeOf(figures: PricingRange): PricingRange {
  const { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound, hurdleRate } = figures
  const { pnlStdDev, sellerRiskCapital, buyerRiskCapital } = figures
  const prices = { averageHedgingCost, buyerHedgingCost, sellerBound, buyerBound }
  return { ...prices, hurdleRate, pnlStdDev, sellerRiskCapital, buyerRiskCapital }
}

function withoutBoundary({ by, today, nextStep, exerciseValue, continuationValue, probability }: ExerciseResult) {
  return { by, today, nextStep, exerciseValue, continuationValue, probability }
}

export function summaryOf(valuation: TradeValuation): ValuationSummary {
  const { job, result, valuationDate, warnings, currency, exchangeRate, currencyIds, splitUnits } =
    shownValuation(valuation)
  const { deviations, simplerHedges, standardErrors } = result
  const real = (ratios: number[]) => ratios.map((ratio, m) => ratio * factorUnitsOf(valuation)[m])
  return {
    valuationDate,
    years: tenorYears(job),
    figures: { ...rangeOf(result), deviations, simplerHedges, standardErrors: rangeOf(standardErrors) },
    holdings: { seller: real(factorHedges(result, 'seller')), buyer: real(factorHedges(result, 'buyer')) },
    holdingErrors: real([...standardErrors.hedgeRatios, ...(standardErrors.currencyHedges ?? [])]),
    ...(currency && { currency, exchangeRate }),
    ...(currencyIds && { currencyIds }),
    ...(splitUnits && { splitUnits }),
    ...(result.exercise && { exercise: withoutBoundary(result.exercise) }),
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
