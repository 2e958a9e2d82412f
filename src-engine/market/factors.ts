// A market's risk factors are its assets followed by its currencies. Each is simulated, and each serves as a hedge.
import type { Asset, Currency, Market } from './market.ts'

/** A foreign currency is a home asset that earns its own interest rate. */
const asAsset = ({ curve, ...currency }: Currency): Asset => ({
  ...currency,
  dividendYield: 0,
  fundingSpread: 0,
  depositCurve: curve,
})

export const factorsOf = ({ assets, currencies }: Pick<Market, 'assets' | 'currencies'>): Asset[] =>
  currencies?.length ? [...assets, ...currencies.map(asAsset)] : assets

/** A currency's index among the factors. It is undefined for the home currency, which has no name. */
export const currencyFactor = ({ assets, currencies = [] }: Market, name: string | undefined): number | undefined =>
  name === undefined ? undefined : assets.length + currencies.findIndex((currency) => currency.name === name)

/** Today's price of one unit of each factor, in home money. */
export function homePrices(market: Market): number[] {
  const factors = factorsOf(market)
  return factors.map(({ spot, currency }) =>
    currency === undefined ? spot : spot * factors[currencyFactor(market, currency)!].spot,
  )
}

/** The market with each factor's spot or model replaced by what `change` returns. */
export function withFactors(
  market: Market,
  change: (factor: Asset, index: number) => Partial<Pick<Asset, 'spot' | 'model'>>,
): Market {
  const { assets, currencies } = market
  const changes = factorsOf(market).map(change)
  return {
    ...market,
    assets: assets.map((asset, m) => ({ ...asset, ...changes[m] })),
    ...(currencies && { currencies: currencies.map((one, k) => ({ ...one, ...changes[assets.length + k] })) }),
  }
}
