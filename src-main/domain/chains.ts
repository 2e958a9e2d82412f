export interface OptionQuote {
  /** SPX and SPXW are different contracts. Empty where the file does not say. */
  root: string
  expiry: string
  right: 'call' | 'put'
  strike: number
  /** Null where there is none. */
  bid: number | null
  ask: number | null
}

/** One day's listed options on one asset, in order of expiry, root, strike and right. */
export interface Chain {
  date: string
  /** The underlying's price beside the quotes, where the file gives it. */
  spot: number | null
  quotes: OptionQuote[]
}

/** A bid above zero, and an ask no lower. */
export const isTwoSided = (quote: OptionQuote): quote is OptionQuote & { bid: number; ask: number } =>
  quote.bid !== null && quote.ask !== null && quote.bid > 0 && quote.ask >= quote.bid
