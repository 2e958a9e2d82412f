import { describe, expect, it } from 'vitest'
import { parseJob } from '../../src-engine/job/job.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../../src-engine/numerics/correlation-matrix.ts'
import { realized } from '../../src-engine/numerics/realized.ts'
import { semiDeviation } from '../../src-engine/numerics/statistics.ts'
import { fitPolicy } from '../../src-engine/ohmc/fit-policy.ts'
import { bookRisk } from '../../src-engine/portfolio/book-risk.ts'
import { premiumAt } from '../../src-engine/valuation/implied-premium.ts'
import { study } from '../../src-engine/valuation/study.ts'
import { expectNear } from '../support/checks.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../support/jobs.ts'

it('measures realized volatility, correlation and dispersion from raw returns', () => {
  const { volatilities, correlation, dispersion } = realized(
    [
      [100, 101, 102.01],
      [50, 49, 49],
    ],
    252,
  )
  expectNear(volatilities[0], 0.01 * Math.sqrt(252), 1e-12)
  expectNear(correlation, -Math.SQRT1_2, 1e-12)
  expectNear(dispersion, Math.sqrt((252 * (0.03 ** 2 + 0.01 ** 2)) / 2), 1e-12)
  expect(realized([[1, 2]], 252)).toMatchObject({ correlation: null, dispersion: null })
})

it('repairs contradictory correlations', () => {
  const contradictory = [
    [1, 0.9, -0.9],
    [0.9, 1, 0.9],
    [-0.9, 0.9, 1],
  ]
  expect([contradictory, repairCorrelation(contradictory)].map(isPositiveDefinite)).toEqual([false, true])
})

it("shows a best-of put's seller losing where the assets disperse", () => {
  const job = parseJob({
    market: marketOf([SPX, SX5E], 0.465),
    product: bestOfPut(95, 63),
    settings: { paths: 20_000 },
  })
  const { seller, buyer, byConfidence, result } = study(job).study
  const { scatter, histogram, landmarks } = seller
  expect(buyer.scatter.best.at(-1)).toMatchObject({ path: scatter.worst[0].path, pnl: -scatter.worst[0].pnl })
  const dispersion = (points) => sum(points.map((point) => point.dispersion)) / points.length
  expect(dispersion(scatter.worst)).toBeGreaterThan(1.3 * dispersion(scatter.typical))
  expect(histogram.below + histogram.above + sum(histogram.bins.map((bin) => bin.count))).toBe(20_000)
  expect(landmarks.map((point) => point.pnl)).toEqual(landmarks.map((point) => point.pnl).sort((a, b) => a - b))
  expect(byConfidence.find((row) => row.confidence === 0.999).sellerBound).toBe(result.sellerBound)
})

describe("a book's capital", () => {
  const settings = { paths: 40_000, seed: 1, confidence: 0.9 }
  const { market } = parseJob({ market: marketOf([SPX, SX5E], 0.2), product: bestOfPut(90, 1) })
  const position = (asset, sold) => {
    const job = parseJob({ market: marketOf([[SPX, SX5E][asset]]), product: put(100, 21), settings })
    return {
      job,
      ...fitPolicy(job)[sold > 0 ? 'seller' : 'buyer'],
      market: 0,
      assetIndices: [asset],
      quantity: Math.abs(sold),
    }
  }
  const riskOf = (...positions) => bookRisk({ markets: [market], positions, settings }).risk

  it('is that of its only trade', () => {
    const alone = position(1, 10)
    expectNear(riskOf(alone).riskCapital / (10 * study(alone.job).study.result.sellerRiskCapital), 1, 0.08)
  })

  it('is nothing for a trade and its mirror', () => expect(riskOf(position(0, 5), position(0, -5)).riskCapital).toBe(0))

  it('diversifies, and is allocated in full', () => {
    const [a, b] = [position(0, 10), position(1, 10)]
    const { riskCapital, allocations } = riskOf(a, b)
    expect(riskCapital).toBeLessThan(0.85 * (riskOf(a).riskCapital + riskOf(b).riskCapital))
    expectNear(sum(allocations), riskCapital, 1e-9)
    expect(allocations[1]).toBeGreaterThan(allocations[0])
  })
})

// Kapoor's listed SPX puts: cost, the seller's downside deviation, bid, ask, and the printed Sortino and Artemis ratios.
// Their tenor is not printed; 31 days gives the ratios within 0.03.
it.each([
  [25.86, 15.04, 33, 35, 1.63, -2.09],
  [12.91, 13.42, 22.1, 23.7, 2.35, -2.76],
  [6.03, 10.81, 15.1, 16.5, 2.88, -3.32],
  [2.71, 8.34, 10.4, 11.8, 3.16, -3.74],
  [1.2, 6.34, 7, 8.6, 3.14, -4],
  [0.53, 4.88, 4.8, 6.2, 3.01, -3.99],
  [0.23, 3.71, 3.1, 4.5, 2.65, -3.94],
  [0.1, 2.73, 2.1, 3.4, 2.51, -4.15],
  [0.04, 1.93, 1.6, 2.5, 2.77, -4.37],
  [0.003, 0.64, 0.3, 1, 1.6, -5.37],
])('gives the published premium of the put that costs %f', (cost, downside, bid, ask, sortino, artemis) => {
  const figures = {
    averageHedgingCost: cost,
    buyerHedgingCost: cost,
    deviations: { seller: { downside }, buyer: { upside: downside } },
  }
  expectNear(premiumAt(bid, 'seller', figures, 31 / 365).sortino, sortino, 0.03)
  expectNear(premiumAt(ask, 'buyer', figures, 31 / 365).artemis, artemis, 0.03)
})

it('takes a semi-deviation over one side of the mean only', () => {
  expect([-1, 1].map((side) => semiDeviation([-3, 1, 1, 1], side))).toEqual([3, 1])
})
