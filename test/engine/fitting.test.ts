import { describe, expect, it } from 'vitest'
import { parseJob } from '../../src-engine/job.ts'
import { fitModel } from '../../src-engine/fitting/index.ts'
import { garchShapeFor, kurtosisOf } from '../../src-engine/models/garch-moments.ts'
import { noiseCorrelation } from '../../src-engine/fitting/noise-correlation.ts'
import { rebuildPaths } from '../../src-engine/models/rebuild.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { expectNear } from '../support/checks.ts'
import { constantVol, marketOf, put, SPX, SX5E } from '../support/jobs.ts'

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

  it('refuses a short or constant history in words', () => {
    expect(() => fitByMoments([1, 2, 3])).toThrow('at least 60 returns')
    expect(() => fitByMoments(range(100).map(() => 5))).toThrow('hardly moves')
  })
})

describe('noise correlation', () => {
  it("is the multi-asset paper's 46.5% for returns correlated at 41.8%", () => {
    expectNear(noiseCorrelation([SPX, SX5E], 0.418, 252), 0.465, 0.01)
  })

  it("is the returns' own under constant volatility", () => {
    for (const rho of [-0.7, 0.01, 0.9])
      expectNear(noiseCorrelation([constantVol(0.2), constantVol(0.3)], rho, 252), rho, 0.003)
  })
})
