// The instruments that an overlay may choose from.
import { tenorYears, type Job, type Settings } from '../job/job.ts'
import { forwardAt, forwardLaw } from '../market/carry.ts'
import type { Market } from '../market/market.ts'
import { evenlySpaced } from '../numerics/arrays.ts'
import { blackScholes, type Right } from '../numerics/black-scholes.ts'
import { nearest } from '../numerics/collections.ts'
import { toFigures } from '../numerics/rounding.ts'
import { variablesOf } from '../ohmc/layout.ts'
import type { BookJob, Position } from '../portfolio/joint-paths.ts'
import { products, type Product } from '../products/index.ts'
import type { OverlayChoices } from './choices.ts'

/** A two-sided quote. */
export interface ListedOption {
  expiry: string
  tenorSteps: number
  right: Right
  strike: number
  bid: number
  ask: number
}

/** One of a book's assets: which of its markets it is in, and where it stands there. */
export interface AssetIndex {
  market: number
  asset: number
}

/** How an instrument is itself hedged. */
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
  product: Extract<Product, { kind: 'european' | 'variance-swap' }>
  hedgeSettings: HedgeSettings
  /** Half the gap from bid to ask, for one unit. */
  halfSpread: number
  /** Without one, its mid price is its average hedging cost. */
  quote?: ListedOption
}

const STRIKE_SCORES = evenlySpaced(-2, 2, 9)
/** The strikes and barriers of this many trades on an asset are offered too, if within so many deviations. */
const TRADES_MATCHED = 4
const FURTHEST_LEVEL = 3
const SWAP_NOTIONAL = 100

export const marketOfOne = ({ markets }: Pick<BookJob, 'markets'>, { market, asset }: AssetIndex): Market => ({
  ...markets[market],
  assets: [markets[market].assets[asset]],
  correlation: undefined,
})

/** The shortest, the middle and the longest that matter. A path-dependent trade has risk before its expiry too. */
function tenorsFor(held: Product[]): number[] {
  const all = held.flatMap(({ kind, tenorSteps }) =>
    products[kind].follow ? [Math.ceil(tenorSteps / 2), tenorSteps] : tenorSteps,
  )
  const sorted = [...new Set(all)].sort((a, b) => a - b)
  return [...new Set([sorted[0], sorted[sorted.length >> 1], sorted.at(-1)!])]
}

/** A position's strikes and barriers on its m-th asset, as shares of that asset's spot. */
function levelsOf({ product, market }: Job, m: number): number[] {
  const terms = product as Record<string, unknown>
  return products[product.kind].terms.flatMap(({ key, input }) => {
    const level = input === 'levels' ? (terms[key] as number[])[m] : input === 'level' && terms[key]
    return typeof level === 'number' ? level / market.assets[m].spot : []
  })
}

/** Options hedged as the trade is share its hedge's errors, which then cancel. */
function mannerOf({ job: { settings }, policy }: Position): HedgeSettings {
  const { hedgeEverySteps, basis, nodes, nodePlacement, volatility, trailingSteps, transactionCosts } = settings
  const state = variablesOf(policy.layout).some(({ kind }) => kind.endsWith('volatility')) ? 'full' : 'spot'
  return { hedgeEverySteps, basis, nodes, nodePlacement, state, volatility, trailingSteps, transactionCosts }
}

/** What is asked for on one asset. `levels` are the trades' own, as shares of the spot. */
type Wants = OverlayChoices & { market: Market; levels: number[] }

/** Out of the money, unless only puts will do. */
function optionsWanted({ market, levels, strikes, instruments, spread }: Wants, tenorSteps: number) {
  const [{ spot, model }] = market.assets
  const { years, income, ...law } = forwardLaw(market, 0, tenorSteps)
  const [forward, width] = [forwardAt(market, tenorSteps), model.vol * Math.sqrt(years)]
  const ofSpot = (share: number) => toFigures(share * spot, 6)
  const wanted = strikes?.map(ofSpot) ?? [
    ...STRIKE_SCORES.map((score) => toFigures(forward * Math.exp(score * width), 3)),
    ...levels.map(ofSpot).filter((level) => Math.abs(Math.log(level / forward)) < FURTHEST_LEVEL * width),
  ]
  return [...new Set(wanted)].map((strike) => {
    const right: Right = instruments === 'puts' || strike <= forward ? 'put' : 'call'
    const at = (vol: number) => blackScholes(right, spot - income, strike, { ...law, width: vol * Math.sqrt(years) })
    const halfSpread = (at(model.vol + spread / 2) - at(Math.max(model.vol - spread / 2, model.vol / 10))) / 2
    return { product: { kind: 'european', right, strike, tenorSteps } as const, halfSpread }
  })
}

/** At the listed expiry nearest to each tenor, the tightest quote of the strike nearest to each one wanted. */
function listedOptions(wants: Wants, tenors: number[], listed: ListedOption[]) {
  const tightestFirst = [...listed].sort((a, b) => a.ask - a.bid - (b.ask - b.bid))
  const quotes = tenors.flatMap((tenor) => {
    const { tenorSteps } = nearest(listed, (quote) => Math.abs(quote.tenorSteps - tenor))
    return optionsWanted(wants, tenorSteps).flatMap(({ product: { right, strike } }) => {
      const alike = tightestFirst.filter((quote) => quote.tenorSteps === tenorSteps && quote.right === right)
      return alike.length > 0 ? nearest(alike, (quote) => Math.abs(quote.strike - strike)) : []
    })
  })
  return [...new Set(quotes)].map((quote) => {
    const { right, strike, tenorSteps, bid, ask } = quote
    return { product: { kind: 'european', right, strike, tenorSteps } as const, halfSpread: (ask - bid) / 2, quote }
  })
}

function varianceSwap({ market, spread }: Wants, tenorSteps: number) {
  const { vol } = market.assets[0].model
  const strike = Math.min(5, toFigures(vol ** 2, 3))
  return {
    product: { kind: 'variance-swap', tenorSteps, strike, notional: SWAP_NOTIONAL } as const,
    halfSpread: forwardLaw(market, 0, tenorSteps).discount * SWAP_NOTIONAL * vol * spread,
  }
}

/** On each asset of the book, after its largest trades. An asset with no listed options gets model-priced ones. */
export function candidatesFor(
  book: BookJob,
  choices: OverlayChoices,
  listedAt: (place: AssetIndex) => ListedOption[] = () => [],
): Candidate[] {
  const sizeOf = ({ job, quantity }: Position) => quantity * job.market.assets[0].spot * Math.sqrt(tenorYears(job))
  const places = book.markets.flatMap(({ assets }, market) => assets.map((_, asset) => ({ market, asset })))
  return places.flatMap((place) => {
    const held = book.positions
      .filter(({ market, assetIndices }) => market === place.market && assetIndices.includes(place.asset))
      .sort((a, b) => sizeOf(b) - sizeOf(a))
    if (held.length === 0) return []
    const levels = held
      .slice(0, TRADES_MATCHED)
      .flatMap(({ job, assetIndices }) => levelsOf(job, assetIndices.indexOf(place.asset)))
    const [wants, listed] = [{ ...choices, market: marketOfOne(book, place), levels }, listedAt(place)]
    const tenors = tenorsFor(held.map(({ job }) => job.product))
    const options =
      listed.length > 0 ? listedOptions(wants, tenors, listed) : tenors.flatMap((tenor) => optionsWanted(wants, tenor))
    const swaps = tenors.map((tenor) => varianceSwap(wants, tenor))
    const offered = { all: [...options, ...swaps], options, puts: options, 'variance-swaps': swaps }
    return offered[choices.instruments].map((candidate) => ({
      ...place,
      ...candidate,
      hedgeSettings: mannerOf(held[0]),
    }))
  })
}
