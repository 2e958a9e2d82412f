import { addWeekdays } from '../../domain/dates.ts'
import { readOptionSymbol, type Listing } from './option-symbols.ts'

const MONTH_CODES = 'FGHJKMNQUVXZ'
/** A root, a month's code and the last one or two digits of a year, as in /ESH5 or CLK20. */
const FUTURE = /^\/?([A-Z\d]{1,4}?)([FGHJKMNQUVXZ])(\d{1,2})$/i

/** The root of a future's symbol: ES for /ESH5. A symbol with no month is its own root. */
export const futureRoot = (symbol: string): string =>
  (FUTURE.exec(symbol)?.[1] ?? symbol.replace(/^\//, '')).toUpperCase()

/** The roots of the most traded US futures. With a month and a year, none is also a share's ticker. */
const KNOWN_ROOTS = new Set(
  'ES MES NQ MNQ RTY M2K YM MYM VX CL MCL NG GC MGC SI HG ZT ZF ZN ZB UB ZC ZS ZW 6A 6B 6C 6E 6J 6S'.split(' '),
)

/** Whether a symbol with no slash, such as ESH5, is a future's. */
export const isKnownFuture = (symbol: string): boolean => FUTURE.test(symbol) && KNOWN_ROOTS.has(futureRoot(symbol))

/** One spelling for a future: /ESH25:XCME, /ESH5 and ESH5 are all ESH5. */
export function futureCode(symbol: string): string {
  const bare = symbol.replace(/:\w+$/, '')
  const [, root, month, year] = FUTURE.exec(bare) ?? []
  return (root ? root + month + year.at(-1) : bare.replace(/^\//, '')).toUpperCase()
}

/** The year and the month (0 to 11) in a future's symbol, in the first year from the one before `date` that fits its digits. */
function monthOf(symbol: string, date: string): [year: number, month: number] | undefined {
  const [, , code, digits] = FUTURE.exec(symbol) ?? []
  if (!code) return undefined
  const [from, cycle] = [Number(date.slice(0, 4)) - 1, 10 ** digits.length]
  const year = digits.length > 1 ? 2000 + Number(digits) : from + ((((Number(digits) - from) % cycle) + cycle) % cycle)
  return [year, MONTH_CODES.indexOf(code.toUpperCase())]
}

const FRIDAY = 5
const isoOf = (year: number, month: number, day: number) =>
  new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10)

/** The nth such day of a month. Monday is weekday 1. */
function nthWeekday([year, month]: [number, number], n: number, weekday: number): string {
  const first = new Date(Date.UTC(year, month, 1)).getUTCDay()
  return isoOf(year, month, 1 + ((weekday - first + 7) % 7) + 7 * (n - 1))
}

export function thirdFridayOf(symbol: string, date: string): string | undefined {
  const month = monthOf(symbol, date)
  return month && nthWeekday(month, 3, FRIDAY)
}

/** CME's equity index futures, which expire on the third Friday of March, June, September and December. */
const QUARTERLY = /^(ES|MES|NQ|MNQ|RTY|M2K|YM|MYM)$/

/** The equity index future that an option expiring on this date is on: the next to expire. Undefined for any other root. */
export function nextQuarterly(root: string, expiry: string): string | undefined {
  if (!QUARTERLY.test(root)) return undefined
  const year = Number(expiry.slice(0, 4))
  const month = [2, 5, 8, 11, 14].find((one) => nthWeekday([year, one], 3, FRIDAY) >= expiry)!
  return root + MONTH_CODES[month % 12] + ((year + Math.floor(month / 12)) % 10)
}

/**
 * The expiry of a series of options on CME's equity index futures, from its code. Q4CJ22 is the fourth Wednesday of April
 * 2022, as A to D are Monday to Thursday; EW3 is the third Friday; EW alone is the month's end. It ignores holidays.
 */
export function seriesExpiry(series: string, date: string): string | undefined {
  const [root, month] = [futureRoot(series), monthOf(series, date)]
  if (!month) return undefined
  if (QUARTERLY.test(root)) return nthWeekday(month, 3, FRIDAY)
  if (/^(EW|EX|QNE|MQE|RTM)$/.test(root)) return addWeekdays(isoOf(month[0], month[1] + 1, 0), 0)
  const [, week, day] = /^[EQRXD]([1-5])([A-E])$/.exec(root) ?? /^(?:EW|EX|QN|MQ)([1-5])$/.exec(root) ?? []
  return week ? nthWeekday(month, Number(week), day ? 'ABCDE'.indexOf(day) + 1 : FRIDAY) : undefined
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
