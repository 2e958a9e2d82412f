import { describe, expect, it } from 'vitest'
import { RandomStream } from '../../../src-engine/numerics/random-stream.ts'
import { autocorrelations, moments } from '../../../src-engine/numerics/statistics.ts'
import { staticHedge } from '../../../src-engine/static-hedges/static-hedge.ts'
import { expectNear } from '../../support/checks.ts'
import { dailyKnockOut } from '../../support/closed-forms.ts'
import { CERTAIN, CUO, FLAT, jobOf } from '../../support/static-hedges.ts'

describe('the simulated unwind', () => {
  it('draws independent normals', () => {
    const random = new RandomStream(1)
    const draws = Float64Array.from({ length: 200_000 }, () => random.normal())
    const { mean, stdDev, kurtosis } = moments(draws)
    for (const x of [mean, stdDev - 1, (kurtosis - 3) / 5, ...autocorrelations(draws, 3)]) expectNear(x, 0, 0.009)
  })

  it('costs, with the legs, what a barrier monitored daily is worth', () => {
    const market = { ...FLAT, rate: 0.04, drift: 0.04 }
    const option = { ...CUO, barrier: 105, years: 6 / 252 }
    const exact = dailyKnockOut({ ...option, vol: 0.2, steps: 6 })
    for (const method of ['carr', 'derman-ergener-kani']) {
      const { cost, simulation } = staticHedge(jobOf(option, { method, market, periods: 3, uncertainty: CERTAIN }))
      expectNear(cost - simulation.pnlMean, exact, 4 * simulation.standardErrors.pnlMean)
      expect(Math.abs(cost - exact)).toBeGreaterThan(10 * simulation.standardErrors.pnlMean)
    }
  })

  it('costs what a lookback on daily closes is worth', () => {
    const option = { kind: 'lookback', right: 'call', strike: 100, years: 0.25 }
    const { cost, analyticPrice, simulation } = staticHedge(jobOf(option, { uncertainty: CERTAIN }))
    // Broadie, Glasserman and Kou: closes miss the highest price by 0.5826 of a day's deviation.
    const daily = (100 + analyticPrice) * Math.exp((-0.5826 * 0.2) / Math.sqrt(252)) - 100
    expectNear(cost - simulation.pnlMean, daily, 0.05)
  })
})
