// How markets quote a pair of currencies.

/** A rate is the units of `quote` for one unit of `base`. */
export interface Pair {
  base: string
  quote: string
}

export const formatPair = ({ base, quote }: Pair): string => `${base}/${quote}`

/** The market quotes a pair with the earlier of these as its base, and any of them before another currency. */
const PRECEDENCE = ['EUR', 'GBP', 'AUD', 'NZD', 'USD', 'CAD', 'CHF']
const rank = (code: string) => (PRECEDENCE.includes(code) ? PRECEDENCE.indexOf(code) : code === 'JPY' ? 99 : 50)

export const isMarketOrder = ({ base, quote }: Pair): boolean => rank(base) <= rank(quote)

/** One unit of any of these has always been worth less than one of any currency in `PRECEDENCE`. */
const SMALL_UNITS = 'JPY HKD CNY CNH KRW TWD INR IDR THB PHP SEK NOK DKK ISK CZK HUF MXN'.split(' ')

/** Whether a pair's rate is above 1, where the sizes of its currencies settle that. */
export function isAboveOne({ base, quote }: Pair): boolean | undefined {
  if (PRECEDENCE.includes(base) && SMALL_UNITS.includes(quote)) return true
  return PRECEDENCE.includes(quote) && SMALL_UNITS.includes(base) ? false : undefined
}
