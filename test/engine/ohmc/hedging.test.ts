import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { RandomStream } from '../../../src-engine/numerics/random-stream.ts'
import { realized } from '../../../src-engine/numerics/realized.ts'
import { moments } from '../../../src-engine/numerics/statistics.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { hedgeProfile } from '../../../src-engine/valuation/hedge-profile.ts'
import { tracePath } from '../../../src-engine/valuation/path-trace.ts'
import { price, value } from '../../../src-engine/valuation/price.ts'
import { sweep } from '../../../src-engine/valuation/sweep.ts'
import { caseNamed, jobOf } from '../../reference/tables.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { blackScholes } from '../../support/closed-forms.ts'
import { bestOfPut, constantVol, HESTON, marketOf, put, SPX, SX5E } from '../../support/jobs.ts'

const putOn = (model, asset, settings, steps = 42) => ({
  market: marketOf([model], 0, asset),
  product: put(100, steps),
  settings: { paths: 40_000, ...settings },
})

describe('with default settings, out of sample', () => {
  it.each([
    [2, 0.06],
    [5, 0.1],
  ])('the standard deviation on %i assets is within %f of the in-sample one', (assets, margin) => {
    const market = marketOf(
      range(assets).map((m) => (m % 2 ? SX5E : SPX)),
      0.465,
    )
    const product = { ...bestOfPut(90, 252), strikes: Array(assets).fill(90) }
    const { pnlStdDev, outOfSample, comparisons } = price({
      market,
      product,
      settings: { hedgeEverySteps: 5, validationPaths: 200_000 },
    })
    expectNear(outOfSample.pnlStdDev / pnlStdDev, 1, margin)
    expect(outOfSample.pnlStdDev).toBeLessThan(0.45 * comparisons.noHedge.pnlStdDev)
  })

  it("a cliquet is hedged at least 8% better than by the paper's spot-only state", () => {
    const paper = jobOf(caseNamed('cliquet-table-3-case-3'), { validationPaths: 200_000 })
    const [spotOnly, ours] = [paper, { ...paper, settings: { validationPaths: 200_000 } }].map(
      (job) => price(job).outOfSample.pnlStdDev,
    )
    expect(ours).toBeLessThan(0.92 * spotOnly)
  })

  it.each(['model', 'trailing'])(
    'conditioning on %s volatility beats both the spot-only state and the delta hedge',
    (volatility) => {
      const [spotOnly, conditioned] = [{ state: 'spot' }, { volatility }].map((settings) =>
        price(putOn(SPX, {}, { validationPaths: 40_000, ...settings })),
      )
      expect(conditioned.outOfSample.pnlStdDev).toBeLessThan(0.97 * spotOnly.outOfSample.pnlStdDev)
      expect(conditioned.pnlStdDev).toBeLessThan(0.97 * conditioned.comparisons.deltaHedge.pnlStdDev)
    },
  )
})

describe('bases', () => {
  it.each([2, 3])('Hermite cubics agree with the linear basis on %i assets', (assets) => {
    const job = (basis) => ({
      market: marketOf(Array(assets).fill(SPX), 0.7),
      product: { ...bestOfPut(98, 20), strikes: Array(assets).fill(98) },
      settings: { basis, paths: 40_000, hedgeEverySteps: 5 },
    })
    const [linear, hermite] = ['linear', 'hermite'].map((basis) => price(job(basis)))
    expectNear(hermite.averageHedgingCost, linear.averageHedgingCost, 2 * linear.standardErrors.averageHedgingCost)
    expectNear(hermite.pnlStdDev / linear.pnlStdDev, 1, 0.05)
  })

  it('ten assets can be hedged, and a grid too large to solve is refused', () => {
    const job = (assets, settings) => ({
      market: marketOf(Array(assets).fill(SPX), 0.5),
      product: { ...bestOfPut(100, 20), strikes: Array(assets).fill(100) },
      settings,
    })
    const { outOfSample, comparisons } = price(job(10, { paths: 30_000, validationPaths: 30_000, hedgeEverySteps: 4 }))
    expect(outOfSample.pnlStdDev).toBeLessThan(0.55 * comparisons.noHedge.pnlStdDev)
    expect(() => price(job(3, { basis: 'hermite', nodes: 20 }))).toThrow('settings.nodes')
  })
})

describe('under constant volatility', () => {
  const model = constantVol(0.2, 0.04)
  const plain = () => price(putOn(model))

  it('the optimal hedge is the delta hedge, and its cost implies that volatility', () => {
    const result = plain()
    expectNear(result.comparisons.deltaHedge.pnlStdDev / result.pnlStdDev, 1, 0.02)
    expectNear(result.impliedVolatility.averageHedgingCost, 0.2, 5e-4)
  })

  it('the delta hedge of a five-year put leaves the same risk as a separate simulation of a cash account', () => {
    const [mu, vol, rate, dates, years, paths] = [0.08, 0.2, 0.04, 60, 5, 10_000]
    const dt = years / dates
    const random = new RandomStream(1)
    const normal = () => Math.sqrt(-2 * Math.log(1 - random.uniform())) * Math.cos(2 * Math.PI * random.uniform())
    const left = range(paths).map(() => {
      let [spot, cash, held] = [100, 0, 0]
      for (let date = 0; date < dates; date++) {
        const { delta } = blackScholes({ right: 'put', spot, strike: 100, vol, years: years - date * dt, rate })
        cash = (cash - (delta - held) * spot) * Math.exp(rate * dt)
        held = delta
        spot *= Math.exp((mu - vol ** 2 / 2) * dt + vol * Math.sqrt(dt) * normal())
      }
      return (cash + held * spot - Math.max(0, 100 - spot)) * Math.exp(-rate * years)
    })
    const { comparisons } = price(putOn(constantVol(vol, mu), {}, { paths, hedgeEverySteps: 21 }, 252 * years))
    // Each standard deviation has a standard error of about 1.1%, so this is three standard errors of their ratio.
    expectNear(comparisons.deltaHedge.pnlStdDev / moments(left).stdDev, 1, 0.05)
  })

  it("proportional costs are Leland's, with the opening and closing trades, for each side", () => {
    const tradingCost = 0.001
    const value = (vol) => blackScholes({ right: 'put', strike: 100, vol, years: 42 / 252 })
    const leland = (2 * tradingCost * Math.sqrt((2 * 252) / Math.PI)) / 0.2
    const rebalancing = (value(0.2 * Math.sqrt(1 + leland)).value - value(0.2 * Math.sqrt(1 - leland)).value) / 2
    const costs = rebalancing + 2 * 100 * tradingCost * -value(0.2).delta
    const result = price(putOn(model, { tradingCost }))
    // Leland's formula includes a final rebalancing at expiry, which is not made: about a tenth of it here.
    expectNear(result.averageHedgingCost - value(0.2).value, costs, 0.15 * costs)
    expectNear(value(0.2).value - result.buyerHedgingCost, costs, 0.15 * costs)
    expect(price(putOn(model, { tradingCost }, { transactionCosts: false }))).toEqual(plain())
  })

  it('a fixed cost is paid on every hedge date, and on closing', () => {
    const paid = range(43).reduce((total, step) => total + 0.01 * Math.exp((-0.04 * step) / 252), 0)
    const result = price(putOn(model, {}, { fixedCost: 0.01 }))
    expectNear(result.averageHedgingCost - plain().averageHedgingCost, paid, 1e-4)
    expectNear(plain().averageHedgingCost - result.buyerHedgingCost, paid, 1e-4)
  })

  it('a cash dividend lowers the forward by its present value', () => {
    const market = marketOf([constantVol(0.2, 0.15)], 0, {
      cashDividends: [
        [10, 3],
        [99, 50],
      ],
    })
    const forward = price({ market, product: put(1000, 42), settings: { paths: 5000, hedgeEverySteps: 4 } })
    expectNear(forward.averageHedgingCost, 1000 * Math.exp(-0.04 / 6) - 100 + 3 * Math.exp(-0.4 / 252), 1e-3)
    const { hedgeRatios, comparisons } = price({ market, product: put(100, 42), settings: { paths: 20_000 } })
    expect(hedgeRatios[0]).toBeLessThan(-0.55)
    expect(comparisons.deltaHedge.pnlStdDev).toBeLessThan(0.2 * comparisons.noHedge.pnlStdDev)
  })
})

describe('over a single interval', () => {
  const once = (settings, quote) => price({ ...putOn(SPX, {}, { hedgeEverySteps: 42, ...settings }), quote })

  it('the local premium is the price at which each side has the Sortino ratio asked for', () => {
    const { seller, buyer } = once({ localSortino: 1.5 }).valueWithLocalPremium
    const { impliedPremium } = once({}, { bid: seller, ask: buyer })
    expectNear(impliedPremium.seller.sortino, 1.5, 1e-3)
    expectNear(impliedPremium.buyer.sortino, 1.5, 1e-3)
  })

  it("a bound earns the user's hurdle rate, and is the local bound too", () => {
    const { sellerBound, buyerBound, sellerBoundLocal } = once({ hurdleRate: 0.3 })
    const { impliedPremium } = once({}, { bid: sellerBound, ask: buyerBound })
    expectNear(impliedPremium.seller.returnOnCapital, 0.3, 1e-9)
    expectNear(impliedPremium.buyer.returnOnCapital, 0.3, 1e-9)
    expectNear(sellerBoundLocal, sellerBound, 1e-4)
  })

  it('each objective is the best at its own measure', () => {
    const product = put(95, 42)
    const [variance, shortfall] = ['variance', 'expected-shortfall'].map((objective) =>
      price({ ...putOn(SPX, {}, { hedgeEverySteps: 42, objective }), product }),
    )
    expect(shortfall.pnlStdDev).toBeGreaterThan(variance.pnlStdDev)
    expect(shortfall.expectedShortfall.seller).toBeLessThan(0.98 * variance.expectedShortfall.seller)
    expect(shortfall.expectedShortfall.buyer).toBeLessThan(0.98 * variance.expectedShortfall.buyer)
  })
})

describe('with every hedge setting enabled', () => {
  const job = (settings) =>
    parseJob({
      market: marketOf([HESTON], 0, { tradingCost: 0.001, cashDividends: [[7, 1]] }),
      product: {
        kind: 'cliquet',
        tenorSteps: 30,
        lookbackSteps: 5,
        rollSteps: 2,
        strike: 0.97,
        notional: 100,
        knockOut: true,
        runningPremium: 0.05,
      },
      settings: {
        paths: 8003,
        hedgeEverySteps: 2,
        fixedCost: 0.001,
        localSortino: 1,
        objective: 'expected-shortfall',
        basis: 'hermite',
        ...settings,
      },
    })

  it('threads and checkpoints change nothing', () =>
    expect(fitPolicy(job({ threads: 1 }), { tapeBudgetBytes: 1 })).toEqual(fitPolicy(job())))

  it.each(['seller', 'buyer'])("the %s's policy, followed forward, gives the fitted P&L", (side) => {
    const fitted = fitPolicy(job())[side]
    for (const path of range(40)) {
      const { optionPnl, hedgePnl } = tracePath(job(), fitted, path).marks.at(-1)
      expectNear(optionPnl + hedgePnl, fitted.pnl[path], 1e-3)
    }
  })

  it('the trailing volatility is that of the last ten steps', () => {
    const { seller } = fitPolicy(job())
    const { paths, variables } = hedgeProfile(job(), seller.policy, 22)
    const { spots } = tracePath(job(), seller, paths[3])
    expectNear(variables.at(-1).values[3], realized([spots[0].slice(12, 23)], 252).volatilities[0], 1e-4)
  })
})

describe('a sweep', () => {
  const swept = (job, input, values) => sweep({ job: parseJob(job), input, values })

  it('shows risk levelling off under fat tails while costs grow, and finds the cheapest interval', () => {
    const { points, lowestSellerBoundAt } = swept(
      putOn(SPX, { tradingCost: 0.002 }, { confidence: 0.99 }, 64),
      'hedge-interval',
      [1, 4, 16, 64],
    )
    const [daily, fourDays, sixteen] = points.map(({ result }) => result)
    expect(fourDays.pnlStdDev / daily.pnlStdDev).toBeLessThan(1.3) // 2 under constant volatility
    expect(daily.averageHedgingCost - daily.buyerHedgingCost).toBeGreaterThan(
      1.5 * (sixteen.averageHedgingCost - sixteen.buyerHedgingCost),
    )
    expect([4, 16]).toContain(lowestSellerBoundAt)
  })

  it('finds more risk at a higher kurtosis, and a cheaper best-of at a higher correlation', () => {
    const [thin, fat] = swept(putOn(SPX, {}, { paths: 5000 }), 'kurtosis', [3, 20]).points
    expect(fat.result.pnlStdDev).toBeGreaterThan(1.5 * thin.result.pnlStdDev)
    const [low, high] = swept(
      { market: marketOf([SPX, SX5E]), product: bestOfPut(100, 10), settings: { paths: 5000 } },
      'correlation',
      [0, 0.9],
    ).points
    expect(high.result.averageHedgingCost).toBeLessThan(0.9 * low.result.averageHedgingCost)
  })

  it('runs all five hedge modes, and says why it refuses a sweep', () => {
    const [a, b, c, d, e] = swept(putOn(SPX, { tradingCost: 0.001 }, { paths: 10_000 }), 'hedge-mode').points.map(
      ({ result }) => result,
    )
    expect([b, e].every((one) => one.averageHedgingCost > a.averageHedgingCost + 0.1)).toBe(true)
    expect([a, b, c, d, e].map((one) => Boolean(one.valueWithLocalPremium))).toEqual([false, false, true, false, true])
    expect(d.pnlStdDev).toBeLessThan(a.pnlStdDev)
    expect(swept(putOn(SPX, {}, { paths: 1000 }, 2), 'hedge-mode').points[1].refusal).toBe('No trading cost is set.')
    expect(() => swept(putOn(HESTON), 'kurtosis')).toThrow('GARCH(1,1) only')
    expect(() => swept(putOn(SPX), 'correlation')).toThrow('single asset')
  })
})

it('any product, however hedged, gives finite results and a policy that replays its own P&L', async () => {
  const terms = fc.constantFrom(
    { kind: 'digital', right: 'call', strike: 100 },
    { kind: 'barrier', right: 'call', strike: 100, barrier: 99.99, direction: 'down', effect: 'out', rebate: 1 },
    { kind: 'barrier', right: 'put', strike: 100, barrier: 30, direction: 'down', effect: 'in' },
    { kind: 'double-barrier', right: 'put', strike: 100, lowerBarrier: 99.9, upperBarrier: 100.1, effect: 'out' },
    { kind: 'asian', right: 'put', strike: 100 },
    { kind: 'lookback', right: 'call', strike: 150 },
    { kind: 'ladder', right: 'put', strike: 100, step: 60 },
    { kind: 'volatility-swap', strike: 0.2, notional: 100 },
    { kind: 'cliquet', lookbackSteps: 1, rollSteps: 3, strike: 1.5, notional: 100, knockOut: true },
    {
      kind: 'autocallable',
      strikes: [100],
      notional: 100,
      observeEverySteps: 2,
      autocallLevel: 0,
      coupon: 0.01,
      couponLevel: 0,
      knockInLevel: 2,
    },
  )
  const settings = fc.record(
    {
      paths: fc.integer({ min: 1000, max: 3000 }),
      hedgeEverySteps: fc.integer({ min: 1, max: 5 }),
      basis: fc.constant('hermite'),
      state: fc.constantFrom('spot', 'full'),
      nodes: fc.integer({ min: 2, max: 8 }),
      nodePlacement: fc.constant('equal-probability'),
      objective: fc.constant('expected-shortfall'),
      fixedCost: fc.constant(0.01),
      localSortino: fc.constant(1),
    },
    { requiredKeys: ['paths'] },
  )
  const property = fc.property(
    terms,
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom(SPX, HESTON, constantVol(0.2)),
    settings,
    (product, tenorSteps, model, chosen) => {
      const job = parseJob({ market: marketOf([model]), product: { ...product, tenorSteps }, settings: chosen })
      const { result, fitted } = value(job)
      expect(result.pnlStdDev).toBeLessThanOrEqual(1.5 * result.comparisons.noHedge.pnlStdDev + 0.2)
      const { optionPnl, hedgePnl } = tracePath(job, fitted.buyer, 999).marks.at(-1)
      expectNear(optionPnl + hedgePnl, fitted.buyer.pnl[999], 2e-3)
    },
  )
  await fc.assert(property, seeded(300))
})
