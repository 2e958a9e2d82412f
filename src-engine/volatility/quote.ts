import type { Right } from '../numerics/black-scholes.ts'

/** The quote of one listed option. Prices are per unit of the underlying, in its currency. */
export interface OptionQuote {
  /** The option's root symbol: SPX and SPXW are different contracts. Empty if the source gives none. */
  root: string
  expiry: string
  right: Right
  strike: number
  /** The bid and the ask are each null if that side is not quoted. */
  bid: number | null
  ask: number | null
  /** Set if the option settles on the opening of its expiry date. It is worked out from the root, and is not stored. */
  settlesOn?: 'open'
}

/** A quote that passes `isTwoSided`. */
export type TwoSidedQuote = OptionQuote & {
  bid: number
  ask: number
  /** Set if `bid` and `ask` are an American option's less its early-exercise premium: its prices as quoted. */
  quoted?: Record<'bid' | 'ask', number>
}

/** The time to an expiry, and the forward and the discount factor for that date. */
export interface ExpiryTerms {
  years: number
  forward: number
  discount: number
}

/** A two-sided quote with all that Black's formula needs to imply its volatility. */
export type QuoteWithForward = TwoSidedQuote & ExpiryTerms

/** One day's listed options on one asset, in order of expiry, root, strike and right. */
export interface Chain<Quote extends OptionQuote = OptionQuote> {
  date: string
  /** The underlying's price at the time of the quotes, or null if the source gives none. */
  spot: number | null
  quotes: Quote[]
}

/** Whether the bid is above zero and the ask is no lower than the bid. */
export const isTwoSided = (quote: OptionQuote): quote is TwoSidedQuote =>
  quote.bid !== null && quote.ask !== null && quote.bid > 0 && quote.ask >= quote.bid

export const midOf = ({ bid, ask }: TwoSidedQuote): number => (bid + ask) / 2

export const earlyPremiumOf = ({ bid, quoted }: TwoSidedQuote): number => (quoted ? quoted.bid - bid : 0)

/** A quote at the prices that were quoted, with any early-exercise premium put back. */
export const asQuoted = <Quote extends TwoSidedQuote>({ quoted, ...quote }: Quote) => ({ ...quote, ...quoted })

/** A key that identifies the same contract in chains of different dates. */
export const contractKey = ({ root, expiry, right, strike }: OptionQuote): string =>
  `${root} ${expiry} ${right} ${strike}`
