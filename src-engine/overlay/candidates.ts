// The instruments that an overlay may choose from.
import { tenorYears, type Job, type Settings } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { forwardAt, forwardLaw } from '../market/carry.ts'
import type { Market } from '../market/market.ts'
import { evenlySpaced } from '../numerics/arrays.ts'
import { blackScholes, type Right } from '../numerics/black-scholes.ts'
import { nearest } from '../numerics/collections.ts'
import { toFigures } from '../numerics/rounding.ts'
import { variablesOf } from '../ohmc/layout.ts'
import type { BookJob, Position } from '../portfolio/joint-paths.ts'
import { products, type Product } from '../products/index.ts'
import type { TwoSidedQuote } from '../volatility/quote.ts'
import type { OverlayChoices } from './choices.ts'
import { underlies, underlyingOf, type Underlying } from './underlying.ts'

/** A listed option that an overlay may trade, with the model steps from the valuation date to its expiry. */
export type TradableQuote = TwoSidedQuote & { tenorSteps: number }

/** Locates one of a book's assets: the index of its market, and its index in that market. */
export interface AssetIndex {
  market: number
  asset: number
}

/** The settings with which an overlay instrument is itself dynamically hedged. */
export type HedgeSettings = Pick<
  Settings,
  | 'hedgeEverySteps'
  | 'basis'
  | 'nodes'
  | 'nodePlacement'
  | 'state'
  | 'volatility'
  | 'trailingSteps'
  | 'transactionCosts'
>

export interface Candidate extends AssetIndex {
  underlying: Underlying
  product: Extract<Product, { kind: 'european' | 'variance-swap' }>
  hedgeSettings: HedgeSettings
  /** Half the bid-ask spread, per unit. */
  halfSpread: number
  /** The listed quote. Without one, the mid price is the instrument's average hedging cost. */
  quote?: TradableQuote
}

const STRIKE_SCORES = evenlySpaced(-2, 2, 9)
/**
 * The strikes and barriers of this many of an asset's largest trades are candidate strikes too, if they lie within
 * `FURTHEST_LEVEL` standard deviations of the forward.
 */
const TRADES_MATCHED = 4
const FURTHEST_LEVEL = 3
const SWAP_NOTIONAL = 100

/**
 * The shortest, median and longest tenors of the trades. A path-dependent trade also counts at half its tenor, as it
 * has risk before expiry.
 */
function tenorsFor(held: Product[]): number[] {
  const all = held.flatMap(({ kind, tenorSteps }) =>
    products[kind].follow ? [Math.ceil(tenorSteps / 2), tenorSteps] : tenorSteps,
  )
  const sorted = [...new Set(all)].sort((a, b) => a - b)
  return [...new Set([sorted[0], sorted[sorted.length >> 1], sorted.at(-1)!])]
}

/** A position's strikes and barriers on its m-th asset, as shares of that asset's spot. */
function levelsOf(job: Job, m: number): number[] {
  const { product } = job
  const terms = product as Record<string, unknown>
  return products[product.kind].terms.flatMap(({ key, input }) => {
    const level = input === 'levels' ? (terms[key] as number[])[m] : input === 'level' && terms[key]
    return typeof level === 'number' ? level / contractLevels(job)[m] : []
  })
}

/**
 * Copies a trade's hedge settings. Options that are hedged in the same way share its hedge errors, which then cancel.
 */
function hedgeSettingsOf({ job: { settings }, policy }: Position): HedgeSettings {
  const { hedgeEverySteps, basis, nodes, nodePlacement, volatility, trailingSteps, transactionCosts } = settings
  const state = variablesOf(policy.layout).some(({ kind }) => kind.endsWith('volatility')) ? 'full' : 'spot'
  return { hedgeEverySteps, basis, nodes, nodePlacement, state, volatility, trailingSteps, transactionCosts }
}

/** The overlay's choices for one asset. `levels` are its trades' strikes and barriers, as shares of the spot. */
type AssetChoices = OverlayChoices & { market: Market; levels: number[] }

/** Model-priced options at one tenor. They are out of the money, unless only puts were asked for. */
function optionsWanted({ market, levels, strikes, instruments, spread }: AssetChoices, tenorSteps: number) {
  const [{ spot, model }] = market.assets
  const { years, income, ...law } = forwardLaw(market, 0, tenorSteps)
  const [forward, stdDev] = [forwardAt(market, tenorSteps), model.vol * Math.sqrt(years)]
  const ofSpot = (share: number) => toFigures(share * spot, 6)
  const wanted = strikes?.map(ofSpot) ?? [
    ...STRIKE_SCORES.map((score) => toFigures(forward * Math.exp(score * stdDev), 3)),
    ...levels.map(ofSpot).filter((level) => Math.abs(Math.log(level / forward)) < FURTHEST_LEVEL * stdDev),
  ]
  return [...new Set(wanted)].map((strike) => {
    const right: Right = instruments === 'puts' || strike <= forward ? 'put' : 'call'
    const at = (vol: number) => blackScholes(right, spot - income, strike, { ...law, stdDev: vol * Math.sqrt(years) })
    const halfSpread = (at(model.vol + spread / 2) - at(Math.max(model.vol - spread / 2, model.vol / 10))) / 2
    return { product: { kind: 'european', right, strike, tenorSteps } as const, halfSpread }
  })
}

/** At the listed expiry nearest to each tenor, the tightest quote of the strike nearest to each one wanted. */
function listedOptions(choicesForAsset: AssetChoices, tenors: number[], listed: TradableQuote[]) {
  const tightestFirst = [...listed].sort((a, b) => a.ask - a.bid - (b.ask - b.bid))
  const quotes = tenors.flatMap((tenor) => {
    const { tenorSteps } = nearest(listed, (quote) => Math.abs(quote.tenorSteps - tenor))
    return optionsWanted(choicesForAsset, tenorSteps).flatMap(({ product: { right, strike } }) => {
      const alike = tightestFirst.filter((quote) => quote.tenorSteps === tenorSteps && quote.right === right)
      return alike.length > 0 ? nearest(alike, (quote) => Math.abs(quote.strike - strike)) : []
    })
  })
  return [...new Set(quotes)].map((quote) => {
    const { right, strike, tenorSteps, bid, ask } = quote
    return { product: { kind: 'european', right, strike, tenorSteps } as const, halfSpread: (ask - bid) / 2, quote }
  })
}

function varianceSwap({ market, spread }: AssetChoices, tenorSteps: number) {
  const { vol } = market.assets[0].model
  const strike = Math.min(5, toFigures(vol ** 2, 3))
  return {
    product: { kind: 'variance-swap', tenorSteps, strike, notional: SWAP_NOTIONAL } as const,
    halfSpread: forwardLaw(market, 0, tenorSteps).discount * SWAP_NOTIONAL * vol * spread,
  }
}

/**
 * The candidates on each asset of the book, matched to its largest trades. An asset with no listed options gets
 * model-priced ones. `rateAt` gives the home money for one unit of an asset's prices, where the market does not.
 */
export function candidatesFor(
  book: BookJob,
  choices: OverlayChoices,
  listedAt: (place: AssetIndex) => TradableQuote[] = () => [],
  rateAt?: (place: AssetIndex) => number,
): Candidate[] {
  const sizeOf = ({ job, quantity }: Position) => quantity * job.market.assets[0].spot * Math.sqrt(tenorYears(job))
  const places = book.markets.flatMap(({ assets }, market) => assets.map((_, asset) => ({ market, asset })))
  return places.flatMap((place) => {
    const held = book.positions
      .filter((position) => position.market === place.market && underlies(position, place.asset))
      .sort((a, b) => sizeOf(b) - sizeOf(a))
    if (held.length === 0) return []
    const levels = held
      .slice(0, TRADES_MATCHED)
      .flatMap(({ job, assetIndices }) => levelsOf(job, assetIndices.indexOf(place.asset)))
    const underlying = underlyingOf(book.markets[place.market], place.asset, held[0], rateAt?.(place))
    const [choicesForAsset, listed] = [{ ...choices, market: underlying.market, levels }, listedAt(place)]
    const tenors = tenorsFor(held.map(({ job }) => job.product))
    const options =
      listed.length > 0
        ? listedOptions(choicesForAsset, tenors, listed)
        : tenors.flatMap((tenor) => optionsWanted(choicesForAsset, tenor))
    const swaps = tenors.map((tenor) => varianceSwap(choicesForAsset, tenor))
    const offered = { all: [...options, ...swaps], options, puts: options, 'variance-swaps': swaps }
    return offered[choices.instruments].map((candidate) => ({
      ...place,
      underlying,
      ...candidate,
      hedgeSettings: hedgeSettingsOf(held[0]),
    }))
  })
}
