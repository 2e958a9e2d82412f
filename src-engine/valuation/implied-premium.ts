import type { Side } from '../base/side.ts'
import { returnOnCapital } from '../numerics/tail-measures.ts'
import { costOf, type PricingRange } from './pricing-range.ts'

/** The standard deviation of one side's P&L, and its downside and upside semi-deviations. */
export interface Deviations {
  standard: number
  downside: number
  upside: number
}

/** One side's expected P&L per unit at a given price, and its ratios to risk. A ratio is null if the risk is zero. */
export interface ImpliedPremium {
  expectedPnl: number
  /** The return on risk capital as a continuous annual rate, like the hurdle rate. */
  returnOnCapital: number | null
  sharpe: number | null
  sortino: number | null
  artemis: number | null
}

/**
 * Each ratio is expected P&L/(σ·√T). σ is the standard deviation (Sharpe), or the downside (Sortino) or upside
 * (Artemis) semi-deviation.
 */
export function impliedPremium(
  expectedPnl: number,
  capital: number,
  deviations: Deviations,
  years: number,
): ImpliedPremium {
  const over = (deviation: number) => (deviation > 0 ? expectedPnl / (deviation * Math.sqrt(years)) : null)
  return {
    expectedPnl,
    returnOnCapital: returnOnCapital(expectedPnl, capital, years),
    sharpe: over(deviations.standard),
    sortino: over(deviations.downside),
    artemis: over(deviations.upside),
  }
}

/** The implied premium at `price`, which the seller receives and the buyer pays. */
export function premiumAt(
  price: number,
  side: Side,
  figures: PricingRange & { deviations: Record<Side, Deviations> },
  years: number,
): ImpliedPremium {
  const expectedPnl = (side === 'seller' ? 1 : -1) * (price - costOf(figures, side))
  return impliedPremium(expectedPnl, figures[`${side}RiskCapital`], figures.deviations[side], years)
}
