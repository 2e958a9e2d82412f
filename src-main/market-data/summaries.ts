// Assets, currencies and correlations as the commands print them.
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { conditionedModel, type AssetView, type Correlation } from '../domain/asset.ts'
import { currencyGaps, currencyOf } from '../domain/currency.ts'
import { dividendsShown } from '../domain/dividends.ts'
import { optionStyleOf } from '../domain/listed-contracts.ts'
import { proxyFault } from '../domain/proxy.ts'
import { staleInputs, staleInputWarnings } from '../domain/stale-inputs.ts'
import type { MarketState } from './market-state.ts'
import { marketWarnings } from './warnings.ts'

const nameOf = ({ assets }: MarketState, id: number | null | undefined) =>
  assets.find((asset) => asset.id === id)?.name ?? null

/** The correlations of any of some assets. `returns` is the figure that the models are matched to. */
export function correlationSummaries(state: MarketState, ids: number[]) {
  const isShown = ({ assetIds }: Correlation) =>
    assetIds.some((id) => ids.includes(id)) && assetIds.every((id) => nameOf(state, id))
  return state.correlations.filter(isShown).map(({ assetIds, noise, measured, borrowed, proxied }) => ({
    assets: assetIds.map((id) => nameOf(state, id)!),
    source: borrowed
      ? 'underlying'
      : proxied
        ? 'proxy'
        : !measured
          ? 'set'
          : measured.asynchronous
            ? 'multi-day'
            : 'same-day',
    daily: measured?.daily ?? null,
    multiDay: measured?.multiDay ?? null,
    returns: measured?.returns ?? null,
    noise,
    sharedSteps: measured?.sharedSteps ?? null,
  }))
}

export const dividendSummary = ({ dividends }: AssetView, date: string) => ({
  ...dividends,
  cash: dividendsShown(dividends, date),
})

function commonSummary(state: MarketState, asset: AssetView) {
  const { id, name, kind, spot, span, fit, fundingSpread, tradingCost, stepsPerYear } = asset
  return {
    id,
    name,
    kind,
    spot: spot?.value ?? null,
    spotDate: spot?.date ?? null,
    calendar: asset.calendar ?? state.settings.calendar,
    history: span && { rows: span.rows, firstDate: span.firstDate, lastDate: span.lastDate },
    fundingSpread,
    tradingCost,
    optionStyle: optionStyleOf(asset),
    hedgeWith: nameOf(state, asset.hedgeWithId),
    stepsPerYear,
    model: conditionedModel(asset),
    fit: fit && { from: fit.from, to: fit.to, method: fit.method },
    correlations: correlationSummaries(state, [id]),
  }
}

export function assetSummary(state: MarketState, asset: AssetView) {
  const { future, dividends, splits, borrowsModel, proxy } = asset
  return {
    ...commonSummary(state, asset),
    currency: currencyOf(asset, state.settings),
    dividendYield: dividends.yield,
    dividends: dividendSummary(asset, state.settings.valuationDate),
    splits,
    ...(proxy && { proxy: { asset: nameOf(state, proxy.assetId), vol: proxy.vol, correlation: proxy.correlation } }),
    future: future && {
      multiplier: future.multiplier,
      expiry: future.expiry,
      underlying: nameOf(state, future.underlyingId),
      borrowsModel,
    },
  }
}

export const currencySummary = (state: MarketState, asset: AssetView) => ({
  code: asset.name,
  quotedIn: state.settings.currency,
  curve: asset.discounting?.curve ?? null,
  curveDate: asset.discounting?.date ?? null,
  ...commonSummary(state, asset),
})

/** What a trade on the asset would be warned of, or would fail for. */
export function assetWarnings(state: MarketState, asset: AssetView): Warning[] {
  const code = asset.kind === 'currency' ? asset.name : currencyOf(asset, state.settings)
  const fault = proxyFault(state.assets, asset)
  return [
    ...(fault ? [warning('proxy-unusable', fault)] : []),
    ...currencyGaps(state, code),
    ...marketWarnings(state, [asset.id], state.settings.valuationDate),
    ...staleInputWarnings(staleInputs(state, [asset.id])),
  ]
}
