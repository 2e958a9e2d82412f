import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { Workspace } from '../../../src-engine/kernels/workspace.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { normalCdf, normalQuantile } from '../../../src-engine/numerics/normal.ts'
import { correlation, moments, Sample } from '../../../src-engine/numerics/statistics.ts'
import { WeightedSample } from '../../../src-engine/numerics/weighted-sample.ts'
import { BURSTS } from '../../../src-engine/simulation/importance-sampler.ts'
import { Simulator } from '../../../src-engine/simulation/simulator.ts'
import { expectNear } from '../../support/checks.ts'
import { bestOfPut, constantVol, marketOf } from '../../support/jobs.ts'
import { importanceWeight } from './specification.ts'

/** A step of a year at this volatility, with the drift that leaves the log return at VOL·ε. */
const VOL = 0.1
const still = constantVol(VOL, VOL ** 2 / 2)
const market = { ...parseJob({ market: marketOf([still, still]), product: bestOfPut(100, 1) }).market, stepsPerYear: 1 }

/** Calls `visit` with each asset's spots before and after every step. */
function simulate({ paths, steps, seed = 1, stream = 'fitting' }, visit) {
  Workspace.use({ paths }, (space) => {
    const before = market.assets.map(() => new Float32Array(paths))
    for (const { step, spots } of new Simulator(space, market, { seed, stream }).walk(steps)) {
      spots.forEach((row, m) => {
        if (step > 0) visit(before[m], row)
        before[m].set(space.unpadded(row))
      })
    }
  })
}

/** The noise behind the spots, a row for each step and asset. */
function noises(draws) {
  const rows = []
  simulate(draws, (before, after) => rows.push(before.map((spot, path) => Math.log(after[path] / spot) / VOL)))
  return rows
}

describe('the random numbers', () => {
  const paths = 100_000
  // Six steps cross from one draw of the generator into the next.
  const rows = noises({ paths, steps: 6 })
  const squares = rows.map((row) => row.map((x) => x * x))
  // With about 200 statistics, true normal draws put one this far out in 1 run in 1,000.
  const limit = 4.5 / Math.sqrt(paths)

  it('have the moments of a normal distribution, on every step and asset', () => {
    for (const row of rows) {
      const { mean, stdDev, skewness, kurtosis } = moments(row)
      expectNear(mean, 0, limit)
      expectNear(stdDev, 1, limit * Math.SQRT1_2)
      expectNear(skewness, 0, limit * Math.sqrt(6))
      expectNear(kurtosis, 3, limit * Math.sqrt(24))
    }
  })

  it('are uncorrelated between steps and assets, in sign and in size', () => {
    for (const family of [rows, squares])
      family.forEach((row, i) => range(i).forEach((j) => expectNear(correlation(row, family[j]), 0, limit)))
  })

  it('are uncorrelated between paths, seeds and streams', () => {
    // Neighbours in a vector, in the next vector, and in the next task.
    for (const lag of [1, 2, 3, 4, 16, 1024])
      for (const [row] of [rows, squares]) expectNear(correlation(row.subarray(lag), row.subarray(0, -lag)), 0, limit)
    for (const other of [{ seed: 2 }, { stream: 'validation' }, { stream: 'book' }])
      expectNear(correlation(rows[0], noises({ paths, steps: 1, ...other })[0]), 0, limit)
  })

  it('fill both tails, out to five standard deviations', () => {
    const draws = { paths: 500_000, steps: 100 }
    const [low, high] = [-3, 3].map((score) => Math.exp(VOL * score))
    const far = []
    simulate(draws, (before, after) => {
      for (let path = 0; path < before.length; path++) {
        const growth = after[path] / before[path]
        if (growth < low || growth > high) far.push(Math.log(growth) / VOL)
      }
    })
    for (const score of [3, 3.5, 4, 4.5, 5]) {
      const expected = 2 * draws.paths * draws.steps * normalCdf(-score) // 29 at five
      for (const side of [-1, 1])
        expectNear(far.filter((x) => side * x > score).length, expected, 3.5 * Math.sqrt(expected), `${side * score}σ`)
    }
    expect(far.every((x) => Math.abs(x) < 6.7)).toBe(true)
  })
})

describe('importance-sampled paths', () => {
  const [paths, steps] = [100_000, 6]
  const { total, weights, walked } = Workspace.use({ paths }, (space) => {
    const linked = {
      ...market,
      correlation: [
        [1, 0.5],
        [0.5, 1],
      ],
    }
    const importance = { lastStep: steps, weighted: true }
    const simulator = new Simulator(space, linked, { seed: 1, stream: 'validation', importance })
    // As [step][asset][path], in standard deviations of one step.
    const walked = Array.from(simulator.walk(steps), ({ spots }) =>
      spots.map((row) => space.unpadded(row).map((spot) => Math.log(spot) / VOL)),
    )
    const total = walked[steps][1].map((x) => x / Math.sqrt(steps))
    return { total, walked, weights: simulator.sampler.weights() }
  })

  it('have the weights of their specification', () => {
    for (let path = 0; path < 200; path++) {
      const noise = [0, 1].map((m) => walked.slice(1).map((now, step) => now[m][path] - walked[step][m][path]))
      expectNear(weights[path] / importanceWeight(noise, BURSTS), 1, 1e-3)
    }
  })

  it('give the unshifted distribution once weighted, with a smaller error in the tail', () => {
    const sample = WeightedSample.of(total, weights)
    const plain = new Sample(noises({ paths, steps: 1 })[0])
    const expected = [
      [sample.mean, 0],
      [sample.stdDev, 1],
      ...[0.0001, 0.01, 0.3].flatMap((level) =>
        [sample, sample.reversed()].map((one) => [one.quantile(level), normalQuantile(level)]),
      ),
    ]
    for (const [{ value, error }, exact] of expected) expectNear(value, exact, 4 * error)
    expect(sample.quantile(0.0001).error).toBeLessThan(plain.quantile(0.0001).error)
    expect(new Sample(total).stdDev.value).toBeGreaterThan(1.1)
  })
})
