// Jobs on foreign assets under constant volatility, with their closed forms: Reiner's, Garman and Kohlhagen's, and Stulz's.
import reference from './currencies.json' with { type: 'json' }

export const DRIFTS = reference.drifts

const lognormal = (mu, vol) => ({ kind: 'garch', mu, vol, alpha: 0, beta: 0 })

export function foreignMarket(correlation, [muAsset, muCurrency] = [0.05, 0]) {
  const { spot, fx, assetVol, currencyVol, domesticRate, foreignRate, dividendYield } = reference.market
  return {
    assets: [{ name: 'share', spot, dividendYield, currency: 'EUR', model: lognormal(muAsset, assetVol) }],
    currencies: [{ name: 'EUR', spot: fx, curve: { rate: foreignRate }, model: lognormal(muCurrency, currencyVol) }],
    correlation: [
      [1, correlation],
      [correlation, 1],
    ],
    curve: { rate: domesticRate },
  }
}

/** Every case at one pair of drifts: its `name`, its `job` without settings, and its `price`, `shares` and `currencies`. */
export function currencyCases(drifts) {
  const [muAsset, muCurrency] = drifts
  const onOneAsset = ['quanto', 'composite', 'foreign'].flatMap((settlement) =>
    reference[settlement].map(({ right, strike, correlation = -0.5, price, shares, currencyIfFundedAbroad }) => ({
      name: `${settlement} ${right} at correlation ${correlation}`,
      job: {
        market: foreignMarket(correlation, drifts),
        product: { kind: 'european', right, strike, tenorSteps: 252, settlement },
      },
      price,
      shares: [shares],
      currencies: [currencyIfFundedAbroad],
    })),
  )
  const onCurrencies = reference.currencyOptions.map(({ right, spot, strike, years, vol, ...one }) => ({
    name: `${right} on a currency at ${spot}`,
    job: {
      market: {
        assets: [{ name: 'EUR', spot, depositCurve: { rate: one.foreignRate }, model: lognormal(muCurrency, vol) }],
        curve: { rate: one.domesticRate },
      },
      product: { kind: 'european', right, strike, tenorSteps: 252 * years },
    },
    price: one.price,
    shares: [one.currencyHeld],
    currencies: [],
  }))
  const { inputs, cases } = reference.quantoBestOf
  const names = ['EUR', 'CHF']
  const onTwoAssets = cases.map(({ right, price, shares, currencyIfFundedAbroad }) => ({
    name: `quanto best-of ${right}`,
    job: {
      market: {
        assets: names.map((currency, m) => ({
          name: `share ${m + 1}`,
          spot: inputs.spots[m],
          dividendYield: inputs.dividendYields[m],
          currency,
          model: lognormal(muAsset, inputs.assetVols[m]),
        })),
        currencies: names.map((name, k) => ({
          name,
          spot: inputs.fx[k],
          curve: { rate: inputs.foreignRates[k] },
          model: lognormal(muCurrency, inputs.currencyVols[k]),
        })),
        correlation: inputs.correlation,
        curve: { rate: inputs.domesticRate },
      },
      product: { kind: 'best-of', right, strikes: inputs.strikes, tenorSteps: 252, settlement: 'quanto' },
    },
    price,
    shares,
    currencies: currencyIfFundedAbroad,
  }))
  return [...onOneAsset, ...onCurrencies, ...onTwoAssets]
}
