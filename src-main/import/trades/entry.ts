import { type InputError, parseInput } from '../../../src-engine/base/input.ts'
import { products, type ProductKind } from '../../../src-engine/products/index.ts'
import { assetName } from '../../domain/asset.ts'
import { hedgeSchema, type HedgeDraft } from '../../domain/hedges.ts'
import type { Reading } from '../../domain/import.ts'
import { HEDGE } from '../../domain/trade-fields.ts'
import { isPlainOption, tradeSchema, type TradeDraft } from '../../domain/trade.ts'
import { readFuturesOption } from '../cells/futures.ts'
import { plain } from '../cells/headings.ts'
import { readOptionName } from '../cells/option-names.ts'
import { readRight, underlyingOf, type Listing } from '../cells/option-symbols.ts'
import type { Findings } from '../findings.ts'
import {
  listingOf,
  usualStyle,
  bareRoot,
  readCurrencyOf,
  readFuture,
  readListed,
  readSettlement,
  readStyle,
  type FutureLine,
  type Listed,
  type Style,
} from './contract.ts'
import { readDeal, readSide } from './deal.ts'
import { namedRainbow, rainbowPutWarning } from './rainbow.ts'
import { dealDate, unitsOf } from './records.ts'
import { splitList, type Row } from './row.ts'
import { defined, productOf, readHedging, readTerm } from './terms.ts'

/**
 * One line of the file. Its asset ids are 1-based indices into `assets`, and its date is `UNDATED` if the line has
 * none.
 */
export type Entry = {
  line: number
  assets: string[]
  /** The currency that the line states. */
  currency?: string
  /** Set if the line is a future, or an option on one. */
  future?: FutureLine
  /** Set if the line may count contracts whose size it does not give. The record's quantity then assumes `assumed` units. */
  unsized?: { assumed: number; isPriceFromCost: boolean }
  /** Set for a broker's line, which is known again by its contents and not by a reference. */
  isBrokers?: boolean
  /** Whether the line says that it opens or closes a position. */
  effect?: 'open' | 'close'
  /** Set for shares whose line says that an option delivered them. */
  isDelivered?: boolean
  /** The date on a position's line. */
  asOf?: string
  /** A position's market price, for one unit. */
  mark?: number
  /** Set for a line of a stock split, with new shares for old if the line says. */
  split?: { ratio?: number }
  /** The reference of the trade that it closes. */
  closes?: string
} & (
  | {
      trade: TradeDraft
      /** The exercise style that the line states, and whether a column states it against the product's name. */
      style?: Style
      overridesProduct?: boolean
      listed?: Listed
    }
  | { hedge: HedgeDraft }
)

export type TradeEntry = Extract<Entry, { trade: unknown }>

export const recordOf = (entry: Entry): TradeDraft | HedgeDraft => ('trade' in entry ? entry.trade : entry.hedge)

export const dateOf = (entry: Entry): string => dealDate(recordOf(entry))

/** Negative for a sale. */
export const signedUnits = (entry: Entry): number => unitsOf(recordOf(entry))

export const UNDATED = '1900-01-01'

/** Units of the underlying per listed US option contract. */
export const DEFAULT_MULTIPLIER = 100
export const ASSUMED_MULTIPLIER = `Listed options are counted as contracts of ${DEFAULT_MULTIPLIER} units`

/** The quantity, negative for a sale. The sign comes from the Side column if there is one. */
function signedQuantity(row: Row): number {
  const quantity = row.number('quantity')
  if (!quantity) throw row.refusal('quantity', 'is required, and cannot be 0')
  const sign = row.read('side', 'Buy or Sell', readSide)
  if (sign === 1 && quantity < 0) throw row.refusal('quantity', 'is negative on a purchase')
  return sign ? sign * Math.abs(quantity) : quantity
}

/** Maps the schemas' field names to the file's, where they differ. */
const FILE_FIELDS: Record<string, string> = {
  tradedPrice: 'price',
  date: 'tradeDate',
  initialLevel: 'initialLevels',
  assetId: 'underlyings',
  root: 'listedRoot',
  multiplier: 'listedMultiplier',
}

function checked<Value>(row: Row, parse: () => Value): Value {
  try {
    return parse()
  } catch (error) {
    const [{ field, message }] = (error as InputError).problems
    const key =
      field
        .replace(/\[\d+\]/g, '')
        .split('.')
        .at(-1) || 'underlyings'
    throw row.refusal(FILE_FIELDS[key] ?? key, message)
  }
}

/** What a line holds, once its instrument and its size are known. The rest of its contract is in its columns. */
export interface Holding {
  product: ProductKind | typeof HEDGE
  names: string[]
  /** In units, and negative for a sale. */
  quantity: number
  price?: number
  date?: string
  reference?: string
  /** The terms that an option's symbol gives. */
  listing?: Listing
  listed?: Listed
  deal: Pick<HedgeDraft, 'account' | 'fees' | 'origin'>
  /** False for a broker's line, whose Basis or State is not a hedge setting. */
  hasHedging: boolean
}

/** Reads a line in the form of Hurdle's template, where a quantity is in units unless a multiplier or a symbol says otherwise. */
export function readEntry(row: Row, reading: Reading, findings: Findings): Entry {
  const symbol = row.name('symbol')
  const onFuture = readFuturesOption(symbol)
  const listing = onFuture ?? readOptionName(symbol)
  const product = namedRainbow(row)?.kind ?? productOf(row, listing)
  if (product === HEDGE && [symbol, row.text('underlyings')].some((name) => readOptionName(name)))
    throw row.refusal('product', 'is a hedge, but the line names an option')
  const future = readFuture(row, product === HEDGE, onFuture)
  const root = listing?.root ?? (isPlainOption(product) && !future ? bareRoot(row, symbol) : undefined)
  const names = row.name('underlyings')
    ? splitList(row.text('underlyings'))
    : [future?.symbol ?? (root ? underlyingOf(root) : symbol)]
  const stated = row.multiplier() ?? (product === HEDGE || future ? undefined : reading.multiplier)
  if (!stated && product !== HEDGE && row.text('multiplier'))
    throw row.refusal('multiplier', `"${row.text('multiplier')}" is not a number`)
  const size = stated ?? (listing && !future ? DEFAULT_MULTIPLIER : 1)
  if (listing && !future && !stated) findings.note('default-multiplier', ASSUMED_MULTIPLIER, `line ${row.line}`)
  const quantity = signedQuantity(row) * size
  // A future's "cost" is its margin.
  const cost = future && product === HEDGE ? undefined : row.number('cost')
  // A line that names an asset by its symbol alone counts contracts if the book knows that asset as a future.
  const mayCountContracts = listing || future || (product === HEDGE && symbol && plain(row.text('product')) !== HEDGE)
  const date = row.date('tradeDate')
  const holding = {
    ...{ product, names, quantity, date, listing, deal: readDeal(row), hasHedging: true },
    price: row.number('price') ?? (cost ? Math.abs(cost / quantity) : undefined),
    // A line with a symbol and no date gives a position, which a later line for that symbol replaces.
    reference: row.text('reference') || (symbol && !date ? symbol.replace(/\s+/g, '') : undefined),
    listed: product === HEDGE ? undefined : readListed(row, root, stated, Boolean(future)),
  }
  return {
    ...entryOf(row, holding, findings),
    currency: readCurrencyOf(row) ?? reading.currency,
    future: future && { ...future, multiplier: stated },
    unsized:
      !stated && mayCountContracts ? { assumed: size, isPriceFromCost: row.number('price') === undefined } : undefined,
    closes: row.text('closes') || undefined,
  }
}

/** Completes a holding from its line's columns, and checks it. */
export function entryOf(row: Row, holding: Holding, findings: Findings): Entry {
  const { product, quantity, price, date, reference, listing, listed, deal } = holding
  const { line } = row
  const note = (code: string, message: string) => findings.note(code, message, `line ${line}`)
  const assets = holding.names.map((name) => checked(row, () => parseInput(assetName, name)))
  if (product === HEDGE) {
    const hedge = {
      reference,
      assetId: 1,
      date: date ?? UNDATED,
      quantity,
      price: price ?? null,
      note: row.text('note'),
    }
    if (assets.length > 1) throw row.refusal('underlyings', 'must name a single asset for a hedge')
    return { line, assets, hedge: checked(row, () => parseInput(hedgeSchema, { ...hedge, ...deal })) }
  }
  const rainbow = namedRainbow(row)
  const expiry = listing?.expiry ?? row.date('expiry')
  const style = readStyle(row, product)
  const kind = !isPlainOption(product)
    ? product
    : (style ?? usualStyle({ name: assets[0] }, listed)) === 'european'
      ? 'european'
      : 'american'
  const overridesProduct = kind === 'american' && plain(row.text('product')) === 'european'
  if (overridesProduct)
    note('style-overrides-product', 'The Exercise style overrides the Product, so these are booked with early exercise')
  const terms = defined(products[kind].terms.map((term) => [term.key, readTerm(row, term)]))
  if (products[kind].terms.some(({ key }) => key === 'right')) {
    terms.right = row.read('right', 'Call or Put', readRight) ?? listing?.right ?? readRight(row.text('product'))
  }
  if (rainbow) {
    if ((terms.right ?? rainbow.right) !== rainbow.right)
      throw row.refusal('right', `contradicts the product, "${row.text('product')}"`)
    terms.right = rainbow.right
  }
  const caution = rainbowPutWarning(row, { ...terms, kind })
  if (caution) note('ambiguous-rainbow-put', caution)
  if (listing) terms.strike ??= listing.strike
  if (style === 'bermudan' && !terms.exerciseEverySteps)
    throw row.refusal('exerciseEverySteps', 'is required for a Bermudan option')
  if (style === 'american' && !isPlainOption(kind)) terms.exerciseEverySteps ??= 1
  if (row.number('exerciseEverySteps') && (style === 'european' || !terms.exerciseEverySteps))
    throw row.refusal('exerciseEverySteps', 'does not apply to a product with no early exercise')
  const settlement = readSettlement(row)
  const levels = row.numbers('initialLevels') ?? []
  const trade = {
    reference,
    terms: { kind, ...terms, ...(settlement && { settlement }) },
    ...defined([
      ['listing', listed && expiry ? listingOf(listed, { name: assets[0] }, expiry, settlement) : undefined],
      ['exercisedOn', row.date('exercisedOn')],
    ]),
    underlyings: assets.map((_, m) =>
      defined([
        ['assetId', m + 1],
        ['initialLevel', levels[m]],
      ]),
    ),
    side: quantity < 0 ? 'seller' : 'buyer',
    quantity: Math.abs(quantity),
    tradedPrice: price,
    tradeDate: date ?? UNDATED,
    expiry,
    hedgeEverySteps: row.number('hedgeEverySteps') ?? 1,
    hedging: holding.hasHedging ? readHedging(row) : {},
    counterparty: row.text('counterparty'),
    note: row.text('note'),
    ...deal,
  }
  return { line, assets, style, overridesProduct, listed, trade: checked(row, () => parseInput(tradeSchema, trade)) }
}
