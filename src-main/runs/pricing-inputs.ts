import { InputError, parseInput } from '../../src-engine/base/input.ts'
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { parseJobOn, type Job } from '../../src-engine/job/job.ts'
import { marketSchema, type Asset, type Market } from '../../src-engine/market/market.ts'
import { isPositiveDefinite, repairCorrelation } from '../../src-engine/numerics/correlation-matrix.ts'
import { conditionedModel, correlationBetween, type AssetView } from '../domain/asset.ts'
import { Calendar } from '../domain/calendar.ts'
import { staleInputs, staleInputWarnings } from '../domain/stale-inputs.ts'
import { productOf, type Contract } from '../domain/trade.ts'
import type { PricingInputs } from '../domain/valuation.ts'
import type { MarketState } from '../market-data/market-state.ts'

/** The level of a rebased asset at its initial fixing. */
const PAR = 100

export function assetById({ assets }: MarketState, id: number): AssetView {
  const asset = assets.find((one) => one.id === id)
  if (!asset) throw new InputError('One of its underlyings is no longer in the book. Edit the trade to choose another.')
  return asset
}

function engineAsset(asset: AssetView, date: string, calendar: Calendar): Asset {
  const { name, spot, dividendYield, fundingSpread, tradingCost, stepsPerYear } = asset
  const model = conditionedModel(asset)
  if (!model) throw new InputError(`${name} has no model. Fit one in Market data.`)
  if (!spot)
    throw new InputError(`${name} has no close on or before ${date}. Import one, or set its spot in Market data.`)
  const cashDividends = asset.cashDividends
    .filter(({ exDate }) => exDate > date)
    .map(({ exDate, amount }): [number, number] => [
      Math.max(1, calendar.stepsBetween(date, exDate, stepsPerYear)),
      amount,
    ])
  return { name, spot: spot.value, dividendYield, fundingSpread, cashDividends, tradingCost, model }
}

/** The step that all of a contract's assets are modelled on. */
export function commonSteps(assets: AssetView[]): number {
  const other = assets.find(({ stepsPerYear }) => stepsPerYear !== assets[0].stepsPerYear)
  if (other)
    throw new InputError(`${assets[0].name} and ${other.name} are modelled on different steps. Fit them on the same.`)
  return assets[0].stepsPerYear
}

/**
 * The market of the given assets, for the engine. `unknown` lists the pairs with no correlation, which are given 0.
 * Pairs measured over different windows need not make a valid matrix; the nearest valid one is then used, with a warning.
 */
export function engineMarket(state: MarketState, assetIds: number[]) {
  const { valuationDate, curve } = state.settings
  const assets = assetIds.map((id) => assetById(state, id))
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
    assets: assets.map((asset) => engineAsset(asset, valuationDate, new Calendar(state.settings))),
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

function dataWarnings(state: MarketState, assetIds: number[]): Warning[] {
  const { valuationDate, curve } = state.settings
  const warnings = assetIds.flatMap((id) => {
    const { name, fit, span, conditions } = assetById(state, id)
    return [
      ...warningIf(
        span && !conditions,
        'no-recent-returns',
        `${name} has no recent returns, so its model starts from long-run conditions.`,
      ),
      ...warningIf(
        fit && fit.to > valuationDate,
        'fit-after-valuation-date',
        `${name} was fitted on prices up to ${fit?.to}, after the valuation date.`,
      ),
    ]
  })
  if (!curve)
    warnings.push(
      warning('no-curve', 'The book has no discount curve, so interest rates are taken as 0. Set one in Market data.'),
    )
  return [...staleInputWarnings(staleInputs(state, assetIds)), ...warnings]
}

type Checked = { market: Market; warnings: Warning[] }
const checkedMarkets = new WeakMap<MarketState, Map<string, Checked>>()

/** The market of a contract's assets. Thousands of trades share a few, so each is built once. */
function checkedMarket(state: MarketState, assetIds: number[]): Checked {
  const known = checkedMarkets.get(state) ?? checkedMarkets.set(state, new Map()).get(state)!
  const key = String(assetIds)
  if (!known.has(key)) {
    const { market, unknown, warnings } = engineMarket(state, assetIds)
    if (unknown.length > 0)
      throw new InputError(`There is no correlation between ${unknown[0]}. Set it in Market data.`)
    known.set(key, {
      market: parseInput(marketSchema, market),
      warnings: [...dataWarnings(state, assetIds), ...warnings],
    })
  }
  return known.get(key)!
}

const inUnits = ({ cashDividends, ...asset }: Asset, units: number): Asset => ({
  ...asset,
  spot: asset.spot * units,
  cashDividends: cashDividends?.map(([step, amount]) => [step, amount * units]),
})

export const assetUnitsOf = ({ underlyings }: Contract): number[] =>
  underlyings.map(({ initialLevel }) => (initialLevel ? PAR / initialLevel : 1))

/** Parses a job, and renames the fields in any error to those of the ticket. */
function checkedJob(...parts: Parameters<typeof parseJobOn>): Job {
  try {
    return parseJobOn(...parts)
  } catch (error) {
    const onTicket = (field: string) =>
      field
        .replace('product.tenorSteps', 'trade.expiry')
        .replace('product.', 'trade.terms.')
        .replace('settings.volatility', 'trade.hedging.volatility')
    throw new InputError(
      (error as InputError).problems.map(({ field, message }) => ({ field: onTicket(field), message })),
    )
  }
}

/** A path-dependent contract's fixings so far, and the steps that it has left. */
export type PastFixings = { history: number[][]; tenorSteps: number }

/** Turns a contract into a job, on the state's date and market. Throws an `InputError` that says what is missing. */
export function pricingInputs(state: MarketState, contract: Contract, past?: PastFixings): PricingInputs {
  const { valuationDate, paths, seed, confidence } = state.settings
  const { terms, underlyings, expiry, hedgeEverySteps, hedging } = contract
  if (expiry <= valuationDate) throw InputError.at('trade.expiry', `must be after the valuation date, ${valuationDate}`)

  const { market, warnings } = checkedMarket(
    state,
    underlyings.map(({ assetId }) => assetId),
  )
  const assetUnits = assetUnitsOf(contract)
  const tenorSteps =
    past?.tenorSteps ??
    Math.max(1, new Calendar(state.settings).stepsBetween(valuationDate, expiry, market.stepsPerYear))
  const job = checkedJob(
    { ...market, assets: market.assets.map((asset, m) => inUnits(asset, assetUnits[m])) },
    {
      product: productOf(terms, tenorSteps),
      settings: { ...hedging, paths, validationPaths: paths, seed, confidence, hedgeEverySteps },
      ...(past && { history: past.history }),
    },
  )
  return { job, valuationDate, assetUnits, warnings }
}
