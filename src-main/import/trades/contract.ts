// Reads what a line says of its contract besides the product's terms: currency, exercise style, listing and future.
import { products, type ProductKind } from '../../../src-engine/products/index.ts'
import type { Settlement } from '../../../src-engine/products/settlement.ts'
import type { BookAsset } from '../../domain/asset.ts'
import { isIndexName, optionStyleOf, type OptionStyle } from '../../domain/listed-contracts.ts'
import { standardListing } from '../../domain/option-roots.ts'
import type { Listing } from '../../domain/trade.ts'
import { currencyBeside, readCurrency, unitFactor } from '../cells/currencies.ts'
import { looksLikeDate } from '../cells/dates.ts'
import type { FuturesOption } from '../cells/futures.ts'
import { looksLikeNumber } from '../cells/numbers.ts'
import { underlyingOf } from '../cells/option-symbols.ts'
import type { Row } from './row.ts'

/** Reads a field that holds one of a few words. */
const wordReader =
  <Word extends string>(patterns: Record<Word, RegExp>) =>
  (text: string) =>
    (Object.keys(patterns) as Word[]).find((word) => patterns[word].test(text))

const asStyle = wordReader({
  american: /^(a|am|amer|american|amerikanisch|américaine?|americana)$/i,
  european: /^(e|eu|euro|european|europäisch|européenne|europea)$/i,
  bermudan: /^(b|bermudan?)$/i,
})
const asSettlement = wordReader<Settlement>({
  quanto: /^quanto$/i,
  composite: /^compo(site)?$/i,
  foreign: /^(foreign|local|plain|standard)$/i,
})
const asDelivery = wordReader({
  cash: /^(c|cash)([ -]settle(d|ment))?$/i,
  physical: /^(p|physical(ly)?|shares|deliver(y|able))([ -](settled|settlement|delivery))?$/i,
})
const asTime = wordReader({
  open: /^(open(ing)?|a\.?m\.?)([ -]settled)?$/i,
  close: /^(clos(e|ing)|p\.?m\.?)([ -]settled)?$/i,
})

export type Style = OptionStyle | 'bermudan'

/** The exercise style that a line states, in its own column or by its product's name. */
export function readStyle(row: Row, kind: ProductKind): Style | undefined {
  const own = row.read('exerciseStyle', 'American, European or Bermudan', asStyle)
  const named = row.text('product').length > 2 ? asStyle(row.text('product')) : undefined
  if (own === 'european' && named && named !== own)
    throw row.refusal('exerciseStyle', `contradicts the product, "${row.text('product')}"`)
  const mayExercise = kind === 'european' || products[kind].terms.some(({ key }) => key === 'exerciseEverySteps')
  if (own && own !== 'european' && !mayExercise)
    throw row.refusal(
      'exerciseStyle',
      `cannot be ${row.text('exerciseStyle')}: the product ${kind} has no early exercise by its holder`,
    )
  return own ?? named
}

/** A broker's Settlement column may instead hold the delivery or the time, which `readListed` reads, or a date or a price. */
export function readSettlement(row: Row): Settlement | undefined {
  const text = row.text('settlement')
  if (asDelivery(text) || asTime(text) || looksLikeDate(text) || looksLikeNumber(text)) return undefined
  return row.read('settlement', 'quanto, composite or foreign', asSettlement)
}

/** The currency in the line's own column, or else beside its price or strike. */
export function readCurrencyOf(row: Row): string | undefined {
  // A dollar or a yen sign alone states no currency.
  const own = /^[$¥]$/.test(row.text('currency'))
    ? undefined
    : row.read('currency', 'a currency’s code, such as EUR or GBp', readCurrency)
  const [price, strike] = ['price', 'strike'].map((field) => currencyBeside(row.text(field)))
  const beside = price ?? strike
  const isMixed =
    price && strike ? price !== strike : own && beside && own !== beside && row.text('price') && row.text('strike')
  if (isMixed || (own && beside && !unitFactor(own, beside)))
    throw row.refusal('currency', 'differs between the price and the strike or from their signs. Give them in one unit')
  return beside ?? own
}

/** What a line states of an option's listing. The rest follows from its root and its underlying. */
export interface Listed extends Partial<Listing> {
  /** False if the line only says how an unlisted option settles. */
  isOnExchange: boolean
  isOnIndex: boolean
  isOnFuture: boolean
}

/**
 * The option's root, if the Symbol column holds only that and the terms have columns of their own. A symbol that ends in a
 * digit may be a share's, as VOW3 is, so it is an adjusted root only beside its underlying. Hurdle's own `european` is not listed.
 */
export function bareRoot(row: Row, symbol: string): string | undefined {
  if (!/^[A-Z]{1,6}\d?$/.test(symbol)) return undefined
  const [named, underlying] = [row.text('underlyings').toUpperCase(), underlyingOf(symbol)]
  if (/\d$/.test(symbol)) return named === underlying ? symbol : undefined
  const isListed = underlying !== symbol || row.text('product').toLowerCase() !== 'european'
  return isListed && (!named || named === underlying) ? symbol : undefined
}

export function readListed(
  row: Row,
  symbolRoot: string | undefined,
  multiplier: number | undefined,
  isOnFuture: boolean,
): Listed | undefined {
  const product = row.text('product')
  const root = row.text('listedRoot') || symbolRoot
  const isOnExchange = Boolean(root) || isOnFuture || /^(equity|index|stock|etf|listed) opt/i.test(product)
  const settlesOn = row.read('settlesOn', 'open or close', asTime) ?? asTime(row.text('settlement'))
  const delivery = row.read('delivery', 'cash or physical', asDelivery) ?? asDelivery(row.text('settlement'))
  const size = row.number('listedMultiplier')
  if (!isOnExchange && !settlesOn && !delivery && !size) return undefined
  return {
    root,
    settlesOn,
    delivery,
    multiplier: size ?? multiplier,
    isOnExchange,
    isOnIndex: /^index/i.test(product),
    isOnFuture,
  }
}

type Underlying = Pick<BookAsset, 'name'> & Partial<Pick<BookAsset, 'kind' | 'future' | 'optionStyle'>>

/** The weekly and month-end options on CME's equity index futures are European. Its quarterly ones are American. */
const EUROPEAN_ON_FUTURES = /^(EW[1-4]?|E[1-5][A-D]|EX[1-4]?|QN[1-4E]|Q[1-5][A-D])$/

/** The style of an option whose line states none. One that is not listed is European. */
export function usualStyle(underlying: Underlying, listed?: Listed): OptionStyle {
  if (!listed?.isOnExchange) return 'european'
  const { root = '', isOnIndex, isOnFuture } = listed
  if (underlying.optionStyle) return underlying.optionStyle
  if (isOnFuture) return EUROPEAN_ON_FUTURES.test(root) ? 'european' : 'american'
  return isIndexName(root) || (isOnIndex && root !== 'OEX') ? 'european' : optionStyleOf(underlying)
}

/** A line's listing: what it states, and otherwise what is standard for its root and its underlying. */
export function listingOf(listed: Listed, underlying: Underlying, expiry: string, settlement?: unknown): Listing {
  const { root = '', isOnExchange, isOnIndex } = listed
  const standard: Listing = isOnExchange
    ? standardListing(underlying, root, expiry)
    : { settlesOn: 'close', delivery: 'cash' }
  const isCash = isOnIndex || root === 'OEX' || settlement === 'quanto' || settlement === 'composite'
  return {
    ...(root && { root }),
    settlesOn: listed.settlesOn ?? standard.settlesOn,
    delivery: listed.delivery ?? (isCash ? 'cash' : standard.delivery),
    ...(listed.multiplier && { multiplier: listed.multiplier }),
  }
}

export interface FutureLine {
  symbol?: string
  /** The future's own expiry, which a line for an option on it does not give. */
  expiry?: string
  multiplier?: number
}

/** The future that a line holds or has an option on, by its product or by a symbol such as /ESH5. */
export function readFuture(row: Row, isHedge: boolean, option?: FuturesOption): FutureLine | undefined {
  const [symbol, product] = [row.text('symbol').normalize(), row.text('product')]
  if (option) return { symbol: option.future }
  if (!/^(fut|fop$)/i.test(product) && !/^\.?\/[A-Z\d]/i.test(symbol)) return undefined
  return isHedge ? { symbol, expiry: row.date('expiry') } : { symbol: symbol.replace(/^\.?\//, '').split(/\s/)[0] }
}
