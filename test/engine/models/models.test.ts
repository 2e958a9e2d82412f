import { describe, expect, it } from 'vitest'
import { fitModel } from '../../../src-engine/fitting/index.ts'
import { noiseCorrelation, returnCorrelation } from '../../../src-engine/fitting/noise-correlation.ts'
import { simulatedReturns } from '../../../src-engine/fitting/simulated-returns.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { MODEL_CHOICES } from '../../../src-engine/models/index.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { simpleReturns } from '../../../src-engine/numerics/returns.ts'
import { correlation, mean, moments } from '../../../src-engine/numerics/statistics.ts'
import { studentFromNormal } from '../../../src-engine/numerics/student.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { stylisedFacts } from '../../reference/stylised-facts.ts'
import { MODELS } from '../../support/benchmark-jobs.ts'
import { expectNear } from '../../support/checks.ts'
import { bestOfPut, constantVol, HESTON, marketOf, put, SPX } from '../../support/jobs.ts'

const GJR_T = { kind: 'garch', mu: 0.02, vol: 0.2, alpha: 0.02, beta: 0.9, gamma: 0.1, dof: 8 }
const GARAM = { ...MODELS.GARAM, recentReturns: [] }

function pathsOf(market, steps, paths = 1) {
  const job = parseJob({ market, product: { ...bestOfPut(1, 1), strikes: market.assets.map(() => 1) } })
  return rebuildPaths(job.market, { seed: 1, stream: 'calibration', pathIds: range(paths) }, steps)
}

const fitted = (closes, model, method) =>
  fitModel({ dates: Array.from(closes, (_, i) => `day ${i}`), closes: [...closes], stepsPerYear: 252, model, method })
    .model
const refitted = (truth, choice, steps) => fitted(pathsOf(marketOf([truth]), steps)[0][0], choice)

it("Student's t has its tabulated quantiles", () => {
  // With 5 degrees of freedom, 97.5% and 99.9% lie below 2.5706 and 5.8934.
  const [low, high] = studentFromNormal(5, [-1.959964, 3.090232]).map((x) => x / Math.sqrt(3 / 5))
  expectNear(low, -2.5706, 2e-4)
  expectNear(high, 5.8934, 2e-3)
})

describe('a fit to a simulated history recovers', () => {
  it('leverage and fat tails, by likelihood', () => {
    const model = refitted(GJR_T, 'gjr-student-t', 40_000)
    expectNear(model.alpha, 0.02, 0.01)
    expectNear(model.beta, 0.9, 0.015)
    expectNear(model.gamma, 0.1, 0.02)
    expectNear(model.dof, 8, 1)
  })

  it("Heston's parameters, by moments", () => {
    const model = refitted({ ...HESTON, mu: 0.02 }, 'heston', 200_000)
    expectNear(model.vol, 0.2, 0.01)
    expectNear(model.kappa, 5, 1.5)
    expectNear(model.volOfVol, 0.6, 0.1)
    expectNear(model.rho, -0.6, 0.1)
  })

  it("GARAM's signs and its leverage", () => {
    const model = refitted({ ...GARAM, mu: 0.012 }, 'garam', 60_000)
    expectNear(model.vol, 0.153, 0.015)
    expectNear(model.signMemory, 0.119, 0.02)
    expectNear(model.factors[1].leverage, -0.0546, 0.02)
  })
})

it.each(MODEL_CHOICES)('%s can be fitted to any short history', (choice) => {
  for (const [closes] of pathsOf(marketOf([SPX]), 120, 12)) {
    expectNear(fitted(closes, choice).vol, moments(simpleReturns([...closes])).stdDev * Math.sqrt(252), 1e-12)
  }
})

describe('Heston', () => {
  it.each([252, 12])('has its drift, volatility and kurtosis on %i steps a year', (stepsPerYear) => {
    const { mean, stdDev, kurtosis } = moments(
      simulatedReturns({ ...HESTON, vol: 0.1, volOfVol: 0.3 }, stepsPerYear).flat(),
    )
    expectNear(mean * stepsPerYear, 0.07, 0.012)
    expectNear(stdDev * Math.sqrt(stepsPerYear), 0.1, 0.003)
    expectNear(kurtosis, 3 * (1 + 0.09 / (2 * 5 * 0.01)), 0.4)
  })

  it('is Black-Scholes with no volatility of volatility', () => {
    const [heston, lognormal] = [{ ...HESTON, volOfVol: 0 }, constantVol(0.2, 0.07)].map((model) =>
      price({ market: marketOf([model]), product: put(100, 21), settings: { paths: 5000, state: 'spot' } }),
    )
    expectNear(heston.averageHedgingCost, lognormal.averageHedgingCost, 1e-3)
  })
})

describe('GARAM', () => {
  it('has negative skew and fat tails out to 63 days, slowly fading clustering, and leverage', () => {
    const facts = stylisedFacts(simulatedReturns(GARAM, 252, 150))
    expectNear(facts.stdDev * Math.sqrt(252), 0.153, 0.05 * 0.153)
    for (const days of [5, 21, 63]) {
      expect(facts[`skewness over ${days} days`]).toBeLessThan(-0.25)
      expect(facts[`kurtosis over ${days} days`]).toBeGreaterThan(4)
    }
    expect(facts['clustering at 252 days']).toBeGreaterThan(0.2 * facts['clustering at 1 days'])
    expect(facts['leverage at 5 days']).toBeLessThan(-0.025)
  })

  it('starts from the regime of the recent returns', () => {
    const volAfter = (size) => {
      const market = marketOf([{ ...GARAM, recentReturns: range(63).map((i) => (i % 2 ? size : -size)) }])
      return moments(pathsOf(market, 10, 4000).flatMap(([spots]) => simpleReturns([...spots]))).stdDev
    }
    expect(volAfter(0.03)).toBeGreaterThan(1.8 * 0.0096)
    expect(volAfter(0.002)).toBeLessThan(0.7 * 0.0096)
  })

  it('is refused on steps other than its own', () => {
    expect(() => pathsOf({ ...marketOf([GARAM]), stepsPerYear: 52 }, 1)).toThrow('market.assets[0].model.stepsPerYear')
  })
})

describe('filtered historical simulation', () => {
  const resampled = (residual, from = 0) => ({
    ...{ ...constantVol(0.2, 0.02), kind: 'filtered-historical', stepsPerYear: 252 },
    residuals: Object.fromEntries(range(100).map((i) => [`day ${from + i}`, residual(from + i)])),
  })

  it('draws only shared dates, each as often, and the same one for every asset', () => {
    const market = marketOf([resampled((i) => i % 5), resampled((i) => -(i % 5), 20)])
    const moves = pathsOf(market, 1, 20_000).map((spots) =>
      spots.map((s) => Math.log(s[1] / 100) / (0.2 / Math.sqrt(252))),
    )
    expect(moves.every(([a, b]) => Math.abs(a + b) < 1e-3)).toBe(true)
    for (const value of [-2, -1, 0, 1, 2])
      expectNear(mean(moves.map(([a]) => Number(Math.abs(a - value / Math.SQRT2) < 1e-3))), 0.2, 0.012)
  })

  it('refuses too few shared dates, and a correlation that would contradict them', () => {
    expect(() => pathsOf(marketOf([resampled(Math.sin), resampled(Math.sin, 90)]), 1)).toThrow('has 10')
    expect(() => pathsOf(marketOf([resampled(Math.sin), resampled(Math.cos), SPX], 0.3), 1)).toThrow(
      'cannot also be correlated',
    )
  })
})

describe('two assets together', () => {
  const [[first, second]] = pathsOf(marketOf([GJR_T, GJR_T], 0.6), 4000)
  const measured = correlation(simpleReturns([...first]), simpleReturns([...second]))

  it.each(MODEL_CHOICES)('keep their correlation and can be hedged under %s', (choice) => {
    const models = [first, second].map((closes) => fitted(closes, choice))
    const noise = choice === 'filtered-historical' ? 0 : noiseCorrelation(models, measured, 252)
    expectNear(returnCorrelation(models, noise, 252), measured, choice === 'filtered-historical' ? 0.06 : 0.01)
    const { outOfSample, comparisons } = price({
      market: marketOf(models, noise),
      product: bestOfPut(100, 21),
      settings: { paths: 20_000, validationPaths: 20_000 },
    })
    expect(outOfSample.pnlStdDev).toBeLessThan(0.55 * comparisons.noHedge.pnlStdDev)
  })
})
