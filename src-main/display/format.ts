// Numbers as a trader reads them. Whatever is not a finite number shows as a dash.
import { majorOf } from '../domain/currency-codes.ts'
import type { Money } from '../domain/money.ts'

export type MaybeNumber = number | null | undefined

const NOTHING = '–'

/** One formatter for each number of decimals, because creating one is far slower than using it. */
const formats: Intl.NumberFormat[] = []

export function fixed(x: MaybeNumber, digits: number): string {
  if (typeof x !== 'number' || !Number.isFinite(x)) return NOTHING
  formats[digits] ??= new Intl.NumberFormat('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })
  const size = formats[digits].format(Math.abs(x))
  return x < 0 && /[1-9]/.test(size) ? `−${size}` : size
}

/** The decimals that show four significant digits of a price of this size, and at least two. */
export const digitsFor = (size: number): number =>
  size === 0 ? 2 : Math.min(8, Math.max(2, 3 - Math.floor(Math.log10(Math.abs(size)))))

export const price = (x: MaybeNumber): string => fixed(x, digitsFor(x ?? 0))

/** An exchange rate is quoted to one more digit than a price: 1.1154 */
export const exchangeQuote = (x: MaybeNumber): string => fixed(x, digitsFor(x ?? 0) + 1)

/** Whole units of currency, without the currency's name. A plain number is for a chart, whose axis names the currency. */
export const money = (x: Money | MaybeNumber): string => fixed(typeof x === 'object' ? x?.amount : x, 0)

/** 1,250 USD */
export const moneyWithCurrency = (x: Money): string => `${money(x)} ${x.currency}`

/** As `moneyWithCurrency`, but pence become pounds, which is how a premium or a payment is settled. */
export function cashAmount({ amount, currency }: Money): string {
  const { code, perMajor } = majorOf(currency)
  return moneyWithCurrency({ amount: amount / perMajor, currency: code })
}

export const count = (x: MaybeNumber): string => fixed(x, 0)

/** Units of an asset. Small fractional holdings keep two decimals. */
export const units = (x: MaybeNumber): string => fixed(x, x && Math.abs(x) < 100 && !Number.isInteger(x) ? 2 : 0)

export function percent(x: MaybeNumber, digits = 1): string {
  const text = fixed(x && 100 * x, digits)
  return text === NOTHING ? text : `${text}%`
}

const asTyped = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 10 })

/** As typed, without trailing zeros: 1,250.5 */
export const plain = (x: number): string => asTyped.format(x).replace('-', '−')

/** 99.9%, 99.95% */
export const level = (x: number): string => `${plain(Number((100 * x).toFixed(4)))}%`

const STEP_WORDS: Record<number, { steps: string; every: Record<number, string> }> = {
  252: { steps: 'trading days', every: { 1: 'Daily', 5: 'Weekly', 21: 'Monthly' } },
  52: { steps: 'weeks', every: { 1: 'Weekly' } },
  12: { steps: 'months', every: { 1: 'Monthly' } },
}

export const stepsName = (stepsPerYear: number): string => STEP_WORDS[stepsPerYear].steps

export const hedgeInterval = (steps: number, stepsPerYear: number): string =>
  STEP_WORDS[stepsPerYear].every[steps] ?? `Every ${steps} ${stepsName(stepsPerYear).replace('trading ', '')}`

const MAX_LISTED = 12

/** 1 trade, 2 trades */
export const counted = (number: number, thing: string): string => `${count(number)} ${thing}${number === 1 ? '' : 's'}`

/** trade 4, or trades 4, 6, 9 */
export function tradeNumbers(trades: { id: number }[]): string {
  const listed = trades.slice(0, MAX_LISTED).map(({ id }) => id)
  const more = trades.length > MAX_LISTED ? ` and ${trades.length - MAX_LISTED} more` : ''
  return `${trades.length > 1 ? 'trades' : 'trade'} ${listed.join(', ')}${more}`
}

/** 2024-03-15 17:05, in local time. */
export const moment = (iso: string): string => new Date(iso).toLocaleString('sv').slice(0, 16)

/** 1.2M, 350k: for an axis. */
export const compact = (x: number): string =>
  x.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 }).replace('-', '−').replace('K', 'k')

/** +20%, −5% */
export const signedPercent = (x: number): string => (x > 0 ? `+${level(x)}` : level(x))
