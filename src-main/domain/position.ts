import { premiumAt, type ImpliedPremium } from '../../src-engine/valuation/implied-premium.ts'
import type { SimplerHedge } from '../../src-engine/valuation/simpler-hedge.ts'
import type { Trade } from './trade.ts'
import type { ValuationSummary } from './valuation.ts'

type Held = Pick<Trade, 'side' | 'quantity'>

/** Negative for a trade that was bought. */
export const unitsSold = ({ side, quantity }: Held): number => (side === 'seller' ? quantity : -quantity)

/** Our cash flow, in money, when the seller pays so much for one unit. */
export const cashFlowOf = (position: Held, paid: number): number => -unitsSold(position) * paid

/** How a position stands against a range of pricing. Amounts are in money. */
export interface PositionMetrics extends ImpliedPremium {
  riskCapital: number
  /** The standard error of that, if it is known. */
  capitalError: number | null
  /** For one unit, where one needs clearly less capital than the optimal hedge. */
  simplerHedge: SimplerHedge | null
  /** The price of one unit at which this side just earns the hurdle. */
  bound: number
  earnsHurdle: boolean
}

export function positionMetrics(
  { side, quantity, tradedPrice }: Pick<Trade, 'side' | 'quantity' | 'tradedPrice'>,
  figures: ValuationSummary['figures'],
  years: number,
): PositionMetrics {
  const premium = premiumAt(tradedPrice, side, figures, years)
  const bound = figures[`${side}Bound`]
  return {
    ...premium,
    expectedPnl: quantity * premium.expectedPnl,
    riskCapital: quantity * figures[`${side}RiskCapital`],
    capitalError: figures.standardErrors ? quantity * figures.standardErrors[`${side}RiskCapital`] : null,
    simplerHedge: figures.simplerHedges?.[side] ?? null,
    bound,
    earnsHurdle: side === 'seller' ? tradedPrice >= bound : tradedPrice <= bound,
  }
}
