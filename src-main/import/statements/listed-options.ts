// A line's listed option, from its symbol, its description and its columns of terms.
import { settlesOnOpening } from '../../domain/option-roots.ts'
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

export const FUTURE_SYMBOL = /^\.?\/[A-Z\d]|^[A-Z\d]{1,3} ?[FGHJKMNQUVXZ]\d\d? (index|comdty)$/i
/** The roots of the weekly options on indices whose monthly ones settle on the opening. */
const WEEKLY_ROOTS: Record<string, string> = { SPX: 'SPXW', NDX: 'NDXP', RUT: 'RUTW' }

/** thinkorswim writes "/NQM22:XCME 1/20 APR 22": the future, its exchange and its multiplier. */
export function futureIn(symbol: string): { name: string; multiplier?: number } {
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

/** Undefined if the line gives no expiry, and none follows from its series. */
export function optionOnFuture(row: Row, symbol: string, type: string, tradeDate: string): ListedOption | undefined {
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
  if (!expiry) return undefined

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

/** An option on a share or an index. `named` is what its symbol or its description says. */
export function optionOnShares(row: Row, symbol: string, type: string, named?: NamedOption): ListedOption {
  const columns = termsInColumns(row, type, { hasExpiry: !named })
  const { right = columns.right, strike = columns.strike, expiry = columns.expiry } = named ?? {}
  const lacking = Object.entries({ 'full expiry date': expiry, strike, 'call or put': right }).find(
    ([, term]) => !term,
  )?.[0]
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
  const name = given || named?.underlying || (!named && /\d$/.test(root) ? root : underlyingOf(root))
  return { ...named, kind: 'option', name, root, right: right!, strike: strike!, expiry: expiry!, isOnFuture: false }
}
