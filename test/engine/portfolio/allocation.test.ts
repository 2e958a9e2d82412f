import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { bookRisk } from '../../../src-engine/portfolio/book-risk.ts'
import { study } from '../../../src-engine/valuation/study.ts'
import { expectNear } from '../../support/checks.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../../support/jobs.ts'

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

  it('equals the standalone capital of its only trade', () => {
    const alone = position(1, 10)
    expectNear(riskOf(alone).riskCapital / (10 * study(alone.job).study.result.sellerRiskCapital), 1, 0.08)
  })

  it('is zero for a trade and its exact opposite', () =>
    expect(riskOf(position(0, 5), position(0, -5)).riskCapital).toBe(0))

  it('diversifies, and is allocated in full', () => {
    const [a, b] = [position(0, 10), position(1, 10)]
    const { riskCapital, allocations } = riskOf(a, b)
    expect(riskCapital).toBeLessThan(0.85 * (riskOf(a).riskCapital + riskOf(b).riskCapital))
    expectNear(sum(allocations), riskCapital, 1e-9)
    expect(allocations[1]).toBeGreaterThan(allocations[0])
  })
})
