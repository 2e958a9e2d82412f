// With α = β = 0 volatility is constant, and the textbook prices apply whatever the drift.
import { describe, expect, it } from 'vitest'
import { normalCdf, normalDensity } from '../../../src-engine/numerics/normal.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes, integrate, stulz } from '../../support/closed-forms.ts'
import { constantVol, marketOf, put } from '../../support/jobs.ts'

/** Four standard errors, and 0.2% for hedging daily on a finite grid. */
const expectCost = (result, expected) =>
  expectNear(result.averageHedgingCost, expected, 4 * result.standardErrors.averageHedgingCost + 0.002 * expected)

describe('the closed forms themselves', () => {
  it('use a normal CDF that is the integral of its density', () => {
    for (const x of [-7, -5, -3.3, -1.96, -0.4, 0, 1, 4])
      expectNear(normalCdf(x) / integrate(normalDensity, -12, x, 20_000), 1, x < -5 ? 1e-8 : 1e-10)
  })

  it('give published values', () => {
    // Hull's worked example: 4.76 and 0.81.
    const hull = { spot: 42, strike: 40, vol: 0.2, years: 0.5, rate: 0.1 }
    expectNear(blackScholes({ ...hull, right: 'call' }).value, 4.76, 0.005)
    expectNear(blackScholes({ ...hull, right: 'put' }).value, 0.81, 0.005)
    // The maximum plus the minimum of two assets equals their sum.
    const { callOnMax, callOnMin } = stulz({ spots: [100, 105], vols: [0.2, 0.3], rho: 0.4, strike: 98, years: 1 })
    const single = (spot, vol) => blackScholes({ right: 'call', spot, strike: 98, vol, years: 1 }).value
    expectNear(callOnMax + callOnMin, single(100, 0.2) + single(105, 0.3), 1e-6)
  })
})

describe('under constant volatility', () => {
  it.each([
    { right: 'put', strike: 90, mu: 0.15, dividendYield: 0, fundingSpread: 0 },
    { right: 'call', strike: 100, mu: -0.1, dividendYield: 0, fundingSpread: 0 },
    { right: 'call', strike: 110, mu: 0.08, dividendYield: 0.05, fundingSpread: 0 },
    { right: 'put', strike: 105, mu: 0.08, dividendYield: 0.01, fundingSpread: 0.03 },
  ])('a $right at $strike matches Black-Scholes', ({ right, strike, mu, ...carry }) => {
    const market = marketOf([constantVol(0.25, mu)], 0, carry)
    const result = price({
      market,
      product: { kind: 'european', right, strike, tenorSteps: 126 },
      settings: { paths: 100_000 },
    })
    const exact = blackScholes({
      right,
      strike,
      vol: 0.25,
      years: 0.5,
      carry: 0.04 - carry.dividendYield + carry.fundingSpread,
    })
    expectCost(result, exact.value)
    expectNear(result.hedgeRatios[0], exact.delta, 0.004)
  })

  it.each([-0.5, 0.3, 0.85])('best-of and worst-of calls match Stulz at correlation %f', (rho) => {
    const market = marketOf([constantVol(0.2), constantVol(0.3, 0.12)], rho)
    const exact = stulz({ spots: [100, 100], vols: [0.2, 0.3], rho, strike: 100, years: 0.25 })
    const priced = (kind) =>
      price({
        market,
        product: { kind, right: 'call', strikes: [100, 100], tenorSteps: 63 },
        settings: { paths: 100_000 },
      })
    expectCost(priced('best-of'), exact.callOnMax)
    expectCost(priced('worst-of'), exact.callOnMin)
  })

  it('residual risk shrinks as one over the square root of the number of hedges', () => {
    const spreads = [16, 4, 1].map((hedgeEverySteps) => {
      const settings = { paths: 100_000, hedgeEverySteps }
      return price({ market: marketOf([constantVol(0.2)]), product: put(100, 256), settings }).pnlStdDev
    })
    expectNear(spreads[0] / spreads[1], 2, 0.1)
    expectNear(spreads[1] / spreads[2], 2, 0.1)
  })

  it('a forward is hedged perfectly, on a curve and with an uneven last interval', () => {
    const market = {
      ...marketOf([constantVol(0.2)]),
      curve: {
        discountFactors: [
          [0.1, 0.999],
          [0.5, 0.97],
        ],
      },
    }
    const result = price({ market, product: put(1000, 126), settings: { paths: 5000, hedgeEverySteps: 40 } })
    expectNear(result.averageHedgingCost, 1000 * 0.97 - 100, 1e-3)
    expectNear(result.hedgeRatios[0], -1, 1e-4)
    expect(result.pnlStdDev).toBeLessThan(1e-3)
  })
})
