// What `price` returns. docs/jobs.md describes each key. Amounts are for one unit of the contract.
import type { Side } from './risk/capital.ts'
import type { Deviations, ImpliedPremium } from './risk/implied-premium.ts'
import type { RangeFigures } from './risk/pricing-range.ts'

export interface PriceFigures extends RangeFigures {
  hedgeRatios: number[]
  sellerBoundLocal: number
}

/** What some hedge leaves on some paths. */
export interface Residual {
  pnlStdDev: number
  sellerRiskCapital: number
  buyerRiskCapital: number
}

export type OutOfSample = Residual & { pnlMean: number; sellerBound: number; buyerBound: number }

/** Another way to hedge, with each side at its own break-even price. */
export type Comparison = Residual & { averageHedgingCost: number }

export type RunningFigures = Pick<
  PriceFigures,
  'averageHedgingCost' | 'pnlStdDev' | 'sellerBound' | 'buyerBound' | 'sellerBoundLocal'
>

export interface PriceResult extends PriceFigures {
  /** The buyer's own units of each asset. */
  buyerHedgeRatios: number[]
  deviations: Record<Side, Deviations>
  expectedShortfall: Record<Side, number>
  /** With `localSortino`: the price at which each side earns it in every interval. */
  valueWithLocalPremium?: Record<Side, number>
  /** For a product with a running premium. */
  premiumDuration?: number
  runningBps?: RunningFigures
  /** For a European option. Null where a price has none. */
  impliedVolatility?: Record<'averageHedgingCost' | 'sellerBound' | 'buyerBound', number | null>
  /** With a `quote`. */
  impliedPremium?: Partial<Record<Side, ImpliedPremium>>
  /** On the fitting paths. Not every product has a delta. */
  comparisons: { deltaHedge: Comparison | null; noHedge: Comparison }
  standardErrors: PriceFigures & { premiumDuration?: number; runningBps?: RunningFigures }
  outOfSample?: OutOfSample & { standardErrors: OutOfSample }
  warnings: string[]
}

/**
 * A result with its standard deviation, capitals and bounds, and their errors, taken from fresh paths where it has them.
 * A hedge learns the paths that it was fitted to, so those understate its risk. A book shows these figures.
 */
export function onFreshPaths(result: PriceResult): PriceResult {
  const fresh = result.outOfSample
  if (!fresh) return result
  const figures = ({ pnlStdDev, sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound }: OutOfSample) => ({
    pnlStdDev,
    sellerRiskCapital,
    buyerRiskCapital,
    sellerBound,
    buyerBound,
  })
  return {
    ...result,
    ...figures(fresh),
    standardErrors: { ...result.standardErrors, ...figures(fresh.standardErrors) },
  }
}
