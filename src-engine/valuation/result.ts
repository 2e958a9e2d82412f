// The result of `price`; docs/jobs.md describes each key. Amounts are per unit of the contract, discounted to today.
import type { Side } from '../base/side.ts'
import type { Warning } from '../base/warnings.ts'
import type { Deviations, ImpliedPremium } from './implied-premium.ts'
import type { PricingRange } from './pricing-range.ts'

export interface PriceMetrics extends PricingRange {
  hedgeRatios: number[]
  /** The seller's units of each of the market's currencies, when each foreign share comes with a loan in its own currency. */
  currencyHedges?: number[]
  sellerBoundLocal: number
}

/** The residual risk of a hedge on one set of paths. */
export interface Residual {
  pnlStdDev: number
  sellerRiskCapital: number
  buyerRiskCapital: number
}

export type OutOfSample = Residual & { pnlMean: number; sellerBound: number; buyerBound: number }

/**
 * The results of an alternative hedge, with each side at its own break-even price. Release 0.1.0 stored no standard
 * errors.
 */
export type Comparison = Residual & { averageHedgingCost: number; standardErrors?: Residual }

export type RunningQuote = Pick<
  PriceMetrics,
  'averageHedgingCost' | 'pnlStdDev' | 'sellerBound' | 'buyerBound' | 'sellerBoundLocal'
>

/** An alternative hedge that needs less capital than the optimal hedge. Amounts are per unit. */
export interface SimplerHedge {
  hedge: 'noHedge' | 'deltaHedge'
  riskCapital: number
  standardError: number
  /** The optimal hedge's risk capital, on the same paths. */
  optimalCapital: number
  /** Settings that may lower the optimal hedge's capital. They are omitted if the job already uses them. */
  tailHedge?: TailHedge
}

export interface TailHedge {
  objective: 'expected-shortfall'
  hedgeEverySteps: number
}

/** The secondary results, which are measured both in sample and out of sample. */
export interface RiskDetails {
  deviations: Record<Side, Deviations>
  expectedShortfall: Record<Side, number>
  /** The cost, standard deviation and bounds in basis points a year, for a product with a running premium. */
  runningBps?: RunningQuote
  /** The Black-Scholes implied volatilities of a European option. One is null if no volatility gives that price. */
  impliedVolatility?: Record<'averageHedgingCost' | 'sellerBound' | 'buyerBound', number | null>
  /** Expected P&L and risk ratios at the job's `quote`, if it has one. */
  impliedPremium?: Partial<Record<Side, ImpliedPremium>>
  /** The results of the delta hedge and of no hedge. `deltaHedge` is null if the product has no closed form. */
  comparisons: { deltaHedge: Comparison | null; noHedge: Comparison }
  /** For each side, a simpler hedge that needs significantly less capital, if there is one. */
  simplerHedges?: Partial<Record<Side, SimplerHedge>>
  /** Warnings about the reliability of these results. */
  warnings: Warning[]
}

export interface OutOfSampleResult extends OutOfSample, RiskDetails {
  standardErrors: OutOfSample & { runningBps?: RunningQuote }
}

/** The right to exercise or call a contract before expiry. Amounts are per unit, in home money. */
export interface ExerciseResult {
  by: 'holder' | 'issuer'
  /** Whether the contract can be exercised today, and that is better for whoever decides than waiting. */
  today: boolean
  /** The steps from today to the next exercise date, which is 0 for today. It is null if none is left before expiry. */
  nextStep: number | null
  /** What exercise would pay at today's prices: an option's intrinsic value, or a note's notional. */
  exerciseValue: number
  /** The value if the contract is not exercised today, before trading costs. */
  continuationValue: number
  /** The real-world probability of exercise after today and before expiry, if it is not exercised today. */
  probability: number
  /**
   * The price at which exercise begins, on each date that has one, at today's volatility and state. With several assets
   * it is the first one's price. The others stay at today's for a best-of or a spread, and else move in proportion.
   */
  boundary: { step: number; spot: number }[]
}

export interface PriceResult extends PriceMetrics, RiskDetails {
  /** The units of each asset that the buyer holds today. */
  buyerHedgeRatios: number[]
  buyerCurrencyHedges?: number[]
  /** The seller's cost less that of the same contract with no early exercise. An issuer's call makes it negative. */
  earlyExercisePremium?: number
  exercise?: ExerciseResult
  /** If `localSortino` is set: the price at which each side earns that Sortino ratio in every hedge interval. */
  valueWithLocalPremium?: Record<Side, number>
  /** The mean discounted time until the contract ends, in years, for a product with a running premium. */
  premiumDuration?: number
  standardErrors: PriceMetrics & { premiumDuration?: number; runningBps?: RunningQuote }
  outOfSample?: OutOfSampleResult
}

/** The results that differ between in-sample and out-of-sample paths. */
export type RiskAndBounds = Omit<OutOfSample, 'pnlMean'>

const riskAndBounds = ({ pnlStdDev, sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound }: RiskAndBounds) => ({
  pnlStdDev,
  sellerRiskCapital,
  buyerRiskCapital,
  sellerBound,
  buyerBound,
})

/** A result as a book shows it. `fitted` keeps the in-sample values that the out-of-sample ones replaced. */
export type BookResult = PriceResult & { fitted?: RiskAndBounds }

/**
 * Replaces a result's risk measures, and everything derived from them, with their out-of-sample values. In-sample paths
 * understate risk, because the hedge was fitted to them. The cost, the hedge and the hurdle rate do not change.
 * A result with no out-of-sample paths is returned unchanged. So is one stored by release 0.1.0, which lacks some
 * out-of-sample measures, and whose run was signed off on the in-sample values.
 */
export function withOutOfSampleRisk(result: BookResult): BookResult {
  const { outOfSample } = result
  if (!outOfSample?.deviations || result.fitted) return result
  const { deviations, expectedShortfall, runningBps, impliedVolatility, impliedPremium } = outOfSample
  const { comparisons, simplerHedges, warnings, standardErrors: errors } = outOfSample
  return {
    ...result,
    ...riskAndBounds(outOfSample),
    ...{ deviations, expectedShortfall, runningBps, impliedVolatility, impliedPremium },
    ...{ comparisons, simplerHedges, warnings },
    standardErrors: { ...result.standardErrors, ...riskAndBounds(errors), runningBps: errors.runningBps },
    fitted: riskAndBounds(result),
  }
}

/** The units that a side holds today of each factor: the assets, and then the currencies. */
export const factorHedges = (result: PriceResult, side: Side): number[] =>
  side === 'seller'
    ? [...result.hedgeRatios, ...(result.currencyHedges ?? [])]
    : [...result.buyerHedgeRatios, ...(result.buyerCurrencyHedges ?? [])]
