import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import type { Term } from '../../src-engine/products/terms.ts'
import type { AssetView, BookMarket } from '../../src-main/domain/asset.ts'
import { STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import { calendarOf } from '../../src-main/domain/market-calendars.ts'
import { positionOf, type Position } from '../../src-main/domain/position.ts'
import type { BookSettings } from '../../src-main/domain/settings.ts'
import { contractOf, isRebased, type Contract, type Trade, type TradeDraft } from '../../src-main/domain/trade.ts'
import type { PricingInputs } from '../../src-main/domain/valuation.ts'

/** A ticket that is being filled in, so any number may still be missing. */
export type Draft = Omit<TradeDraft, 'quantity' | 'tradedPrice'> & { quantity?: number; tradedPrice?: number }

/** An underlying whose initial level, if the product needs one, is today's spot. */
export const underlyingOn = (kind: ProductKind, asset: AssetView): Contract['underlyings'][number] => ({
  assetId: asset.id,
  initialLevel: isRebased(kind) ? (asset.spot && toFigures(asset.spot.value, 7)) || undefined : undefined,
})

/** The initial value of a term. `spot` is in the contract's units: 100 if the assets are rebased. */
function defaultValue(term: Term, spot: number, { length: assets, 0: { stepsPerYear } }: AssetView[]): unknown {
  if (term.input === 'choice') return term.options[0]
  if (term.input === 'switch' || term.defaultValue === undefined) return term.defaultValue
  if (term.input === 'steps') return Math.ceil((term.defaultValue * stepsPerYear) / STEP_LENGTHS.daily)
  if (term.input === 'weights') return Array.from({ length: assets }, () => 1 / assets)
  if (term.input !== 'level' && term.input !== 'levels') return term.defaultValue
  const level = toFigures(term.defaultValue * spot, 4)
  return term.input === 'level' ? level : Array.from({ length: assets }, () => level)
}

/** A product's default terms, on the first one or two of `candidates`. */
export function defaultContract(kind: ProductKind, candidates: AssetView[]): Pick<Contract, 'terms' | 'underlyings'> {
  const assets = candidates.slice(0, isRebased(kind) ? 2 : 1)
  const spot = isRebased(kind) ? 100 : (assets[0].spot?.value ?? 100)
  const terms = Object.fromEntries(products[kind].terms.map((term) => [term.key, defaultValue(term, spot, assets)]))
  return { terms: { ...terms, kind }, underlyings: assets.map((asset) => underlyingOn(kind, asset)) }
}

/**
 * The assets that a ticket offers, with the likeliest first. An exchange rate with no model, of which one import may
 * bring dozens, and an expired future are offered only if `kept` names them.
 */
export function offeredAssets({ assets, settings }: BookMarket, kept: number[] = []): AssetView[] {
  const isDormant = ({ kind, model, future }: AssetView) =>
    (kind === 'currency' && !model) || (future !== null && future.expiry <= settings.valuationDate)
  const rank = ({ model, kind }: AssetView) => 2 * Number(!model) + Number(kind !== 'spot')
  return assets.filter((asset) => kept.includes(asset.id) || !isDormant(asset)).sort((a, b) => rank(a) - rank(b))
}

export function newDraft(market: BookMarket): Draft {
  const { valuationDate } = market.settings
  const assets = offeredAssets(market)
  const inAYear = calendarOf(market, [assets[0].id]).addSteps(valuationDate, 1, 1)
  return {
    ...defaultContract('european', assets),
    side: 'seller',
    quantity: 1000,
    tradedPrice: undefined,
    tradeDate: valuationDate,
    expiry: [inAYear, assets[0].future?.expiry ?? inAYear].sort()[0],
    hedgeEverySteps: 1,
    hedging: {},
    counterparty: '',
    note: '',
  }
}

/** `trade` must be as booked, not as adjusted for splits. */
export function draftOf(trade: Trade): Draft {
  const { side, quantity, tradedPrice, tradeDate, exercisedOn, counterparty, note, account, fees, origin, closes } =
    trade
  const position = { side, quantity, tradedPrice, tradeDate, exercisedOn, counterparty, note }
  return structuredClone({ ...contractOf(trade), ...position, account, fees, origin, closes })
}

/** The draft as a position, in the currency of its estimate. A missing or invalid quantity counts as 0. */
export const draftPosition = ({ side, quantity }: Draft, settings: BookSettings, estimate: PricingInputs): Position =>
  positionOf({ side, quantity: Math.max(0, quantity || 0) }, settings, estimate)
