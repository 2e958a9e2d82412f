// What a position's fills have realized and cost.
import type { Warning } from '../../src-engine/base/warnings.ts'
import { moneyOf, type Money } from './money.ts'
import { unitsSold, type Conversion } from './position.ts'
import { isPlainOption, type Trade } from './trade.ts'

/** Amounts are for the whole position. `InBook` is in the book's currency, with each fill at its own date's rate. */
export interface Dealings {
  /** The number of fills up to the valuation date. */
  fills: number
  /** Before fees, and with the payments that the closed parts had up to their closing. */
  realized: number
  realizedInBook: number
  fees: number
  feesInBook: number
  /** The day on which what is open, or was last open, began. */
  openedOn: string
  /** Whether the first row alone opened it, so that the average price is that row's. */
  isOpenedOnce: boolean
  /** Set if the position is flat. */
  closedOn?: string
}

type Amounts = Pick<Dealings, 'realized' | 'realizedInBook' | 'fees' | 'feesInBook'>
type Dealt = Omit<Conversion, 'bookCurrency'> & { dealings?: Amounts }

interface RealizedAmounts {
  /** Before fees. */
  realizedPnl: Money
  fees: Money
}

/** What fills have realized and cost, in the book's currency, or in their own if the book has no exchange rate. */
export function dealtAmounts({ dealings, currency, exchangeRate }: Dealt, bookCurrency: string): RealizedAmounts {
  const money = (own = 0, inBook = 0) =>
    exchangeRate === null && own !== 0 ? moneyOf(own, currency) : moneyOf(inBook + 0, bookCurrency)
  return {
    realizedPnl: money(dealings?.realized, dealings?.realizedInBook),
    fees: money(dealings?.fees, dealings?.feesInBook),
  }
}

/** As `dealtAmounts`. Once a position has ended, what was left open is realized too: its price, less its payments. */
export function realizedAmounts(
  trade: Pick<Trade, 'side' | 'quantity'>,
  hasEnded: boolean,
  standing: Dealt & { premiumInBook: number; paidInBook: number },
  bookCurrency: string,
): RealizedAmounts {
  const { realizedPnl, fees } = dealtAmounts(standing, bookCurrency)
  const settled = hasEnded ? unitsSold(trade) * (standing.premiumInBook - standing.paidInBook) : 0
  return { realizedPnl: moneyOf(realizedPnl.amount + settled, realizedPnl.currency), fees }
}

const DEALING_WARNINGS = [
  'closed-too-much',
  'closed-after-ending',
  'payments-unknown',
  'fill-rate-missing',
  'realized-without-rate',
]

/** Whether a warning casts doubt on a position's quantity or its realized P&L. */
export const isAboutDealings = ({ code }: Warning): boolean => DEALING_WARNINGS.includes(code)

/** Whether a row records that part of a position was exercised, assigned or called. */
export const isExerciseRow = ({ closes, exercisedOn }: Pick<Trade, 'closes' | 'exercisedOn'>): boolean =>
  closes !== undefined && exercisedOn !== undefined

/** Whether a row is meant only to reduce a position, and never to open one. */
export const isClosingRow = ({ closes, origin }: Pick<Trade, 'closes' | 'origin'>): boolean =>
  closes !== undefined || isSettlementEvent(origin?.event)

export const isSettlementEvent = (event?: string): boolean =>
  event === 'expiry' || event === 'assignment' || event === 'exercise'

/** An option on an exchange. Its fills net, as the clearing house stands behind every one. */
export const isListedOption = ({ terms, listing, origin }: Pick<Trade, 'terms' | 'listing' | 'origin'>): boolean =>
  isPlainOption(terms.kind) && listing !== undefined && (listing.root !== undefined || origin !== undefined)
