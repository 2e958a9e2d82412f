// The book's assets as a market for the engine.
import { InputError } from '../../src-engine/base/input.ts'
import { warningIf } from '../../src-engine/base/warnings.ts'
import type { Asset, Market } from '../../src-engine/market/market.ts'
import { isPositiveDefinite, repairCorrelation } from '../../src-engine/numerics/correlation-matrix.ts'
import { conditionedModel, correlationBetween, type AssetView } from '../domain/asset.ts'
import type { Calendar } from '../domain/calendar.ts'
import type { Dividend } from '../domain/dividends.ts'
import { assetCalendar } from '../domain/market-calendars.ts'
import { proxyFault } from '../domain/proxy.ts'
import type { MarketState } from '../market-data/market-state.ts'

export function assetById({ assets }: MarketState, id: number): AssetView {
  const asset = assets.find((one) => one.id === id)
  if (!asset) throw new InputError('One of its underlyings is no longer in the book. Edit the trade to choose another.')
  return asset
}

/** The cash dividends after `date`. A projection runs for years, so it is cut at `until`. Entered ones are all kept. */
export const dividendsAhead = ({ dividends }: AssetView, date: string, until = '9999'): Dividend[] =>
  dividends.cash.filter(({ exDate }) => exDate > date && (dividends.source === 'entered' || exDate <= until))

function engineAsset(asset: AssetView, date: string, calendar: Calendar, until?: string): Asset {
  const { name, kind, spot, fundingSpread, tradingCost, stepsPerYear, discounting } = asset
  if (spot && spot.value <= 0) {
    throw new InputError(
      `${name} closed at ${spot.value} on ${spot.date}, and the models cannot start from a price at or below 0. Set its spot in Market data, or move the valuation date.`,
    )
  }
  const model = conditionedModel(asset)
  if (!model) throw new InputError(`${name} has no model. Fit one in Market data.`)
  if (!spot)
    throw new InputError(`${name} has no close on or before ${date}. Import one, or set its spot in Market data.`)
  const cashDividends = dividendsAhead(asset, date, until).map(({ exDate, amount }): [number, number] => [
    Math.max(1, calendar.stepsBetween(date, exDate, stepsPerYear)),
    amount,
  ])
  return {
    ...{
      name,
      spot: spot.value,
      dividendYield: asset.dividends.yield,
      fundingSpread,
      cashDividends,
      tradingCost,
      model,
    },
    ...(kind === 'future' && { future: true }),
    ...(kind === 'currency' && discounting && { depositCurve: discounting.curve }),
  }
}

/** The step that all of a contract's assets are modelled on. */
export function commonSteps(assets: AssetView[]): number {
  const other = assets.find(({ stepsPerYear }) => stepsPerYear !== assets[0].stepsPerYear)
  if (other)
    throw new InputError(`${assets[0].name} and ${other.name} are modelled on different steps. Fit them on the same.`)
  return assets[0].stepsPerYear
}

/**
 * The market of the given assets, each in its own prices, on the book's curve. An exchange rate is one more asset.
 * `unknown` lists the pairs with no correlation, which are given 0. Pairs measured over different windows need not make a
 * valid matrix; the nearest valid one is then used, with a warning. A contract gives its `calendar` and its expiry.
 */
export function engineMarket(state: MarketState, assetIds: number[], life?: { calendar: Calendar; expiry: string }) {
  const { valuationDate, curve } = state.settings
  const assets = assetIds.map((id) => assetById(state, id))
  const fault = assets.map((asset) => proxyFault(state.assets, asset)).find(Boolean)
  if (fault) throw new InputError(`${fault} Choose another lender in Market data, or fit this one.`)
  const unknown: string[] = []
  const pairwise = assets.map((a, i) =>
    assets.map((b, j) => {
      if (i === j) return 1
      const known = correlationBetween(state.correlations, a.id, b.id)
      if (!known && i < j) unknown.push(`${a.name} and ${b.name}`)
      return known?.noise ?? 0
    }),
  )
  const valid = isPositiveDefinite(pairwise)
  const market: Market = {
    stepsPerYear: commonSteps(assets),
    assets: assets.map((asset) =>
      engineAsset(asset, valuationDate, life?.calendar ?? assetCalendar(asset, state.settings), life?.expiry),
    ),
    correlation: valid ? pairwise : repairCorrelation(pairwise),
    curve: curve ?? { rate: 0 },
  }
  const warnings = warningIf(
    !valid,
    'correlation-repaired',
    'The correlations contradict one another, so the nearest valid correlation matrix was used.',
  )
  return { market, unknown, warnings }
}
