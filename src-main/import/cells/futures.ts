import { readOptionSymbol, type Listing } from './option-symbols.ts'

const MONTH_CODES = 'FGHJKMNQUVXZ'
/** A root, a month's code and the last one or two digits of a year, as in /ESH5 or CLK20. */
const FUTURE = /^\/?([A-Z\d]{1,4}?)([FGHJKMNQUVXZ])(\d{1,2})$/i

/** The root of a future's symbol: ES for /ESH5. A symbol with no month is its own root. */
export const futureRoot = (symbol: string): string =>
  (FUTURE.exec(symbol)?.[1] ?? symbol.replace(/^\//, '')).toUpperCase()

/** The third Friday of the month in a future's symbol, in the first year from that of `date` that fits its digits. */
export function thirdFridayOf(symbol: string, date: string): string | undefined {
  const [, , code, digits] = FUTURE.exec(symbol) ?? []
  if (!code) return undefined
  const [from, cycle] = [Number(date.slice(0, 4)) - 1, 10 ** digits.length]
  const [year, month] = [
    from + ((((Number(digits) - from) % cycle) + cycle) % cycle),
    MONTH_CODES.indexOf(code.toUpperCase()),
  ]
  const weekday = new Date(Date.UTC(year, month, 15)).getUTCDay()
  return new Date(Date.UTC(year, month, 15 + ((12 - weekday) % 7))).toISOString().slice(0, 10)
}

/** The future, the option's own root, then its expiry, right and strike: "./ESH5 EW3G5 250221P5500". */
const FUTURES_OPTION =
  /^\.\/([A-Z\d]{1,4}?[FGHJKMNQUVXZ]\d{1,2}) *([A-Z\d]{1,4}[FGHJKMNQUVXZ]\d{1,2}) *(\d{6}[CP])([\d.]+)$/i

export type FuturesOption = Listing & { future: string }

export function readFuturesOption(text: string): FuturesOption | undefined {
  const [, future, series, dateAndRight, strike] = FUTURES_OPTION.exec(text) ?? []
  const listing = future ? readOptionSymbol(`X${dateAndRight}1`) : undefined
  if (!listing || !(Number(strike) > 0)) return undefined
  return { ...listing, strike: Number(strike), root: futureRoot(series), future: future.toUpperCase() }
}
