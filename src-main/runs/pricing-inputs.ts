import { InputError, parseInput } from '../../src-engine/base/input.ts'
import { warning, warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { withLaterDates } from '../../src-engine/job/exercise-dates.ts'
import { parseJobOn, type Job } from '../../src-engine/job/job.ts'
import { marketSchema, type Asset, type Market } from '../../src-engine/market/market.ts'
import { curveOf, exchangeRate, isForeign, majorOf, modelledCurrency } from '../domain/currency.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import { calendarOf } from '../domain/market-calendars.ts'
import { borrowingOf } from '../domain/proxy.ts'
import { staleInputs, staleInputWarnings } from '../domain/stale-inputs.ts'
import { assetIdsOf, productOf, type Contract } from '../domain/trade.ts'
import type { PricingInputs } from '../domain/valuation.ts'
import type { MarketState } from '../market-data/market-state.ts'
import { assetById, dividendsAhead, engineMarket } from './engine-market.ts'
import { currenciesOf, quotingOf, type Quoting } from './quoting.ts'

export { assetById, engineMarket } from './engine-market.ts'

function dataWarnings(state: MarketState, assetIds: number[]): Warning[] {
  const { valuationDate, curve } = state.settings
  const warnings = assetIds.flatMap((id) => {
    const asset = assetById(state, id)
    const { name, fit, span, conditions } = borrowingOf(state.assets, asset)?.lender ?? asset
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

interface ContractMarket {
  /** Its assets are in their own prices. The currency of payment has a spot of 1. */
  market: Market
  currencyIds: number[]
  warnings: Warning[]
}

function contractMarket(state: MarketState, contract: Contract, quoting: Quoting): ContractMarket {
  const [assetIds, { assets, currencies, currency, settlement }] = [assetIdsOf(contract), quoting]
  const rates = currenciesOf(state, contract).foreign.map((code) => modelledCurrency(state, code))
  const twice = rates.find(({ id }) => assetIds.includes(id))
  if (twice)
    throw new InputError(
      `${twice.name} cannot be both an underlying and the currency of its payments or of another underlying.`,
    )
  // An option on a currency cannot be valued without that currency's curve.
  for (const { kind, name } of assets) if (kind === 'currency') curveOf(state, name)

  const currencyIds = rates.map(({ id }) => id)
  const life = { calendar: calendarOf(state, assetIds), expiry: contract.expiry }
  const { market, unknown, warnings } = engineMarket(state, [...assetIds, ...currencyIds], life)
  // The cost of a contract that pays in its assets' currency does not depend on their correlation with that currency.
  const needed = settlement === 'foreign' && rates.length > 0 ? engineMarket(state, assetIds, life).unknown : unknown
  if (needed.length > 0) throw new InputError(`There is no correlation between ${needed[0]}. Set it in Market data.`)
  const uncorrelated = unknown.map((pair) =>
    warning('currency-correlation-missing', `No correlation is set between ${pair}, so it is taken as 0.`),
  )

  const withCurrencies = {
    ...market,
    assets: currencies.map((code, m) => ({
      ...market.assets[m],
      ...(isForeign(code, state.settings) && { currency: majorOf(code).code }),
    })),
    currencies: market.assets.slice(assets.length).map(({ name, spot, model }) => ({
      name,
      spot: name === majorOf(currency).code ? 1 : spot,
      curve: curveOf(state, name),
      model,
    })),
  }
  return {
    market: parseInput(marketSchema, rates.length > 0 ? withCurrencies : market),
    currencyIds,
    warnings: [...dataWarnings(state, [...assetIds, ...currencyIds]), ...warnings, ...uncorrelated],
  }
}

const contractMarkets = new WeakMap<MarketState, Map<string, ContractMarket>>()

/** Thousands of trades share a few markets, so each is built once. */
function sharedMarket(state: MarketState, contract: Contract, quoting: Quoting): ContractMarket {
  const known = contractMarkets.get(state) ?? contractMarkets.set(state, new Map()).get(state)!
  const dividends = quoting.assets.map(
    (asset) => dividendsAhead(asset, state.settings.valuationDate, contract.expiry).length,
  )
  const key = JSON.stringify([assetIdsOf(contract), quoting.currency, quoting.settlement, dividends])
  return known.get(key) ?? known.set(key, contractMarket(state, contract, quoting)).get(key)!
}

const inUnits = ({ cashDividends, ...asset }: Asset, units: number): Asset => ({
  ...asset,
  spot: asset.spot * units,
  cashDividends: cashDividends?.map(([step, amount]) => [step, amount * units]),
})

/** The engine's terms of settlement. A contract that is wholly in the book's currency has none. */
function settlementTerms({ settings }: MarketState, { currencies = [] }: Market, { currency, settlement }: Quoting) {
  if (currencies.length === 0) return {}
  return {
    settlement,
    ...(settlement === 'quanto' && isForeign(currency, settings) && { paidIn: majorOf(currency).code }),
  }
}

/**
 * The real units behind one unit of each of the job's hedges. The job's money is the trade's currency at today's rate R.
 * One unit of a job's asset is then worth scale·S·x·R in the book's currency, where x is the job's rate for the asset's
 * currency, and one real unit is worth S·X.
 */
function realUnits(state: MarketState, { currencies = [] }: Market, quoting: Quoting, scales: number[]): number[] {
  const rateOf = (code: string) => exchangeRate(state, code).rate
  const jobRate = (code: string) => currencies.find(({ name }) => name === majorOf(code).code)?.spot ?? 1
  const unitsIn = (code: string) => (jobRate(code) * rateOf(quoting.currency)) / rateOf(code)
  return [
    ...quoting.currencies.map((code, m) => scales[m] * unitsIn(code)),
    ...currencies.map(({ name }) => unitsIn(name)),
  ]
}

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

/** The steps to a contract's expiry. One that settles on the opening has its last close on the day before. */
export function stepsLeft(state: MarketState, contract: Contract, stepsPerYear: number): number {
  const steps = calendarOf(state, assetIdsOf(contract)).stepsBetween(
    state.settings.valuationDate,
    contract.expiry,
    stepsPerYear,
  )
  return contract.listing?.settlesOn === 'open' && stepsPerYear === STEP_LENGTHS.daily ? steps - 1 : steps
}

/** What a contract's life so far adds to its job. */
export interface PastFixings {
  /** A path-dependent contract's fixings so far, and the steps that it has left. */
  history?: number[][]
  tenorSteps?: number
  /** The steps since the trade date of an option whose exercise dates count from it. */
  elapsedSteps?: number
}

/**
 * Turns a contract into a job, on the state's date and market. Throws an `InputError` that says what is missing.
 * `shares` is the number of today's shares that a single-asset contract's terms treat as one.
 */
export function pricingInputs(
  state: MarketState,
  contract: Contract,
  past: PastFixings = {},
  shares = 1,
): PricingInputs {
  const { valuationDate, paths, seed, confidence } = state.settings
  const { expiry, hedgeEverySteps, hedging } = contract
  if (expiry <= valuationDate) throw InputError.at('trade.expiry', `must be after the valuation date, ${valuationDate}`)

  const quoting = quotingOf(state, contract)
  const expired = quoting.assets.find(({ future }) => future && future.expiry < expiry)
  if (expired)
    throw InputError.at(
      'trade.expiry',
      `must not be after that of the future ${expired.name}, ${expired.future!.expiry}`,
    )
  const { market, currencyIds, warnings } = sharedMarket(state, contract, quoting)
  const assetUnits = quoting.scales.map((scale) => scale * shares)
  const tenorSteps = past.tenorSteps ?? Math.max(1, stepsLeft(state, contract, market.stepsPerYear))
  const terms = { ...contract.terms }
  delete terms.settlement
  const product = productOf({ ...terms, ...settlementTerms(state, market, quoting) }, tenorSteps)
  const job = checkedJob(
    { ...market, assets: market.assets.map((asset, m) => inUnits(asset, assetUnits[m])) },
    {
      product: withLaterDates(product, past.elapsedSteps ?? 0),
      settings: { ...hedging, paths, validationPaths: paths, seed, confidence, hedgeEverySteps },
      ...(past.history && { history: past.history }),
    },
  )
  const { currency } = quoting
  const factorUnits = realUnits(state, market, quoting, assetUnits)
  return {
    ...{ job, valuationDate, assetUnits, warnings },
    ...(currency !== state.settings.currency && { currency, exchangeRate: exchangeRate(state, currency).rate }),
    ...(currencyIds.length > 0 && { currencyIds }),
    ...(factorUnits.some((units, k) => units !== assetUnits[k]) && { factorUnits }),
  }
}
