import { describe, expect, it } from 'vitest'
import { rejectionWarning } from '../../../src-engine/fitting/adequacy.ts'
import { compareDiagnostics } from '../../../src-engine/fitting/diagnostics.ts'
import { fitModel } from '../../../src-engine/fitting/index.ts'
import { noiseCorrelation } from '../../../src-engine/fitting/noise-correlation.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { conditionOn } from '../../../src-engine/models/conditioning.ts'
import { garchShapeFor, kurtosisOf } from '../../../src-engine/models/garch-moments.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { simpleReturns } from '../../../src-engine/numerics/returns.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { expectNear } from '../../support/checks.ts'
import { constantVol, marketOf, put, SPX, SX5E } from '../../support/jobs.ts'

const fitByMoments = (closes) => fitModel({ dates: closes.map(String), closes, stepsPerYear: 252 })

describe('GARCH by moments', () => {
  // Kurtosis, clustering time, lags, α and β, from the multi-asset paper's Table 1 and the cliquet paper.
  it.each([
    [7.25, 14.36, 252, 0.111237, 0.867423],
    [7.98, 23.97, 252, 0.085978, 0.9021],
    [7.1, 7.25, 252, 0.162437, 0.79074],
    [12.66, 4.7, 252, 0.260654, 0.645915],
    [20, 9, 252, 0.197468, 0.755553],
    [30, 9, 252, 0.206672, 0.744686],
    [8, 2, 24, 0.354366, 0.419041],
    [15, 14, 252, 0.146813, 0.825871],
  ])('gives the published parameters for kurtosis %f and clustering time %f', (kurtosis, time, lags, alpha, beta) => {
    const shape = garchShapeFor(kurtosis, time, lags)
    expectNear(shape.alpha, alpha, 3e-4)
    expectNear(shape.beta, beta, 3e-4)
    expectNear(kurtosisOf(shape), kurtosis, 1e-6)
    expect(shape.reached).toBe(true)
  })

  it('says when a clustering time is out of reach', () => {
    expect(garchShapeFor(8, 0.5, 24)).toMatchObject({ beta: 0, reached: false })
    expect(garchShapeFor(3.2, 100, 252).reached).toBe(false)
  })

  it('recovers the model behind a long simulated history', () => {
    const truth = { kind: 'garch', mu: 0.02, vol: 0.2, alpha: 0.08, beta: 0.87 }
    const { market } = parseJob({ market: marketOf([truth]), product: put(100, 1) })
    const [[closes]] = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: [0] }, 100_000)
    const { model } = fitByMoments([...closes])
    expectNear(model.vol, truth.vol, 0.005)
    expectNear(model.alpha, truth.alpha, 0.02)
    expectNear(model.beta, truth.beta, 0.04)
  })

  it('refuses a short or constant history with a clear message', () => {
    expect(() => fitByMoments([1, 2, 3])).toThrow('at least 60 returns')
    expect(() => fitByMoments(range(100).map(() => 5))).toThrow('hardly moves')
  })
})

describe('noise correlation', () => {
  it("is the multi-asset paper's 46.5% for returns correlated at 41.8%", () => {
    expectNear(noiseCorrelation([SPX, SX5E], 0.418, 252), 0.465, 0.01)
  })

  it('equals the return correlation under constant volatility', () => {
    for (const rho of [-0.7, 0.01, 0.9])
      expectNear(noiseCorrelation([constantVol(0.2), constantVol(0.3)], rho, 252), rho, 0.003)
  })
})

describe('by likelihood', () => {
  const truth = { kind: 'garch', mu: 0.02, vol: 0.2, alpha: 0.03, beta: 0.88, gamma: 0.12, dof: 8 }
  const historyOf = (model, steps) => {
    const { market } = parseJob({ market: marketOf([model]), product: put(100, 1) })
    return [...rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: [0] }, steps)[0][0]]
  }
  const fit = (closes, model) =>
    fitModel({ dates: closes.map(String), closes, stepsPerYear: 252, model, method: 'likelihood' })

  it('recovers leverage and fat tails from 80 simulated years', () => {
    const { model, warnings } = fit(historyOf(truth, 20_000), 'gjr-student-t')
    for (const [key, within] of Object.entries({ vol: 0.01, alpha: 0.015, beta: 0.02, gamma: 0.025, dof: 1.2 })) {
      expectNear(model[key], truth[key], within, key)
    }
    expect(warnings).toEqual([
      { code: 'uncertain-drift', message: expect.stringMatching(/drift .* is uncertain.* hurdle/) },
    ])
  })

  const messageFor = (code, { warnings }) => warnings.find((warning) => warning.code === code)?.message
  const rejection = (result) => messageFor('model-rejected', result)

  it('warns when the history rejects a model, and names one that it does not reject', () => {
    const closes = historyOf(truth, 5000)
    expect(rejection(fitByMoments(closes))).toMatch(/rejects GARCH\(1,1\).*gjr-student-t/)
    expect(rejection(fit(closes, 'student-t'))).toMatch(/more likely with leverage \(/)
    expect(rejection(fit(closes, 'gjr-student-t'))).toBeUndefined()
    expect(rejection(fitByMoments(historyOf(SPX, 5000)))).toBeUndefined()
  })

  it('counts too many sharp falls, and too few, against a model that was set by hand', () => {
    const judged = (model, real) =>
      rejectionWarning({ model, returns: simpleReturns(historyOf(real, 10_000)), stepsPerYear: 252, fitted: false })
        ?.message
    const [thin, fat] = [constantVol(0.2, 0.02), { ...constantVol(0.2, 0.02), dof: 3.5 }]
    expect(judged(thin, fat)).toContain('understates the tail')
    expect(judged(fat, thin)).toContain('overstates the tail')
    expect(judged(fat, fat)).toBeUndefined()
  })

  it('warns of a history that is too short for a reliable fit', () => {
    expect(messageFor('short-history', fit(historyOf(truth, 250), 'gjr-student-t'))).toMatch(/too short.* 250 returns/)
    expect(messageFor('short-history', fit(historyOf(truth, 2500), 'gjr-student-t'))).toBeUndefined()
  })

  it('flags a fit on a boundary', () => {
    const calm = range(400).map((i) => 100 * 1.01 ** (i % 2))
    expect(messageFor('dof-at-upper-limit', fit(calm, 'student-t'))).toMatch(/upper limit/)
  })
})

describe('today’s volatility', () => {
  const after = (size) => range(300).map((i) => 100 * (1 + (i > 270 ? size : 0.0098)) ** (i % 2))

  it('follows the GARCH recursion', () => {
    const model = { ...SPX, mu: 0 }
    const variance = (1 - SPX.alpha - SPX.beta) * SPX.vol ** 2 + SPX.beta * SPX.vol ** 2 + SPX.alpha * 0.05 ** 2 * 252
    expectNear(conditionOn(model, [100, 95], 252).startVol, Math.sqrt(variance), 1e-6)
  })

  it('rises after large moves and falls after small ones, under Heston too', () => {
    const heston = { kind: 'heston', mu: 0, vol: 0.1563, kappa: 5, volOfVol: 0.5, rho: 0 }
    for (const model of [SPX, heston]) {
      expect(conditionOn(model, after(0.03), 252).startVol).toBeGreaterThan(0.35)
      expect(conditionOn(model, after(0.002), 252).startVol).toBeLessThan(0.1)
    }
  })
})

it('diagnoses constant volatility as normal at every horizon, and the data from its own returns', () => {
  const returns = range(1300).map((i) => (i % 100 === 0 ? -0.1 : i % 2 ? 0.006 : -0.004))
  const { data, model } = compareDiagnostics(constantVol(0.2), returns, 252)
  expect(data.byHorizon.map(({ steps }) => steps)).toEqual([1, 2, 5, 10, 21, 42, 63])
  expect(data.byHorizon[0].skewness).toBeLessThan(-5)
  expectNear(data.distribution.find(([, share]) => share > 0)[1], 0.01, 1e-9)
  for (const { skewness, kurtosis } of model.byHorizon) expectNear(Math.hypot(skewness, kurtosis - 3), 0, 0.2)
})
