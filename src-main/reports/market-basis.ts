// The market data behind a report, as plain data.
import type { Curve } from '../../src-engine/market/curve.ts'
import { factorsOf } from '../../src-engine/market/factors.ts'
import type { Asset, Market } from '../../src-engine/market/market.ts'
import { calendarName } from '../display/market.ts'
import { correlationBetween, type AssetView, type Correlation } from '../domain/asset.ts'
import { currencyOf } from '../domain/currency.ts'
import { borrowingOf } from '../domain/proxy.ts'
import type { MarketState } from '../market-data/market-state.ts'

export interface AssetBasis extends Pick<AssetView, 'name' | 'kind'>, Pick<Asset, 'model' | 'dividendYield'> {
  /** In `currency`. An exchange rate's is in the book's. */
  spot: number
  /** The date of the close. Null for a spot set by hand. */
  spotDate: string | null
  currency: string
  calendar: string
  /** False for a currency, a future, or an asset whose dividends are all in cash. */
  hasYield: boolean
  /** Where its dividends come from, as a sentence. */
  dividends: string
}

export interface CurveBasis {
  currency: string
  curve: Curve
  /** Where the curve is from. */
  source: string
}

export interface PairBasis extends Pick<Correlation, 'noise' | 'measured'> {
  names: [string, string]
  /** False if the book has no figure for the pair, which is then simulated as uncorrelated. */
  isKnown: boolean
  /** Whether it follows from a model that one of the two borrows. */
  isBorrowed: boolean
}

/** The correlations of one simulated market's noise. */
export interface NoiseBasis {
  names: string[]
  correlation: number[][]
}

export interface MarketBasis {
  bookCurrency: string
  stepsPerYear: number[]
  assets: AssetBasis[]
  curves: CurveBasis[]
  pairs: PairBasis[]
  noises: NoiseBasis[]
}

/** A market that figures were simulated in, with the asset behind each of its factors. */
export interface SimulatedMarket {
  market: Market
  ids: number[]
  /** For a trade's own market, whose spots may be rebased: the real ones are then the book's. */
  isRebased?: boolean
}

function carryText({ kind, future, dividends }: AssetView): string {
  if (kind === 'spot') return dividends.basis
  return future ? `None: a future, expiring ${future.expiry}, with a multiplier of ${future.multiplier}.` : ''
}

/** A borrower is marked in every table that names it. */
function markedName({ assets }: MarketState, name: string, id: number): string {
  const asset = assets.find((one) => one.id === id)
  const lender = asset && borrowingOf(assets, asset)?.lender
  return lender ? `${name} (borrows ${lender.name})` : name
}

const curveSource = (date: string | null | undefined) => (date ? `Imported, of ${date}` : 'Set by hand')

const distinctBy = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
]

/** The figures are those that were simulated. Their descriptions are from `state`, which is the book on the same date. */
export function marketBasis(state: MarketState, markets: SimulatedMarket[]): MarketBasis {
  const { settings, correlations } = state
  const factors = markets.flatMap(({ market, ids, isRebased }) =>
    factorsOf(market).flatMap((factor, m) =>
      state.assets.filter(({ id }) => id === ids[m]).map((asset) => ({ factor, asset, isRebased })),
    ),
  )
  const assets = factors.map(({ factor: { name, spot, model, dividendYield }, asset, isRebased }) => ({
    name: markedName(state, name, asset.id),
    ...{ model, dividendYield, kind: asset.kind, currency: currencyOf(asset, settings) },
    spot: isRebased ? (asset.spot?.value ?? spot) : spot,
    spotDate: asset.spot?.date ?? null,
    calendar: calendarName(asset.calendar ?? settings.calendar),
    hasYield: asset.kind === 'spot' && (dividendYield !== 0 || asset.dividends.cash.length === 0),
    dividends: carryText(asset),
  }))
  const home = markets.slice(0, 1).map(({ market: { curve } }) => ({
    currency: settings.currency,
    curve,
    source: settings.curve ? curveSource(settings.curveDate) : 'None, so rates are 0',
  }))
  const foreign = factors.flatMap(({ factor: { name, depositCurve }, asset }) =>
    depositCurve ? { currency: name, curve: depositCurve, source: curveSource(asset.discounting?.date) } : [],
  )
  const pairs = markets.flatMap(({ market, ids }) =>
    factorsOf(market).flatMap((first, m, all) =>
      all.slice(m + 1).map((second, k): PairBasis => {
        const known = correlationBetween(correlations, ids[m], ids[m + 1 + k])
        const noise = market.correlation?.[m][m + 1 + k] ?? 0
        const names: PairBasis['names'] = [
          markedName(state, first.name, ids[m]),
          markedName(state, second.name, ids[m + 1 + k]),
        ]
        return {
          names,
          noise,
          measured: known?.measured ?? null,
          isKnown: Boolean(known),
          isBorrowed: Boolean(known?.borrowed ?? known?.proxied),
        }
      }),
    ),
  )
  return {
    bookCurrency: settings.currency,
    stepsPerYear: [...new Set(markets.map(({ market }) => market.stepsPerYear))],
    assets: distinctBy(assets, ({ name }) => name),
    curves: distinctBy([...home, ...foreign], ({ currency }) => currency),
    pairs: distinctBy(pairs, ({ names }) => String(names.toSorted())),
    noises: markets.flatMap(({ market, ids }) =>
      market.correlation
        ? {
            names: factorsOf(market).map(({ name }, m) => markedName(state, name, ids[m])),
            correlation: market.correlation,
          }
        : [],
    ),
  }
}
