// The only place where a figure for one unit is multiplied by a quantity.
import { premiumAt, type ImpliedPremium } from '../../src-engine/valuation/implied-premium.ts'
import type { SimplerHedge } from '../../src-engine/valuation/result.ts'
import { moneyOf, type Money } from './money.ts'
import type { BookSettings } from './settings.ts'
import type { Trade } from './trade.ts'
import type { ValuationSummary } from './valuation.ts'

/** A quantity of one contract, with the currency that the contract is priced in. */
export interface Position extends Pick<Trade, 'side' | 'quantity'> {
  currency: string
}

/** The currency that a book's trades and assets are priced in. All of them are in the book's own currency. */
export const pricingCurrency = (settings: Pick<BookSettings, 'currency'>): string => settings.currency

export const positionOf = (
  { side, quantity }: Pick<Trade, 'side' | 'quantity'>,
  settings: Pick<BookSettings, 'currency'>,
): Position => ({ side, quantity, currency: pricingCurrency(settings) })

/** A price, P&L or capital for one unit, as money for the whole position. The sign is unchanged, and −0 becomes 0. */
export const positionAmount = ({ quantity, currency }: Omit<Position, 'side'>, perUnit: number): Money =>
  moneyOf(quantity * perUnit + 0, currency)

/** The units of an asset that hedge the whole position, given those that hedge one unit of the contract. */
export const positionHedge = ({ quantity }: Pick<Position, 'quantity'>, perUnit: number): number => quantity * perUnit

/** Positive for a trade that was sold, and negative for one that was bought. */
export const unitsSold = ({ side, quantity }: Omit<Position, 'currency'>): number =>
  side === 'seller' ? quantity : -quantity

/** Our P&L when the seller of one unit gains `sellerGain`. */
export const positionPnl = (position: Position, sellerGain: number): Money =>
  moneyOf(unitsSold(position) * sellerGain, position.currency)

/** Our cash flow when the seller pays `paid` for one unit. It is positive if we receive it. */
export const cashFlowOf = (position: Position, paid: number): Money => positionPnl(position, -paid)

/** The value of `units` of an asset or a listed option at `price`. It is negative for a short holding. */
export const notionalOf = (units: number, price: number, currency: string): Money => moneyOf(units * price, currency)

/** A position's expected P&L, capital and return at its traded price. */
export interface PositionMetrics extends Omit<ImpliedPremium, 'expectedPnl'> {
  expectedPnl: Money
  /** Standalone capital. */
  riskCapital: Money
  /** The standard error of the capital. Null for a valuation stored by release 0.1.0. */
  capitalError: Money | null
  /** A simpler hedge that needs clearly less capital than the optimal one, if any. Its figures are for one unit. */
  simplerHedge: SimplerHedge | null
  /** The price of one unit at which this side earns exactly the hurdle rate. */
  bound: number
  earnsHurdle: boolean
}

export function positionMetrics(
  position: Position & Pick<Trade, 'tradedPrice'>,
  figures: ValuationSummary['figures'],
  years: number,
): PositionMetrics {
  const { side, tradedPrice } = position
  const premium = premiumAt(tradedPrice, side, figures, years)
  const bound = figures[`${side}Bound`]
  const errors = figures.standardErrors
  return {
    ...premium,
    expectedPnl: positionAmount(position, premium.expectedPnl),
    riskCapital: positionAmount(position, figures[`${side}RiskCapital`]),
    capitalError: errors ? positionAmount(position, errors[`${side}RiskCapital`]) : null,
    simplerHedge: figures.simplerHedges?.[side] ?? null,
    bound,
    earnsHurdle: side === 'seller' ? tradedPrice >= bound : tradedPrice <= bound,
  }
}
