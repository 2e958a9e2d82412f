import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import type { Term } from '../../src-engine/products/terms.ts'
import type { AssetView } from '../../src-main/domain/asset.ts'
import type { BookView } from '../../src-main/domain/book-view.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { STEP_LENGTHS } from '../../src-main/domain/dates.ts'
import { positionOf, type Position } from '../../src-main/domain/position.ts'
import type { BookSettings } from '../../src-main/domain/settings.ts'
import { contractOf, isRebased, type Contract, type Trade, type TradeDraft } from '../../src-main/domain/trade.ts'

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

/** Sorts the assets that have a model first. */
export const byReadiness = (assets: AssetView[]): AssetView[] =>
  [...assets].sort((a, b) => Number(!a.model) - Number(!b.model))

export function newDraft({ assets, settings }: BookView): Draft {
  const { valuationDate } = settings
  return {
    ...defaultContract('european', byReadiness(assets)),
    side: 'seller',
    quantity: 1000,
    tradedPrice: undefined,
    tradeDate: valuationDate,
    expiry: new Calendar(settings).addSteps(valuationDate, 1, 1),
    hedgeEverySteps: 1,
    hedging: {},
    counterparty: '',
    note: '',
  }
}

export function draftOf(trade: Trade): Draft {
  const { side, quantity, tradedPrice, tradeDate, counterparty, note } = trade
  return { ...structuredClone(contractOf(trade)), side, quantity, tradedPrice, tradeDate, counterparty, note }
}

/** The draft as a position. A missing or invalid quantity counts as 0. */
export const draftPosition = ({ side, quantity }: Draft, settings: BookSettings): Position =>
  positionOf({ side, quantity: Math.max(0, quantity || 0) }, settings)
