// Finds the currency that a cell, a heading or a title states.
import { majorOf, normalCurrency } from '../../domain/currency-codes.ts'
import { PENCE } from './numbers.ts'

const CODES = new Set([...Intl.supportedValuesOf('currency'), 'CNH'])

/** Whether this is an ISO 4217 code in capitals. CNH is the market's code for the offshore yuan. */
export const isCurrencyCode = (code: string): boolean => CODES.has(code)

/** Codes that mean a currency wherever they stand. Others are also words or tickers, as ALL, TOP, AMD and NOK are. */
export const MAJOR_CURRENCIES = ['USD', 'EUR', 'JPY', 'GBP', 'CHF', 'CAD', 'AUD', 'NZD', 'HKD', 'SEK', 'CNY']

/** A dollar or yen sign alone could be one of several currencies, so it states none. */
const SIGNS: Record<string, string> = {
  ...{ '€': 'EUR', '£': 'GBP', US$: 'USD', C$: 'CAD', CA$: 'CAD', A$: 'AUD', AU$: 'AUD', HK$: 'HKD', R$: 'BRL' },
  ...{ 円: 'JPY', '₩': 'KRW', 원: 'KRW', '₹': 'INR', zł: 'PLN', Kč: 'CZK' },
}

/** Reads a cell that names a currency. Pence are GBp, however they are written. */
export function readCurrency(text: string): string | undefined {
  if (/^(p|[Pp]ence|PENCE)$/.test(text)) return 'GBp'
  if (/^euros?$/i.test(text)) return 'EUR'
  if (isCurrencyCode(majorOf(text).code)) return normalCurrency(text)
  return Object.hasOwn(SIGNS, text) ? SIGNS[text] : undefined
}

/** The currency that is written beside a number, as in "431.5p" or "1 234,5 €". */
export function currencyBeside(text: string): string | undefined {
  if (/^[-\d.,]*$/.test(text)) return undefined
  return PENCE.test(text) ? 'GBp' : readCurrency(text.replace(/[\d\s.,'’()+−-]/g, ''))
}

const UNIT_LAST = /^(.*?\S)(?:\s*[([](?:in )?([^()[\]]{1,6})[)\]]|[\s_,]+(?:in )?(\S{1,5}))$/i

/** Splits a heading such as "Close (GBp)" or "Kurs in EUR" into its label and its currency. */
export function splitUnit(heading: string): { label: string; currency?: string } {
  const [, label, bracketed, bare] = UNIT_LAST.exec(heading.slice(0, 200)) ?? []
  const currency = label && readCurrency(bracketed ?? bare)
  const isUnit = currency && (bracketed || currency === 'GBp' || MAJOR_CURRENCIES.includes(currency))
  return isUnit && bare !== 'p' ? { label, currency } : { label: heading }
}

/** The currency in a title such as "Currency in USD", "Currency: GBp" or "Prices in pence". */
export function currencyInTitle(cells: string[]): string | undefined {
  const stated =
    /\b(?:(?:currency|währung|devise|ccy)(?:\s+in\b|\s*[:=])?|(?:prices|values|amounts) in)\s+(\S{3,5}?)\b/i
  const word = stated.exec(cells.join(' ').slice(0, 500))?.[1]
  return word && !/^[a-z]{3}$/.test(word) ? readCurrency(word) : undefined
}

/** A major currency that a title only mentions, as "Price Indices - EURO Currency" does. */
export function currencyMentioned(text: string): string | undefined {
  const words = text.slice(0, 500).match(/\b[A-Z]{3}\b|\beuro(?= currency)/gi) ?? []
  const codes = new Set(words.map(readCurrency).filter((code) => code && MAJOR_CURRENCIES.includes(code)))
  return codes.size === 1 ? [...codes][0] : undefined
}

/** The units of `to` in one of `from`, as 100 from GBP to GBp. Undefined if they are different currencies. */
export function unitFactor(from: string, to: string): number | undefined {
  const [a, b] = [majorOf(from), majorOf(to)]
  return a.code === b.code ? b.perMajor / a.perMajor : undefined
}
