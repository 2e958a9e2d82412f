import { describe, expect, it } from 'vitest'
import { parseJob, price } from '../../../src-engine/index.ts'
import { gainsOverStep } from '../../../src-engine/market/carry.ts'
import { blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { factorHedges } from '../../../src-engine/valuation/result.ts'
import { stressContract } from '../../../src-engine/valuation/stress.ts'
import { currencyCases, DRIFTS, foreignMarket } from '../../reference/currency-cases.ts'
import { expectNear } from '../../support/checks.ts'

const SETTINGS = { paths: 20_000, hedgeEverySteps: 2 }
const call = (settlement, more = {}) => ({
  kind: 'european',
  right: 'call',
  strike: 100,
  tenorSteps: 63,
  settlement,
  ...more,
})

/** Black's price of a quarter-year call, whose forward grows at `drift` and which is discounted at `rate`. */
const black = (spot, strike, drift, rate, vol = 0.25) =>
  blackScholes('call', spot, strike, { growth: Math.exp(drift / 4), discount: Math.exp(-rate / 4), stdDev: vol / 2 })

describe('the closed forms', () => {
  // Each kind of settlement at a different pair of drifts. test/reference/currencies.ts runs them all.
  const names = ['quanto call', 'quanto put', 'composite call', 'foreign put', 'put on a currency']
  it.each(names.map((name, i) => [name, DRIFTS[i]]))('%s, at drifts %j', (name, drifts) => {
    const { job, ...exact } = currencyCases(drifts).find((one) => one.name.startsWith(name))
    const result = price({ ...job, settings: SETTINGS })
    expectNear(result.averageHedgingCost, exact.price, 0.005 * exact.price)
    expectNear(result.hedgeRatios[0], exact.shares[0], 0.01)
    exact.currencies.forEach((units, k) => expectNear(result.currencyHedges[k], units, 0.5))
  })

  it('a home asset, quantoed into a foreign currency, drifts the other way', () => {
    const market = foreignMarket(-0.5)
    delete market.assets[0].currency
    const result = price({ market, product: call('quanto', { paidIn: 'EUR' }), settings: SETTINGS })
    const exact = 1.25 * black(100, 100, 0.04 - 0.02 - 0.5 * 0.25 * 0.12, 0.01)
    expectNear(result.averageHedgingCost, exact, 0.005 * exact)
    expectNear(result.currencyHedges[0], exact / 1.25, 0.3)
  })

  it('an option on a future has Black’s price', () => {
    const { model } = foreignMarket(0).assets[0]
    const market = { assets: [{ name: 'future', spot: 100, future: true, model }], curve: { rate: 0.08 } }
    const exact = black(100, 100, 0, 0.08)
    expectNear(price({ market, product: call(), settings: SETTINGS }).averageHedgingCost, exact, 0.005 * exact)
  })
})

describe('foreign settlement', () => {
  const products = {
    'a barrier with a rebate': { ...call(), kind: 'barrier', barrier: 90, direction: 'down', effect: 'out', rebate: 3 },
    'an Asian': { ...call(), kind: 'asian' },
  }
  it.each(Object.entries(products))('of %s costs what it does abroad, converted', (_, product) => {
    const market = foreignMarket(-0.5, [0.1, -0.08])
    market.assets[0].cashDividends = [[20, 2]]
    const local = { assets: [{ ...market.assets[0], currency: undefined }], curve: market.currencies[0].curve }
    const abroad = price({ market: local, product, settings: SETTINGS })
    const home = price({ market, product: { ...product, settlement: 'foreign' }, settings: SETTINGS })
    expectNear(home.averageHedgingCost, 1.25 * abroad.averageHedgingCost, 0.005 * home.averageHedgingCost)
    expectNear(home.hedgeRatios[0], abroad.hedgeRatios[0], 0.01)
    expectNear(home.pnlStdDev, 1.25 * abroad.pnlStdDev, 0.05 * home.pnlStdDev)
  })

  it('is stressed at the new exchange rate, with the shares’ gain converted at it too', () => {
    const job = parseJob({ market: foreignMarket(0), product: call('foreign'), settings: SETTINGS })
    const result = price(job)
    const hedgeRatios = factorHedges(result, 'seller')
    const contract = {
      job,
      side: 'seller',
      charge: result.averageHedgingCost,
      hedgeRatios,
      pnlStdDev: result.pnlStdDev,
    }
    const calm = { volatility: 0, longRunVolatility: 0, correlation: 0, rate: 0 }
    const [outcome] = stressContract({
      contract,
      scenarios: [{ ...calm, moves: [[0.1], [-0.2]] }],
      firstFitOnly: false,
    })
    const optionPnl = 1.25 * black(100, 100, -0.01, 0.01) - 1 * black(110, 100, -0.01, 0.01)
    expectNear(outcome.optionPnl, optionPnl, 0.1)
    expectNear(outcome.hedgePnl, hedgeRatios[0] * 10 * 1 - hedgeRatios[1] * 0.25, 1e-9)
  })
})

it('a share bought with a foreign loan gains nothing from the exchange rate alone', () => {
  const { market } = parseJob({ market: foreignMarket(0), product: call('quanto') })
  const forward = 100 * Math.exp((0.01 - 0.02) / 252)
  const [share, currency] = gainsOverStep(market, 1, [100, 1.25], [forward, 1.5])
  expectNear(share, 0, 1e-12)
  expectNear(currency, 0.25, 0.0005)
})

it.each([
  [{}, 'product.settlement: is required, as share is in EUR'],
  [{ settlement: 'foreign', paidIn: 'EUR' }, 'product.paidIn: applies only to quanto settlement'],
  [{ settlement: 'quanto', paidIn: 'JPY' }, 'product.paidIn: must be the name of one of market.currencies'],
  [
    { settlement: 'quanto' },
    'market.assets[0].currency: EUR is not in market.currencies',
    { currencies: [], correlation: undefined },
  ],
  [
    { settlement: 'quanto' },
    'must be 2 by 2, a row and a column for each asset, and then for each currency',
    { correlation: [[1]] },
  ],
])('refuses %j with "%s"', (terms, message, market = {}) => {
  expect(() => parseJob({ market: { ...foreignMarket(0), ...market }, product: call(undefined, terms) })).toThrow(
    message,
  )
})
