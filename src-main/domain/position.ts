// The only place where a figure for one unit is multiplied by a quantity.
import { premiumAt, type ImpliedPremium } from '../../src-engine/valuation/implied-premium.ts'
import type { SimplerHedge } from '../../src-engine/valuation/result.ts'
import { moneyOf, type Money } from './money.ts'
import type { BookSettings } from './settings.ts'
import type { Trade } from './trade.ts'
import type { ValuationSummary } from './valuation.ts'

/** The currency of a contract's figures for one unit, and how they convert to the book's. */
export interface Conversion {
  currency: string
  /** The book's currency for one unit of `currency`. Null if the book has no rate; amounts then stay in `currency`. */
  exchangeRate: number | null
  bookCurrency: string
}

/** A quantity of one contract. */
export interface Position extends Pick<Trade, 'side' | 'quantity'>, Conversion {}

/** `priced` is the trade's valuation, its pricing inputs or its view. Without one, the trade is in the book's currency. */
export function positionOf(
  { side, quantity }: Pick<Trade, 'side' | 'quantity'>,
  settings: Pick<BookSettings, 'currency'>,
  priced?: Partial<Pick<Conversion, 'currency' | 'exchangeRate'>> | null,
): Position {
  const { currency = settings.currency, exchangeRate = 1 } = priced ?? {}
  return { side, quantity, currency, exchangeRate, bookCurrency: settings.currency }
}

/** An amount of the position's own currency, in the book's. */
export const inBookCurrency = ({ currency, exchangeRate, bookCurrency }: Conversion, amount: number): Money =>
  exchangeRate === null ? moneyOf(amount, currency) : moneyOf(amount * exchangeRate, bookCurrency)

/** A price, P&L or capital for one unit, for the whole position and in the book's currency. −0 becomes 0. */
export const positionAmount = (position: Omit<Position, 'side'>, perUnit: number): Money =>
  inBookCurrency(position, position.quantity * perUnit + 0)

/** As `positionAmount`, but in the trade's own currency, as a premium is paid. */
export const tradeAmount = ({ quantity, currency }: Pick<Position, 'quantity' | 'currency'>, perUnit: number): Money =>
  moneyOf(quantity * perUnit + 0, currency)

/** The quantity that turns a job's figures into the book's currency, for the engine's joint paths. */
export const engineQuantity = (
  { quantity }: Pick<Trade, 'quantity'>,
  { exchangeRate = 1 }: { exchangeRate?: number },
): number => quantity * exchangeRate

/** The units of an asset that hedge the whole position, given those that hedge one unit of the contract. */
export const positionHedge = ({ quantity }: Pick<Position, 'quantity'>, perUnit: number): number => quantity * perUnit

/** Positive for a trade that was sold, and negative for one that was bought. */
export const unitsSold = ({ side, quantity }: Pick<Position, 'side' | 'quantity'>): number =>
  side === 'seller' ? quantity : -quantity

/** Our P&L when the seller of one unit gains `sellerGain`, in the book's currency. */
export const positionPnl = (position: Position, sellerGain: number): Money =>
  inBookCurrency(position, unitsSold(position) * sellerGain)

/** Our cash flow when the seller pays `paid` for one unit, in the trade's own currency. It is positive if we receive it. */
export const cashFlowOf = (position: Position, paid: number): Money =>
  moneyOf(unitsSold(position) * -paid, position.currency)

/** The value of `units` of an asset or a listed option at `price`. It is negative for a short holding. */
export const notionalOf = (units: number, price: number, currency: string): Money => moneyOf(units * price, currency)

/** A position's expected P&L, capital and return at its traded price. Amounts are in the book's currency. */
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
