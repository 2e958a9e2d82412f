import type { Side } from '../base/side.ts'
import { returnOnCapital } from '../numerics/tail-measures.ts'
import { costOf, type RangeFigures } from './pricing-range.ts'

/** Of one side's own P&L. */
export interface Deviations {
  standard: number
  downside: number
  upside: number
}

/** What a price pays one side for its risk. A ratio is null where there is no risk to divide by. */
export interface ImpliedPremium {
  expectedPnl: number
  /** Continuous and yearly, like the hurdle rate. */
  returnOnCapital: number | null
  sharpe: number | null
  sortino: number | null
  artemis: number | null
}

/** Each ratio is expected P&L/(σ·√T), with σ the standard, the downside or the upside deviation. */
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

/** The seller receives the price, and the buyer pays it. */
export function premiumAt(
  price: number,
  side: Side,
  figures: RangeFigures & { deviations: Record<Side, Deviations> },
  years: number,
): ImpliedPremium {
  const expectedPnl = (side === 'seller' ? 1 : -1) * (price - costOf(figures, side))
  return impliedPremium(expectedPnl, figures[`${side}RiskCapital`], figures.deviations[side], years)
}
