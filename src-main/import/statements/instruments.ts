// The instrument that a line of a statement names: from its symbol, its description, or its columns of terms.
import { memoize } from '../../../src-engine/numerics/memoize.ts'
import { settlesOnOpening } from '../../domain/option-roots.ts'
import { isCurrencyCode } from '../cells/currencies.ts'
import { futureRoot, nextQuarterly, readFuturesOption, seriesExpiry } from '../cells/futures.ts'
import { looksLikeOption, readOptionName, takeExpiry, withoutSector, type NamedOption } from '../cells/option-names.ts'
import { readRight, underlyingOf } from '../cells/option-symbols.ts'
import type { Row } from '../trades/row.ts'

export type ListedOption = {
  kind: 'option'
  name: string
  isOnFuture: boolean
  isExpiryDerived?: boolean
} & NamedOption

/** `name` is the asset's, which for an option is its underlying. */
export type Instrument =
  | { kind: 'share'; name: string }
  | { kind: 'future'; name: string; expiry?: string; multiplier?: number }
  | ListedOption
  | { kind: 'cash'; reason: string }
  | { kind: 'unmodelled'; name: string; type: string }

export type Held = Extract<Instrument, { kind: 'share' | 'future' | 'option' }>

export const isOnFuture = (held: Held): boolean => held.kind === 'future' || (held.kind === 'option' && held.isOnFuture)

/** Each class is an instrument's kind, or the name of a kind that is not modelled. */
const CLASSES: [RegExp, string][] = [
  [/^(fs?fop|fop|futures? ?options?|options? on futures?)$/, 'future option'],
  [
    /^((equity|index|stock|etf|listed|equity and index) )?(options?|opt)$|^(calls?|puts?|[cp]|vanilla|european|american)$/,
    'option',
  ],
  [/^(futures?|fut)$/, 'future'],
  [
    /^(equit(y|ies)|stocks?|stk|shares?|etfs?|etn|adr|reit|spot|aktie|(common|preferred) stocks?|(mutual )?funds?)$|^(etfs &|stocks -|exchange traded)/,
    'share',
  ],
  [/^(forex|fx|currency|fxcfd)$/, 'currency'],
  [/^(core account|cash and |cash &|money market|sweep)/, 'money'],
  [/bond|bill|fixed income|treasur|^cds?$|^notes?$/, 'bond'],
  [/^(war|iopt)$|warrant|structured/, 'warrant'],
  [/^cfds?$/, 'CFD'],
  [/crypto/, 'cryptocurrency'],
  [/^(cmdty|commodit|metals)/, 'commodity'],
]

export const classOf = memoize((text: string): string | undefined => {
  const words = text
    .toLowerCase()
    .replaceAll('_', ' ')
    .replace(/ - held with.*/, '')
  return CLASSES.find(([pattern]) => pattern.test(words))?.[1]
})

/** Fidelity's Type column says how a position is financed. */
export const isAccountType = (text: string): boolean => /^(margin|cash|short|shares|financing|\d)$/i.test(text)

const CUSIP = /^\d{3}[A-Z\d]{5}\d$/
const BOND_WORDS = /\b(treas\w*|bills?|bonds?|notes?|cpn|coupon|due|cd|matured)\b|\d%/i
const CASH_NAMES = /^(cash [a-z&]|pending activity|futures (cash|positions)|no number)/i
/** Fidelity stars its core position, and a money-market fund's symbol has five letters that end in XX. */
const MONEY_FUND = /\*\*$|^[A-Z]{3}XX$/
const FUTURE_SYMBOL = /^\.?\/[A-Z\d]|^[A-Z\d]{1,3} ?[FGHJKMNQUVXZ]\d\d? (index|comdty)$/i
/** The roots of the weekly options on indices whose monthly ones settle on the opening. */
const WEEKLY_ROOTS: Record<string, string> = { SPX: 'SPXW', NDX: 'NDXP', RUT: 'RUTW' }

/** thinkorswim writes "/NQM22:XCME 1/20 APR 22": the future, its exchange and its multiplier. */
function futureIn(symbol: string): { name: string; multiplier?: number } {
  const name = withoutSector(symbol).replace(/^\./, '').split(/[\s:]/)[0]
  return { name, multiplier: Number(/ 1\/([\d.]+)(?: |$)/.exec(symbol)?.[1]) || undefined }
}

function termsInColumns(row: Row, type: string, { hasExpiry = true } = {}): Partial<NamedOption> {
  return {
    right: row.read('right', 'Call or Put', readRight) ?? readRight(type),
    strike: row.number('strike') || undefined,
    expiry: hasExpiry ? row.date('expiry') : undefined,
  }
}

function onFuture(row: Row, symbol: string, type: string, tradeDate: string): Instrument {
  const coded = readFuturesOption(symbol)
  if (coded) return { ...coded, kind: 'option', name: coded.future, isOnFuture: true }
  // thinkorswim's Exp column holds the series' code in place of a date.
  const series = row.text('expiry').startsWith('/') ? futureIn(row.text('expiry')).name : undefined
  const written =
    readOptionName(symbol.replace(/^\//, '').replace(/:\w+| 1\/[\d.]+/g, '')) ?? readOptionName(row.text('description'))
  const columns = termsInColumns(row, type, { hasExpiry: !series })
  const [right, strike] = [columns.right ?? written?.right, columns.strike ?? written?.strike]
  const stated = columns.expiry ?? written?.expiry ?? takeExpiry(/ 1\/[\d.]+ (\d.*)/.exec(symbol)?.[1] ?? '')?.expiry
  const expiry = stated ?? (series && seriesExpiry(series, tradeDate))
  if (!right || !strike)
    throw row.refusal('symbol', `"${symbol}" is an option on a future, but has no ${right ? 'strike' : 'right'}`)
  if (!expiry)
    return { kind: 'unmodelled', name: `${symbol} ${strike} ${right}`, type: 'futures option with no expiry date' }

  const own = futureIn(symbol)
  const given = (row.name('underlyings') || own.name).replace(/^\.?\//, '')
  const hasMonth = futureRoot(given) !== given.toUpperCase() && (row.name('underlyings') || FUTURE_SYMBOL.test(symbol))
  const name = hasMonth ? given : (nextQuarterly(futureRoot(given), expiry) ?? `/${futureRoot(given)}`)
  const root = futureRoot(series ?? (row.name('optionCode') || own.name).split(' ')[0])
  return {
    kind: 'option',
    name,
    root,
    right,
    strike,
    expiry,
    multiplier: own.multiplier,
    isOnFuture: true,
    isExpiryDerived: !stated,
  }
}

function onShares(row: Row, symbol: string, type: string, named?: NamedOption): ListedOption {
  const columns = termsInColumns(row, type, { hasExpiry: !named })
  const { right = columns.right, strike = columns.strike, expiry = columns.expiry } = named ?? {}
  const lacking = !right ? 'call or put' : !strike ? 'strike' : !expiry ? 'expiry' : undefined
  if (lacking)
    throw row.refusal(
      'symbol',
      `"${symbol || row.text('description')}" looks like an option, but its ${lacking} cannot be read`,
    )
  const contradicted = (['right', 'strike'] as const).find(
    (term) => columns[term] && named && columns[term] !== named[term],
  )
  if (contradicted) throw row.refusal(contradicted, `contradicts the symbol, "${symbol}"`)

  const given = withoutSector(row.name('underlyings')).replace(/^\$/, '')
  const bare = withoutSector(symbol).replace(/^\$|\.X$/g, '')
  const plainRoot = looksLikeOption(bare) || !bare ? given || bare.split(/\s/)[0] : bare
  const isWeekly = !settlesOnOpening(plainRoot, expiry!) || /weekly|quarterly|pm/i.test(row.text('expiry'))
  const root = named?.root ?? ((isWeekly && WEEKLY_ROOTS[plainRoot.toUpperCase()]) || plainRoot.toUpperCase())
  // A bare symbol that ends in a digit may be a share's, as VOW3 is.
  const name =
    given ||
    named?.underlying ||
    (named || underlyingOf(root) !== root.replace(/\d$/, '') ? underlyingOf(root) : plainRoot)
  return { ...named, kind: 'option', name, root, right: right!, strike: strike!, expiry: expiry!, isOnFuture: false }
}

/** Interactive Brokers writes a conversion as GBP.USD. */
function isCurrencyPair(symbol: string): boolean {
  const codes = symbol.split('.')
  return codes.length === 2 && codes.every(isCurrencyCode)
}

/** `type` is the text that gives the line's class. Returns undefined if the line names no instrument. */
export function readInstrument(row: Row, type: string, tradeDate: string): Instrument | undefined {
  const [symbol, description] = [row.name('symbol'), row.text('description')]
  const kind = classOf(type)
  const name = symbol || row.name('underlyings')
  if (kind === 'currency' || isCurrencyPair(symbol)) return { kind: 'cash', reason: 'A currency conversion or balance' }
  if (
    kind === 'money' ||
    CASH_NAMES.test(symbol) ||
    MONEY_FUND.test(symbol) ||
    (/^cash$/i.test(symbol) && ((row.numberIfAny('price') ?? 1) === 1 || /^[\d.,]+$/.test(description)))
  )
    return { kind: 'cash', reason: 'Cash or a money-market fund' }
  if (kind && !['future option', 'option', 'future', 'share'].includes(kind))
    return name || description ? { kind: 'unmodelled', name: name || description, type: kind } : undefined

  const hasTerms = Boolean(row.number('strike') || row.name('right'))
  const isFuture = kind === 'future' || FUTURE_SYMBOL.test(symbol)
  if (kind === 'future option' || (isFuture && (hasTerms || kind === 'option' || looksLikeOption(symbol))))
    return onFuture(row, symbol, type, tradeDate)
  if (isFuture) {
    const expiry = /^\p{L}{3} \d\d$/u.test(row.text('expiry')) ? undefined : row.date('expiry')
    return { kind: 'future', ...futureIn(name), expiry }
  }

  const bySymbol = readOptionName(row.name('optionCode')) ?? readOptionName(symbol)
  const described = bySymbol || kind === 'share' || hasTerms ? undefined : readOptionName(description)
  // A dividend's or a delivery's description can name an option, although its line is for the shares.
  const named =
    bySymbol ??
    (described &&
    (kind === 'option' ||
      !symbol ||
      CUSIP.test(symbol) ||
      looksLikeOption(symbol) ||
      underlyingOf(described.root) === symbol)
      ? described
      : undefined)
  const isDescribed = !kind && /^(call|put) .*\d/i.test(description)
  if (named || hasTerms || kind === 'option' || looksLikeOption(symbol) || isDescribed)
    return onShares(row, symbol, type, named)
  if (CUSIP.test(symbol) && kind !== 'share')
    return { kind: 'unmodelled', name: symbol, type: BOND_WORDS.test(description) ? 'bond' : 'security with no ticker' }
  if (/ (corp|govt|muni|mtge)$/i.test(symbol) && /\d/.test(symbol))
    return { kind: 'unmodelled', name: symbol, type: 'bond' }
  return name ? { kind: 'share', name: withoutSector(name) } : undefined
}
