// What one asset or one currency needs. `needs.ts` gathers these for a book.
import { hasClosesToFit, MIN_CLOSES, type AssetView, type BookMarket } from './asset.ts'
import { currencyAsset, isForeign } from './currency.ts'
import { proxyFault } from './proxy.ts'
import { oldCurve, oldDividends, oldFit, staleClose, type StaleInput } from './stale-inputs.ts'

export interface Need {
  /** `price` is a spot or a newer one. `trade` is whatever else stops some trades, such as a missing fixing. */
  kind:
    'history' | 'price' | 'model' | 'dividends' | 'exchange-rate' | 'curve' | 'deliverable' | 'correlation' | 'trade'
  /** True if a trade cannot be valued without it. Otherwise the book runs, and its figures are less right. */
  blocks: boolean
  /** What is missing, and what follows from that or what to do. */
  message: string
  /** A command that supplies it, with placeholders in capitals. */
  command: string | null
  /** The adjusted root of a deliverable, the other asset of a correlation, and the trades that fail. */
  root?: string
  otherId?: number
  tradeIds?: number[]
}

/** How a book uses an asset or a currency. */
export interface Use {
  /** The number of open trades on it, or exposed to it. */
  trades: number
  /** The units held on record. */
  held: number
  /** The assets that take its model. */
  lendsTo: string[]
}

export const need = (kind: Need['kind'], blocks: boolean, message: string, command: string | null): Need => ({
  kind,
  blocks,
  message,
  command: command && `hurdle ${command}`,
})

const IMPORT = 'import BOOK FILE'

const fromStale = (kind: Need['kind'], stale: StaleInput[], command: string) =>
  stale.map(({ message }) => need(kind, false, message, command))

function priceNeeds({ settings }: BookMarket, asset: AssetView, { trades, held }: Use): Need[] {
  const { name, spot, span } = asset
  const setSpot = `asset BOOK ${name} --spot PRICE`
  if (spot && spot.value > 0) return fromStale('price', staleClose(asset, settings), span ? IMPORT : setSpot)
  if (trades === 0 && held === 0) return []
  const cause = spot
    ? `${name}'s last close is ${spot.value}, and a price must be above 0`
    : span
      ? `${name}'s closes start on ${span.firstDate}, after the valuation date`
      : `${name} has no price`
  const effect = trades > 0 ? '' : ', so the holding is left out of the P&L and the stresses'
  return [need('price', trades > 0, `${cause}${effect}. Import its closes, or enter its spot.`, setSpot)]
}

/** A model that exists may be old, or fitted on prices that were not known on the valuation date. */
function refitNeeds({ settings }: BookMarket, asset: AssetView): Need[] {
  const { name, fit } = asset
  const refit = `refit BOOK ${name}`
  if (fit && fit.to > settings.valuationDate)
    return [
      need(
        'model',
        false,
        `${name} was fitted on prices up to ${fit.to}, after the valuation date. Fit it again.`,
        refit,
      ),
    ]
  // A fit on all the closes that there are would come out the same.
  const isCurrent = fit?.to === asset.span?.lastDate && !fit?.outdatedBy?.length
  return isCurrent ? [] : fromStale('model', oldFit(asset, settings), refit)
}

function modelNeeds(market: BookMarket, asset: AssetView, { trades, lendsTo }: Use): Need[] {
  const { name, kind, model, span } = asset
  const fault = proxyFault(market.assets, asset)
  if (fault) return [need('model', trades > 0, fault, `asset BOOK ${name} --proxy OTHER`)]
  if (model) return refitNeeds(market, asset)
  const blocks = trades > 0 || lendsTo.length > 0
  if (hasClosesToFit(asset, market.settings))
    return [need('model', blocks, `${name} has a history, but no model has been fitted to it.`, `refit BOOK ${name}`)]
  const cause = !span
    ? `${name} has no history`
    : span.rows < MIN_CLOSES
      ? `${name} has ${span.rows} of the ${MIN_CLOSES} closes that a fit needs`
      : `${name} has no closes before the valuation date`
  if (!blocks) return [need('history', false, `${cause}, so the historical stresses cannot move the holding.`, IMPORT)]
  const [otherwise, command] =
    kind === 'currency'
      ? ['state its volatility', `currency BOOK ${name} --vol VOL`]
      : ['borrow another asset’s model', `asset BOOK ${name} --proxy OTHER --proxy-vol VOL`]
  return [
    need('history', true, `${cause}. Import a few years of daily closes, or ${otherwise}.`, IMPORT),
    need('model', true, `${name} has no model. One is fitted to its history, or you can ${otherwise}.`, command),
  ]
}

function dividendNeeds({ settings }: BookMarket, asset: AssetView, { trades, held }: Use): Need[] {
  const { name, dividends } = asset
  if (trades === 0 && held === 0) return []
  if (dividends.source !== 'missing') return fromStale('dividends', oldDividends(asset, settings), IMPORT)
  const message = `${name} is taken to pay no dividends. ${dividends.basis} Import them, enter a yield, or state that it pays none.`
  return [need('dividends', false, message, `asset BOOK ${name} --dividend-yield YIELD`)]
}

export const assetNeeds = (market: BookMarket, asset: AssetView, use: Use): Need[] => [
  ...priceNeeds(market, asset, use),
  ...modelNeeds(market, asset, use),
  ...dividendNeeds(market, asset, use),
]

/** The book's own currency needs only a curve. A foreign one that is behind no trade, but only a holding, needs no model. */
export function currencyNeeds(market: BookMarket, code: string, use: Use): Need[] {
  const { settings, assets } = market
  const setRate = `currency BOOK ${code} --rate RATE`
  const noCurve = (blocks: boolean, effect: string) =>
    need('curve', blocks, `${code} has no discount curve, so ${effect}. Import one, or enter a flat rate.`, setRate)
  if (!isForeign(code, settings))
    return settings.curve
      ? fromStale('curve', oldCurve(settings), IMPORT)
      : [noCurve(false, 'interest rates are taken as 0')]

  const [asset, blocks] = [currencyAsset(assets, code), use.trades > 0]
  const effect = blocks ? 'trades in it cannot be valued' : 'holdings in it are left out of the P&L'
  const noRate = `There is no exchange rate for ${code} up to ${settings.valuationDate}, so ${effect}. Import its history, or enter today’s rate.`
  const hasRate = asset?.spot && asset.spot.value > 0
  return [
    ...(hasRate
      ? fromStale('exchange-rate', staleClose(asset, settings), IMPORT)
      : [need('exchange-rate', blocks, noRate, IMPORT)]),
    ...(hasRate && blocks ? modelNeeds(market, asset, use) : []),
    ...(asset?.discounting
      ? fromStale('curve', oldCurve(settings, asset), IMPORT)
      : [noCurve(blocks, blocks ? effect : 'holdings in it earn and pay no interest')]),
  ]
}
