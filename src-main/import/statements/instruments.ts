// The instrument that a line of a statement names.
import { isCurrencyCode } from '../cells/currencies.ts'
import { isKnownFuture } from '../cells/futures.ts'
import { looksLikeOption, readOptionName, withoutSector, type NamedOption } from '../cells/option-names.ts'
import { underlyingOf } from '../cells/option-symbols.ts'
import type { Row } from '../trades/row.ts'
import { classOf } from './classes.ts'
import { FUTURE_SYMBOL, futureIn, optionOnFuture, optionOnShares, type ListedOption } from './listed-options.ts'

/** `name` is the asset's, which for an option is its underlying. */
export type Instrument =
  | { kind: 'share'; name: string }
  | { kind: 'future'; name: string; expiry?: string; multiplier?: number }
  | ListedOption
  | { kind: 'cash'; reason: string }
  | { kind: 'unmodelled'; name: string; type: string }

export type Held = Extract<Instrument, { kind: 'share' | 'future' | 'option' }>

export const isOnFuture = (held: Held): boolean => held.kind === 'future' || (held.kind === 'option' && held.isOnFuture)

export const CUSIP = /^\d{3}[A-Z\d]{5}\d$/
const BOND_WORDS = /\b(treas\w*|bills?|bonds?|notes?|cpn|coupon|due|cd|matured)\b|\d%/i
/** An issuer, a coupon and a maturity, as "T 4 1/8 02/15/34", or a Bloomberg ticker in a bond sector. */
const BOND_SYMBOL = /^\S+ [\d.]+( \d+\/\d+)? \d\d\/\d\d\/\d\d(\d\d)?$|\d.* (corp|govt|muni|mtge)$/i
const WARRANT_WORDS = /\b(WTS?|WARRANTS?|RTS?)\b.*\bEXP/i
const CASH_NAMES = /^(cash [a-z&]|pending activity|futures (cash|positions)|no number)/i
/** Fidelity stars its core position, and a money-market fund's symbol has five letters that end in XX. */
const MONEY_FUND = /\*\*$|^[A-Z]{3}XX$/
/** Interactive Brokers writes a conversion as GBP.USD. */
function isCurrencyPair(symbol: string): boolean {
  const codes = symbol.split('.')
  return codes.length === 2 && codes.every(isCurrencyCode)
}

/** CASH and USD are also tickers. Fidelity's line for cash has a price of 1, or has its figures one column early. */
function isCash(row: Row, symbol: string): boolean {
  const isBalance = (row.numberIfAny('price') ?? 1) === 1 || /^[\d.,]+$/.test(row.text('description'))
  return (
    CASH_NAMES.test(symbol) ||
    MONEY_FUND.test(symbol) ||
    (/^cash$/i.test(symbol) && isBalance) ||
    (symbol === 'USD' && row.numberIfAny('price') === 1)
  )
}

/** The option in a line's description, unless its symbol names something else. */
function describedOption(symbol: string, description: string, kind?: string): NamedOption | undefined {
  const option = readOptionName(description)
  const namesNoShare = kind === 'option' || !symbol || CUSIP.test(symbol) || looksLikeOption(symbol)
  return option && (namesNoShare || underlyingOf(option.root) === symbol) ? option : undefined
}

/** `type` is the text that gives the line's class. Returns undefined if the line names no instrument. */
export function readInstrument(row: Row, type: string, tradeDate: string): Instrument | undefined {
  const [symbol, description] = [row.name('symbol'), row.text('description')]
  const kind = classOf(type)
  const name = symbol || row.name('underlyings')
  if (kind === 'currency' || isCurrencyPair(symbol)) return { kind: 'cash', reason: 'A currency conversion or balance' }
  if (kind === 'money' || isCash(row, symbol)) return { kind: 'cash', reason: 'Cash or a money-market fund' }
  if (kind && !['future option', 'option', 'future', 'share'].includes(kind))
    return name || description ? { kind: 'unmodelled', name: name || description, type: kind } : undefined

  const hasTerms = Boolean(row.number('strike') || row.name('right'))
  const isFuture = kind === 'future' || FUTURE_SYMBOL.test(symbol) || (kind !== 'share' && isKnownFuture(symbol))
  if (kind === 'future option' || (isFuture && (hasTerms || kind === 'option' || looksLikeOption(symbol))))
    return (
      optionOnFuture(row, symbol, type, tradeDate) ?? {
        kind: 'unmodelled',
        name: [symbol, row.text('strike'), type].join(' '),
        type: 'futures option with no expiry date',
      }
    )
  if (isFuture) {
    const expiry = /^\p{L}{3} \d\d$/u.test(row.text('expiry')) ? undefined : row.date('expiry')
    return { kind: 'future', ...futureIn(name), expiry }
  }

  const named =
    readOptionName(row.name('optionCode')) ??
    readOptionName(symbol) ??
    (kind === 'share' || hasTerms ? undefined : describedOption(symbol, description, kind))
  const isDescribed = !kind && /^(call|put) .*\d/i.test(description)
  if (named || hasTerms || kind === 'option' || looksLikeOption(symbol) || isDescribed)
    return optionOnShares(row, symbol, type, named)
  if (CUSIP.test(symbol) && kind !== 'share')
    return { kind: 'unmodelled', name: symbol, type: BOND_WORDS.test(description) ? 'bond' : 'security with no ticker' }
  if (BOND_SYMBOL.test(symbol)) return { kind: 'unmodelled', name: symbol, type: 'bond' }
  if (WARRANT_WORDS.test(description)) return { kind: 'unmodelled', name, type: 'warrant' }
  return name ? { kind: 'share', name: withoutSector(name) } : undefined
}
