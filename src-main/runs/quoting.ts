// How a contract reads its underlyings' prices, and the exchange rates that it is exposed to.
import type { AssetView } from '../domain/asset.ts'
import { currencyAsset, currencyOf, exchangeRate, isForeign, majorOf } from '../domain/currency.ts'
import { daysBetween, STEP_LENGTHS } from '../domain/dates.ts'
import { denominationOf, tradeCurrency, type Denomination } from '../domain/denomination.ts'
import { assetIdsOf, isRebased, type Contract } from '../domain/trade.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { assetById } from './engine-market.ts'

/** The level of a rebased asset at its initial fixing. */
export const PAR = 100

export interface Quoting extends Denomination {
  assets: AssetView[]
  /** Each asset's currency. */
  currencies: string[]
  /** The contract reads an asset as its price × scale. A composite also multiplies by the exchange rate, if it is foreign. */
  scales: number[]
  /** For each asset, the currency whose rate multiplies its price, or null. */
  convertedFrom: (string | null)[]
}

export function quotingOf(state: MarketState, contract: Contract): Quoting {
  const { settings } = state
  const assets = assetIdsOf(contract).map((id) => assetById(state, id))
  const currencies = assets.map((asset) => currencyOf(asset, settings))
  const named = assets.map(({ name }, m) => ({ name, currency: currencies[m] }))
  const { currency, settlement } = denominationOf(contract, named, settings.currency)
  const isComposite = settlement === 'composite'
  // Levels are in the trade's own unit of money, except for a quanto's and for the initial levels of other contracts.
  const inTradeUnit = isComposite || (settlement === 'foreign' && !isRebased(contract.terms.kind))
  const scales = contract.underlyings.map(({ initialLevel }, m) => {
    const unit =
      isComposite && isForeign(currencies[m], settings)
        ? 1 / exchangeRate(state, currency).rate
        : majorOf(currency).perMajor
    return (initialLevel ? PAR / initialLevel : 1) * (inTradeUnit ? unit / majorOf(currencies[m]).perMajor : 1)
  })
  const convertedFrom = currencies.map((code) => (isComposite && isForeign(code, settings) ? majorOf(code).code : null))
  return { currency, settlement, assets, currencies, scales, convertedFrom }
}

/** A contract's currency, and all the foreign currencies behind it. This works for a contract that cannot be valued too. */
export function currenciesOf(
  { assets, settings }: MarketState,
  contract: Contract,
): { currency: string; foreign: string[] } {
  const own = assetIdsOf(contract)
    .flatMap((id) => assets.find((asset) => asset.id === id) ?? [])
    .map((asset) => currencyOf(asset, settings))
  const currency = tradeCurrency(contract, own, settings.currency)
  const foreign = [...own, currency].filter((code) => isForeign(code, settings)).map((code) => majorOf(code).code)
  return { currency, foreign: [...new Set(foreign)] }
}

/** The underlyings, and those of the exchange rates behind a contract that the book has. */
export const exposedIdsOf = (state: MarketState, contract: Contract): number[] => [
  ...assetIdsOf(contract),
  ...currenciesOf(state, contract).foreign.flatMap((code) => currencyAsset(state.assets, code)?.id ?? []),
]

/** In calendar days. A daily rate is carried over a long weekend, or over a week of holidays such as Japan's in May. */
const LONGEST_CARRY = { [STEP_LENGTHS.daily]: 7, [STEP_LENGTHS.weekly]: 10, [STEP_LENGTHS.monthly]: 35 }

/**
 * The book's currency for one unit of `code`, at the last rate up to a date. If that rate is too old, or there is none and
 * today's stands in, `isOwn` is false. Throws an `InputError` if the book has no rate at all.
 */
export function rateOn(
  book: BookFile,
  state: MarketState,
  code: string,
  date: string,
): { rate: number; isOwn: boolean } {
  const { asset, rate } = exchangeRate(state, code)
  if (!asset || (date >= state.settings.valuationDate && asset.spot!.date === null)) return { rate, isOwn: true }
  const close = book.assets.lastClose(asset.id, date)
  if (!close || close.value <= 0) return { rate, isOwn: false }
  const isOwn = daysBetween(close.date!, date) <= LONGEST_CARRY[asset.stepsPerYear]
  return { rate: close.value / majorOf(code).perMajor, isOwn }
}
