import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { evenlySpaced } from '../../../src-engine/numerics/arrays.ts'
import { blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { ranked } from '../../../src-engine/screen/rows.ts'
import { screenChain } from '../../../src-engine/screen/screen.ts'
import { priceStrip } from '../../../src-engine/screen/strip.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { expectNear } from '../../support/checks.ts'
import { constantVol, HESTON, marketOf, put, SPX } from '../../support/jobs.ts'

const STRIKES = evenlySpaced(80, 120, 41)
const FIGURES = [
  'averageHedgingCost',
  'pnlStdDev',
  'sellerRiskCapital',
  'buyerRiskCapital',
  'sellerBound',
  'buyerBound',
]
const jobOn = (model, steps, settings = {}, asset = {}) =>
  parseJob({ market: marketOf([model], 0, asset), product: put(100, steps), settings: { paths: 6001, ...settings } })

describe('a strip of strikes', () => {
  it.each([
    ['GARCH, with a yield', jobOn(SPX, 19, {}, { dividendYield: 0.03, fundingSpread: 0.01 })],
    ['Heston, hedged weekly', jobOn(HESTON, 23, { hedgeEverySteps: 5, hurdleRate: 0.3 })],
    ['constant volatility, with a cash dividend', jobOn(constantVol(0.3), 9, {}, { cashDividends: [[4, 1.5]] })],
    ['cubics', jobOn(SPX, 10, { basis: 'hermite' })],
    ['one step', jobOn(constantVol(0.6), 1)],
  ])('gives each option the same result as pricing it separately: %s', (_, job) => {
    const strip = priceStrip(job, STRIKES)
    for (const [right, strike] of [
      ['put', 95],
      ['call', 96],
      ['put', 102],
      ['call', 112],
    ]) {
      const [alone, ours] = [price({ ...job, product: { ...job.product, right, strike } }), strip.get(strike)[right]]
      for (const key of FIGURES) expectNear(ours[key], alone[key], 2e-4, `${right} ${strike} ${key}`)
      expectNear(ours.hedgeRatio, alone.hedgeRatios[0], 1e-5)
      expectNear(ours.hurdleRate, alone.hurdleRate, 1e-4)
      expectNear(ours.costError, alone.standardErrors.averageHedgingCost, 1e-6)
      for (const side of ['seller', 'buyer']) {
        for (const [key, x] of Object.entries(alone.deviations[side]))
          expectNear(ours.deviations[side][key], x, 1e-3 * x)
      }
    }
  })

  it('does not depend on the threads, or on the other strikes', () => {
    const [one, three] = [1, 3].map((threads) => priceStrip(jobOn(SPX, 12, { threads }), STRIKES))
    expect(three).toEqual(one)
    const crowded = priceStrip(jobOn(SPX, 12), [...evenlySpaced(70, 130, 1100), 97])
    expect(crowded.size).toBe(1101)
    for (const key of FIGURES) expectNear(crowded.get(97).put[key], one.get(97).put[key], 1e-5)
  })
})

describe('the screen', () => {
  const [years, vol] = [21 / 252, 0.2]
  const law = (volatility) => ({
    growth: Math.exp(0.04 * years),
    discount: Math.exp(-0.04 * years),
    stdDev: volatility * Math.sqrt(years),
  })
  const quoteAt = (right, strike, bidVol, askVol) => {
    const [bid, ask] = [bidVol, askVol].map((x) => x && blackScholes(right, 100, strike, law(x)))
    return { root: '', expiry: '2024-02-01', right, strike, bid, ask }
  }
  const quotes = [
    quoteAt('put', 95, 0.19, 0.21),
    quoteAt('call', 100, 0.25, 0.26),
    quoteAt('put', 105, 0.15, 0.16),
    quoteAt('call', 108, 0, 0.3),
    quoteAt('put', 60, 0.9, 1),
  ]
  const job = jobOn(constantVol(vol), 21, { paths: 20_000 })
  const { rows, warnings } = screenChain([{ expiry: '2024-02-01', job, quotes }])

  it('finds Black and Scholes’s volatility in the cost, and the quotes’ own in the bids and asks', () => {
    for (const row of rows.slice(0, 4)) expectNear(row.costVol, vol, 0.002)
    expect([rows[1].bidVol, rows[1].askVol]).toEqual([expect.closeTo(0.25, 7), expect.closeTo(0.26, 7)])
    expect(rows[1].buyerBoundVol).toBeLessThan(rows[1].costVol)
    expect(rows[1].sellerBoundVol).toBeGreaterThan(rows[1].costVol)
  })

  it('judges the seller at the bid and the buyer at the ask, as a job with that quote does', () => {
    const { right, strike, bid, ask } = quotes[1]
    const { impliedPremium } = price({ ...job, product: { ...job.product, right, strike }, quote: { bid, ask } })
    for (const side of ['seller', 'buyer']) {
      for (const [key, x] of Object.entries(impliedPremium[side]))
        expectNear(rows[1][`${side}${key[0].toUpperCase()}${key.slice(1)}`] / x, 1, 1e-3, key)
    }
  })

  it('ranks the rich bid and the cheap ask first, and does not rank what it cannot measure', () => {
    expect(ranked(rows, 'sellerSortino').map(({ strike }) => strike)).toEqual([100, 95, 105, 108, 60])
    expect(ranked(rows, 'buyerArtemis')[0].strike).toBe(105)
    expect(rows[3]).toMatchObject({ sellerSortino: null, bidVol: null, buyerArtemis: expect.any(Number) })
    expect(rows[4]).toMatchObject({ measured: false, sellerSortino: null, buyerArtemis: null })
    expect(warnings).toContainEqual({
      code: 'unmeasured-quotes',
      message: expect.stringContaining('fewer than 20 paths end'),
    })
  })
})
