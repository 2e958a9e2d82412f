import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { mean, moments } from '../../../src-engine/numerics/statistics.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { tracePath } from '../../../src-engine/valuation/path-trace.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { figureAt } from '../../reference/tables.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../../support/jobs.ts'

describe('out of sample', () => {
  const cases = [-0.9, -0.6, 0, 0.6, 0.8, 0.95].flatMap((rho) =>
    ['tails', 'equal-probability'].map((nodePlacement) => ({ rho, nodePlacement })),
  )

  it.each(cases)('a policy is stable at correlation $rho on $nodePlacement nodes', ({ rho, nodePlacement }) => {
    const settings = { paths: 100_000, validationPaths: 100_000, hedgeEverySteps: 5, nodePlacement }
    const { pnlStdDev, outOfSample } = price({
      market: marketOf([SPX, SX5E], rho),
      product: bestOfPut(95, 126),
      settings,
    })
    expectNear(outOfSample.pnlStdDev / pnlStdDev, 1, 0.1)
    expectNear(outOfSample.pnlMean, 0, 0.03 * pnlStdDev)
  })

  it.each([0.1, 50_000])('results at a spot of %f are those at 100, scaled', (spot) => {
    const at = (level) =>
      price({
        market: marketOf([SPX, SX5E], 0.8, { spot: level }),
        product: bestOfPut(0.95 * level, 42),
        settings: { paths: 20_000, validationPaths: 20_000 },
      })
    const [scaled, base] = [at(spot), at(100)]
    for (const key of ['averageHedgingCost', 'sellerBound', 'outOfSample.pnlStdDev', 'outOfSample.sellerRiskCapital']) {
      expectNear(figureAt(scaled, key) / figureAt(base, key) / (spot / 100), 1, 1e-3, key)
    }
    expectNear(scaled.hedgeRatios[1], base.hedgeRatios[1], 1e-4)
  })
})

describe('a fit', () => {
  const job = (settings) =>
    parseJob({
      market: marketOf([SPX, SX5E], 0.7),
      product: bestOfPut(95, 61),
      settings: { paths: 30_001, hedgeEverySteps: 3, ...settings },
    })

  it('depends on the seed, and not on the threads', () => {
    const one = price(job({ threads: 1, validationPaths: 5000 }))
    expect(price(job({ threads: 3, validationPaths: 5000 }))).toEqual(one)
    expect(price(job({ seed: 2 })).averageHedgingCost).not.toBe(one.averageHedgingCost)
  })

  it('is the same when the paths are too many to store', () => {
    expect(fitPolicy(job(), { tapeBudgetBytes: 1 })).toEqual(fitPolicy(job()))
  })

  it('traces any path, and the trace ends at that path’s P&L', () => {
    const { seller } = fitPolicy(job())
    const { pnl, hedgeRatios } = seller
    for (const path of [0, 30_000, pnl.indexOf(Math.min(...pnl))]) {
      const { marks, spots } = tracePath(job(), seller, path)
      expectNear(marks.at(-1).optionPnl + marks.at(-1).hedgePnl, pnl[path], 1e-3)
      expect(marks[0].hedgeRatios).toEqual(hedgeRatios)
      expect(spots[0]).toHaveLength(62)
    }
  })

  it('reports standard errors that match the standard deviation across seeds', () => {
    const results = range(40).map((seed) =>
      price({
        market: marketOf([SPX]),
        product: put(98, 21),
        settings: { seed, paths: 30_001, confidence: 0.95, state: 'spot' },
      }),
    )
    const keys = Object.keys(results[0].standardErrors).map((key) => (key === 'hedgeRatios' ? 'hedgeRatios.0' : key))
    for (const key of keys) {
      const scatter = moments(results.map((result) => figureAt(result, key))).stdDev
      const reported = mean(results.map((result) => figureAt(result.standardErrors, key)))
      expectNear(Math.log(reported / scatter), 0, Math.log(1.6), key)
    }
  })
})

describe('for any one-asset market', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true })
  const inputs = fc.record({
    model: fc.record({
      kind: fc.constant('garch'),
      mu: between(-0.2, 0.3),
      vol: between(0.05, 0.8),
      alpha: between(0, 0.15),
      beta: between(0, 0.8),
    }),
    strike: between(60, 140),
    tenorSteps: fc.integer({ min: 1, max: 30 }),
    settings: fc.record({
      paths: fc.integer({ min: 2000, max: 6000 }),
      seed: fc.nat(),
      hedgeEverySteps: fc.integer({ min: 1, max: 40 }),
    }),
  })

  it('calls and puts keep parity, leave the same risk, and have bounds around their cost', async () => {
    const property = fc.property(inputs, ({ model, strike, tenorSteps, settings }) => {
      const [call, put] = ['call', 'put'].map((right) =>
        price({ market: marketOf([model]), product: { kind: 'european', right, strike, tenorSteps }, settings }),
      )
      expectNear(
        call.averageHedgingCost - put.averageHedgingCost,
        100 - strike * Math.exp((-0.04 * tenorSteps) / 252),
        2e-3,
      )
      expectNear(call.hedgeRatios[0] - put.hedgeRatios[0], 1, 2e-3)
      expectNear(call.pnlStdDev, put.pnlStdDev, 2e-3)
      expect(call.buyerBound).toBeLessThanOrEqual(call.averageHedgingCost + 1e-4)
      expect(call.sellerBound).toBeGreaterThanOrEqual(call.averageHedgingCost - 1e-4)
    })
    await fc.assert(property, seeded(40))
  })
})
