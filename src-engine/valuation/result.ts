import type { Side } from '../base/side.ts'
import type { Warning } from '../base/warnings.ts'
import type { Deviations, ImpliedPremium } from './implied-premium.ts'
import type { RangeFigures } from './pricing-range.ts'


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

/** Another way to hedge, with each side at its own break-even price. Release 0.1.0 stored no standard errors for it. */
export type Comparison = Residual & { averageHedgingCost: number; standardErrors?: Residual }

export type RunningFigures = Pick<
  PriceFigures,
  'averageHedgingCost' | 'pnlStdDev' | 'sellerBound' | 'buyerBound' | 'sellerBoundLocal'
>

/** A way to hedge that needs less capital than the optimal hedge does. Amounts are for one unit. */
export interface SimplerHedge {
  hedge: 'noHedge' | 'deltaHedge'
  riskCapital: number
  standardError: number
  /** That of the optimal hedge, on the same paths. */
  optimalCapital: number
  /** Settings that may lower the optimal hedge's capital. They are left out where the job has them already. */
  tailHedge?: TailHedge
}

export interface TailHedge {
  objective: 'expected-shortfall'
  hedgeEverySteps: number
}

/** What is measured on the fitting paths, and again on the fresh ones, besides the main figures. */
export interface RiskDetails {
  deviations: Record<Side, Deviations>
  expectedShortfall: Record<Side, number>
  /** For a product with a running premium. */
  runningBps?: RunningFigures
  /** For a European option. Null where a price has none. */
  impliedVolatility?: Record<'averageHedgingCost' | 'sellerBound' | 'buyerBound', number | null>
  /** With a `quote`. */
  impliedPremium?: Partial<Record<Side, ImpliedPremium>>
  /** Not every product has a delta. */
  comparisons: { deltaHedge: Comparison | null; noHedge: Comparison }
  /** For each side that a simpler hedge would leave with clearly less capital to hold. */
  simplerHedges?: Partial<Record<Side, SimplerHedge>>
  /** What a trader should know before relying on these figures. */
  warnings: Warning[]
}

export interface FreshFigures extends OutOfSample, RiskDetails {
  standardErrors: OutOfSample & { runningBps?: RunningFigures }
}

export interface PriceResult extends PriceFigures, RiskDetails {
  /** The buyer's own units of each asset. */
  buyerHedgeRatios: number[]
  /** With `localSortino`: the price at which each side earns it in every interval. */
  valueWithLocalPremium?: Record<Side, number>
  /** For a product with a running premium. */
  premiumDuration?: number
  standardErrors: PriceFigures & { premiumDuration?: number; runningBps?: RunningFigures }
  outOfSample?: FreshFigures
}

/** The figures that depend on the paths that they are measured on. */
export type PathFigures = Omit<OutOfSample, 'pnlMean'>

const pathFigures = ({ pnlStdDev, sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound }: PathFigures) => ({
  pnlStdDev,
  sellerRiskCapital,
  buyerRiskCapital,
  sellerBound,
  buyerBound,
})

/** A result as a book shows it. `fitted` keeps the figures that those of fresh paths have replaced. */
export type BookResult = PriceResult & { fitted?: PathFigures }

/**
 * A result with every measure of its risk, and all that follows from them, taken from fresh paths. A hedge learns the
 * paths that it was fitted to, so those understate its risk. The cost, the hedge and the hurdle rate stay as they are.
 * A result with no fresh paths is returned unchanged. So is one stored by release 0.1.0, which measured too little on
 * them, and whose run was signed on the fitted figures.
 */
export function onFreshPaths(result: BookResult): BookResult {
  const fresh = result.outOfSample
  if (!fresh?.deviations || result.fitted) return result
  const { deviations, expectedShortfall, runningBps, impliedVolatility, impliedPremium } = fresh
  const { comparisons, simplerHedges, warnings, standardErrors: errors } = fresh
  return {
    ...result,
    ...pathFigures(fresh),
    ...{ deviations, expectedShortfall, runningBps, impliedVolatility, impliedPremium },
    ...{ comparisons, simplerHedges, warnings },
    standardErrors: { ...result.standardErrors, ...pathFigures(errors), runningBps: errors.runningBps },
    fitted: pathFigures(result),
  }
}
