import * as fc from 'fast-check'
import { Matrix } from 'ml-matrix'
import { describe, expect, it } from 'vitest'
import { afterTrading, bestTrade, leastVarianceTrade, varianceOf } from '../../../src-engine/model-risk/best-trades.ts'
import { hedgeStatedJob, parseModelRiskJob } from '../../../src-engine/model-risk/job.ts'
import { riskMatrices } from '../../../src-engine/model-risk/risk-matrix.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import reference from '../../reference/model-risk.json' with { type: 'json' }
import { expectNear, seeded } from '../../support/checks.ts'

const holding = (job, holdings) => ({
  ...job,
  instruments: job.instruments.map((one, i) => ({ ...one, held: holdings[i] })),
})

describe.each(Object.entries(reference.cases))('the reference case under %s', (_, expected) => {
  const { job, tolerance } = expected
  const { holdings } = parseModelRiskJob(job)

  it('has its R₁ and R₂', () => {
    const { underlying, parameters } = riskMatrices(parseModelRiskJob(job))
    expected.R1.forEach((row, a) => row.forEach((x, b) => expectNear(underlying[a][b], x, tolerance.matrixEntriesAbs)))
    expected.R2.forEach((row, a) => row.forEach((x, b) => expectNear(parameters[a][b], x, tolerance.matrixEntriesAbs)))
  })

  it('has its prices, its least-variance portfolio and the three parts of its risk', () => {
    const { prices, current, proposals } = hedgeStatedJob(job)
    const hedged = proposals.at(-1)
    prices.forEach((price, i) => expectNear(price, expected.prices[i], tolerance.pricesAbs))
    afterTrading(holdings, hedged.legs).forEach((x, i) => expectNear(x, expected.weights[i], tolerance.weightsAbs))
    expectNear(hedged.riskRatio, expected.riskRatio, tolerance.riskRatioAbs)
    for (const [ours, theirs] of Object.entries({ underlying: 'R1', parameters: 'R2', quotes: 'R3', total: 'total' })) {
      expectNear(current.variance[ours], expected.unhedged[theirs], tolerance.matrixEntriesAbs)
      expectNear(hedged.variance[ours], expected.hedged[theirs], tolerance.matrixEntriesAbs)
    }
  })

  it('makes its three best single trades in turn', () => {
    let held = holdings
    for (const { index, units, riskRatioAfter } of expected.successiveBestSingleTradesFromUnhedged) {
      const [{ legs, variance }] = hedgeStatedJob(holding(job, held)).proposals
      expect(legs.map((leg) => leg.index)).toEqual([index])
      expectNear(legs[0].units, units, tolerance.weightsAbs)
      expectNear(variance.total / expected.unhedged.total, riskRatioAfter, tolerance.riskRatioAbs)
      held = afterTrading(held, legs)
    }
  })
})

describe('a stated job', () => {
  const { job, riskRatio, deltaRatio, gammaRatio } = reference.cases['black-scholes']
  const [claim] = job.instruments
  const plainReading = { strikes: job.instruments.slice(1, 12).map(({ strike }) => strike), vol: 0.2 }

  it.each([{ ...plainReading, riskRatio, deltaRatio, gammaRatio }, ...reference.section4_1])(
    'leaves the computed share of the risk, delta and gamma at a volatility of $vol',
    ({ strikes, vol, ...expected }) => {
      const instruments = job.instruments.map((one, i) => (i ? { ...one, strike: strikes[(i - 1) % 11] } : one))
      const { current, proposals } = hedgeStatedJob({ ...job, parameters: { logVol: Math.log(vol) }, instruments })
      const hedged = proposals.at(-1)
      expectNear(hedged.riskRatio, expected.riskRatio, 1e-6)
      expectNear(hedged.delta / current.delta, expected.deltaRatio, 1e-4)
      expectNear(hedged.gamma / current.gamma, expected.gammaRatio, 1e-4)
    },
  )

  it('hedges a call exactly with its put and the stock, though parity makes the matrix singular', () => {
    const pair = ['call', 'put'].map((type) => ({ type, strike: 1.1, maturity: 1 }))
    const instruments = [claim, { type: 'put', strike: 1, maturity: 3 }, { type: 'stock' }, ...pair]
    const [, double, , all] = hedgeStatedJob({ ...job, rate: 0.05, dividendYield: 0.02, instruments }).proposals
    expect(double.legs).toEqual([
      { index: 1, units: expect.closeTo(1, 8) },
      { index: 2, units: expect.closeTo(Math.exp(-0.02 * 3), 8) },
    ])
    expect(all.riskRatio).toBeLessThan(1e-12)
  })

  it.each([
    [
      { instruments: [claim, { type: 'put', strike: 1, maturity: 0 }] },
      'instruments[1].maturity: the option has expired',
    ],
    [{ period: 0.75 }, 'expires within the period'],
    [{ parameters: { vol: 0.2 } }, 'parameters.logVol: is required'],
    [{ thetaCovariance: [[0.01, 0]] }, 'must be 1 by 1'],
    [{ thetaCovariance: [[-0.01]] }, 'is not a covariance'],
    [{ instruments: job.instruments.slice(1) }, 'nothing to hedge'],
  ])('explains what is wrong with it: %#', (change, message) => {
    expect(() => hedgeStatedJob({ ...job, ...change })).toThrow(message)
  })
})

it('finds the same double and triple trades as trying every set', async () => {
  const loadings = fc.array(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 }), {
    minLength: 7,
    maxLength: 7,
  })
  const subsets = (items, size) =>
    size === 0 ? [[]] : items.flatMap((x, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [x, ...rest]))
  await fc.assert(
    fc.property(loadings, fc.integer({ min: 1, max: 3 }), (rows, count) => {
      const covariance = new Matrix(rows).mmul(new Matrix(rows).transpose()).add(Matrix.eye(7)).to2DArray()
      const [holdings, candidates] = [[-1, 0.3, 0, 0, -0.2, 0, 0], range(7).slice(1)]
      const left = (legs) => varianceOf(covariance, afterTrading(holdings, legs))
      const least = Math.min(
        ...subsets(candidates, count).map((set) => left(leastVarianceTrade(covariance, holdings, set))),
      )
      expectNear(left(bestTrade(covariance, holdings, candidates, count)), least, 1e-9)
    }),
    seeded(40),
  )
})
