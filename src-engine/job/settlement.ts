// How a contract on foreign assets is settled. With S an asset's price abroad and X its exchange rate, a call pays
//     quanto: (S − K)⁺        composite: (S·X − K)⁺        foreign: X·(S − K)⁺
import { currencyFactor, factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import type { Product } from '../products/index.ts'

interface Contract {
  market: Market
  product: Pick<Product, 'settlement' | 'paidIn'>
}

/** The factor of the currency that the contract pays in. It is undefined for home money. */
export const paymentFactor = ({ market, product }: Contract): number | undefined =>
  currencyFactor(market, product.settlement === 'foreign' ? market.assets[0].currency : product.paidIn)

/** For each asset, the factor of the exchange rate that the contract multiplies its price by, if there is one. */
export const compositeFactors = ({ market, product }: Contract): (number | undefined)[] =>
  market.assets.map(({ currency }) =>
    product.settlement === 'composite' ? currencyFactor(market, currency) : undefined,
  )

const spotsOf = (market: Market) => factorsOf(market).map(({ spot }) => spot)

/** The assets' prices as the contract's terms read them, given every factor's price, which is today's by default. */
export const contractLevels = (contract: Contract, prices: readonly number[] = spotsOf(contract.market)): number[] =>
  compositeFactors(contract).map((k, m) => (k === undefined ? prices[m] : prices[m] * prices[k]))

/** The home money that one unit of payment is worth, given every factor's price, which is today's by default. */
export function paymentRate(contract: Contract, prices: readonly number[] = spotsOf(contract.market)): number {
  const k = paymentFactor(contract)
  return k === undefined ? 1 : prices[k]
}

/** Yields [field, message] for each way in which the settlement does not suit the market. */
export function* settlementConflicts({ market, product }: Contract): Generator<[string, string]> {
  const { settlement, paidIn } = product
  const { assets, currencies = [] } = market
  const foreign = assets.find(({ currency }) => currency !== undefined)
  if (foreign && !settlement)
    yield [
      'product.settlement',
      `is required, as ${foreign.name} is in ${foreign.currency}: quanto, composite or foreign`,
    ]
  if (settlement && !foreign && !paidIn) yield ['product.settlement', 'applies only if an asset has a currency']
  if (settlement === 'foreign' && assets.some(({ currency }) => currency !== assets[0].currency))
    yield ['product.settlement', 'can be foreign only if all the assets are in one currency; use quanto with paidIn']
  if (paidIn !== undefined && settlement !== 'quanto') yield ['product.paidIn', 'applies only to quanto settlement']
  if (paidIn !== undefined && !currencies.some(({ name }) => name === paidIn))
    yield ['product.paidIn', 'must be the name of one of market.currencies']
}
