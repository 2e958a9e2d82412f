import { describe, expect, it } from 'vitest'
import { price } from '../../../src-engine/valuation/price.ts'
import { constantVol, marketOf, put, SPX } from '../../support/jobs.ts'

describe('warnings', () => {
  const warnings = (model, product, paths = 4000) =>
    price({ market: marketOf([model]), product, settings: { paths } }).warnings
  const codes = (...args) => warnings(...args).map(({ code }) => code)

  it('say when there is no hurdle, and set the bounds to the cost', () => {
    const result = price({
      market: marketOf([constantVol(0.2, -0.3)]),
      product: put(100, 63),
      settings: { paths: 4000 },
    })
    expect(result.warnings.map(({ code }) => code)).toContain('zero-hurdle')
    expect([result.hurdleRate, result.sellerBound]).toEqual([0, result.averageHedgingCost])
  })

  it('say when a tail is thin, and only then', () => {
    expect(warnings(SPX, put(100, 252))).toContainEqual({
      code: 'thin-tail-capital',
      message: expect.stringContaining('The risk capital is imprecise: only 4 paths'),
    })
    expect(codes(SPX, put(100, 252), 20_000)).not.toContain('thin-tail-capital')
  })

  it('say when no path pays', () => expect(codes(SPX, put(1, 5))).toContain('no-payoff'))
  it('say when kurtosis is infinite', () =>
    expect(codes({ ...SPX, alpha: 0.3, beta: 0.68 }, put(100, 5))).toContain('infinite-kurtosis'))
})

it('warns of a cost on three assets where their drift biases it, and not where it is exact', () => {
  const exact = 15.6807 // by a one-dimensional integral
  const [neutral, drifting] = [-0.05, 0.02].map((mu) => {
    const model = { kind: 'garch', mu, vol: 0.2, alpha: 0, beta: 0 }
    const assets = ['A', 'B', 'C'].map((name) => ({ name, spot: 100, dividendYield: 0.1, model }))
    const { averageHedgingCost, warnings } = price({
      market: { stepsPerYear: 12, assets, curve: { rate: 0.05 } },
      product: { kind: 'best-of', right: 'call', strikes: [100, 100, 100], tenorSteps: 36 },
      settings: { paths: 20_000 },
    })
    return [Math.abs(averageHedgingCost / exact - 1) > 0.01, warnings.some(({ code }) => code === 'drift-bias')]
  })
  expect([...neutral, ...drifting]).toEqual([false, false, true, true])
})
