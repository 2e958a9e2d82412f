// Reads a book's option chains, and counts their dates in trading days for the engine.
import { InputError } from '../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { discountFactor, type Curve } from '../../src-engine/market/curve.ts'
import type { ChainDividends } from '../../src-engine/volatility/american-forward.ts'
import { liveExpiries, type Expiry } from '../../src-engine/volatility/expiries.ts'
import type { Chain } from '../../src-engine/volatility/quote.ts'
import type { AssetView, BookMarket } from '../domain/asset.ts'
import type { Calendar } from '../domain/calendar.ts'
import { currencyOf, curveOf, isForeign } from '../domain/currency.ts'
import { isIndexName, optionStyleOf, type OptionStyle } from '../domain/listed-contracts.ts'
import type { ChainChoice } from '../domain/listed-orders.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import { isAdjustedRoot, settlesOnOpening } from '../domain/option-roots.ts'
import type { BookFile } from '../store/book-file.ts'

type Underlying = Parameters<typeof isAdjustedRoot>[1]

/** The chain of the chosen date, or with no date the latest one up to the valuation date. Throws an `InputError` if there is none. */
export function chosenChain(book: BookFile, { assetId, date }: ChainChoice): Chain {
  const { name } = book.assets.get(assetId)
  const upTo = date ?? book.settings.valuationDate
  const chain = book.chains.latest(assetId, upTo)
  if (chain && (!date || chain.date === date)) return chain
  throw new InputError(
    `${name} has no option chain ${date ? 'on' : 'on or before'} ${upTo}. Import one in Market data.`,
  )
}

/** A chain without its adjusted roots, and with the options that settle on the opening marked. */
export const standardChain = (chain: Chain, underlying?: Underlying): Chain => ({
  ...chain,
  quotes: chain.quotes
    .filter(({ root }) => !isAdjustedRoot(root, underlying))
    .map((quote) => (settlesOnOpening(quote.root, quote.expiry) ? { ...quote, settlesOn: 'open' } : quote)),
})

/** Names the adjusted roots that `standardChain` leaves out. Throws an `InputError` if the chain has no others. */
export function adjustedRootWarnings({ date, quotes }: Chain, underlying?: Underlying): Warning[] {
  const adjusted = quotes.filter(({ root }) => isAdjustedRoot(root, underlying))
  const roots = [...new Set(adjusted.map(({ root }) => root))].join(', ')
  if (roots && adjusted.length === quotes.length)
    throw new InputError(`The chain of ${date} has only adjusted contracts (${roots}), and no standard ones.`)
  return warningIf(
    roots,
    'adjusted-roots-left-out',
    `The quotes of ${roots} are left out, because an adjusted contract does not deliver the standard shares.`,
  )
}

/** A chain in the shares that a split has made of its own. `ratio` is the new shares for an old one. */
export function splitChain(chain: Chain, ratio: number): Chain {
  if (ratio === 1) return chain
  const over = (price: number | null) => price && price / ratio
  return {
    ...chain,
    spot: over(chain.spot),
    quotes: chain.quotes.map((quote) => ({
      ...quote,
      strike: Number((quote.strike / ratio).toPrecision(14)),
      bid: over(quote.bid),
      ask: over(quote.ask),
    })),
  }
}

/** The style of an asset's options. Unless the asset states one, an index's root makes them European under any name. */
export const styleOfOptions = (asset: Parameters<typeof optionStyleOf>[0], roots: string[]): OptionStyle =>
  !asset.optionStyle && roots.some(isIndexName) ? 'european' : optionStyleOf(asset)

export const rootsOf = ({ quotes }: Chain): string[] => [...new Set(quotes.map(({ root }) => root))]

/** The curve of an asset's currency. Null if that is the book's own and the book has none, so that a chain may imply it. */
export function chainCurve(market: BookMarket, asset: AssetView): Curve | null {
  const currency = currencyOf(asset, market.settings)
  return isForeign(currency, market.settings) ? curveOf(market, currency) : market.settings.curve
}

/** The annual rate at which an asset's forward lags its currency's interest, apart from cash dividends. */
export function netYieldOf(market: BookMarket, asset: AssetView): number {
  if (asset.kind === 'spot') return asset.dividends.yield - asset.fundingSpread
  const earned = asset.kind === 'future' ? chainCurve(market, asset) : curveOf(market, asset.name)
  return -Math.log(discountFactor(earned ?? { rate: 0 }, 1))
}

/**
 * The dividends that decide the exercise of a chain's options, or undefined if they are European. The chain may be from
 * before the market's date, but must be in that date's shares.
 */
export function chainDividends(
  book: BookFile,
  market: BookMarket,
  asset: AssetView,
  chain: Chain,
): ChainDividends | undefined {
  if (styleOfOptions(asset, rootsOf(chain)) === 'european') return undefined
  if (asset.kind === 'future') return { yield: 'interest', cash: [] }
  const { source, cash } = asset.dividends
  if (asset.kind === 'currency' || source === 'missing') return { yield: 'implied', cash: [] }
  const { valuationDate } = market.settings
  const paid = source === 'record' ? book.dividends.perShareOn(asset.id, valuationDate) : []
  const calendar = assetCalendar(asset, market.settings)
  return {
    yield: netYieldOf(market, asset),
    cash: [...paid.filter(({ exDate }) => exDate <= valuationDate), ...cash]
      .filter(({ exDate }) => exDate > chain.date)
      .map(({ exDate, amount }) => [Math.max(1, calendar.daysBetween(chain.date, exDate)), amount]),
  }
}

/**
 * The unexpired expiries of a chain's standard contracts, with their rates and forwards. With no curve, the rates are
 * implied by the chain. `american` gives the dividends if the options are American.
 */
export const chainExpiries = (
  chain: Chain,
  calendar: Calendar,
  curve: Curve | null,
  american?: ChainDividends,
  underlying?: Underlying,
): Expiry[] =>
  liveExpiries(standardChain(chain, underlying), (expiry) => calendar.daysBetween(chain.date, expiry), curve, american)

/** `chainExpiries` on the asset's own calendar, curve and dividends. */
export const assetExpiries = (book: BookFile, market: BookMarket, asset: AssetView, chain: Chain): Expiry[] =>
  chainExpiries(
    chain,
    assetCalendar(asset, market.settings),
    chainCurve(market, asset),
    chainDividends(book, market, asset, chain),
    asset,
  )
