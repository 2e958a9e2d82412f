import * as fc from 'fast-check'
import { describe, it } from 'vitest'
import { normalCdf } from '../../../src-engine/numerics/normal.ts'
import { barrier as barrierProduct } from '../../../src-engine/products/barrier.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { bivariateCdf } from '../../support/closed-forms.ts'
import { anyBarrier, between, CARRIED, CDO, prices } from '../../support/static-hedges.ts'

describe('analytic prices', () => {
  it('agree with the reflection formula under drift', async () => {
    await fc.assert(
      fc.property(anyBarrier, between(-0.08, 0.08), (option, drift) => {
        const { years } = option
        const law = { growth: Math.exp(drift * years), discount: Math.exp(-0.05 * years), stdDev: 0.2 * years ** 0.5 }
        const exact = barrierProduct.closedForm({ ...option, rebate: 0, tenorSteps: 1 }).value(100, law, false)
        expectNear(prices(option, { market: { ...CARRIED, drift } }).analyticPrice, exact, 1e-6)
      }),
      seeded(60),
    )
  })

  it('agree with Reiner and Rubinstein on a payment at the touch', () => {
    const [stdDev, mu] = [0.2, 0.03 / 0.04 - 0.5]
    const lambda = Math.sqrt(mu ** 2 + 0.1 / 0.04)
    const z = Math.log(0.9) / stdDev + lambda * stdDev
    const exact = 0.9 ** (mu + lambda) * normalCdf(z) + 0.9 ** (mu - lambda) * normalCdf(z - 2 * lambda * stdDev)
    const option = { kind: 'one-touch', barrier: 90, direction: 'down', years: 1, paidAt: 'touch' }
    expectNear(prices(option, { market: CARRIED }).analyticPrice, exact, 1e-7)
  })

  it('agree with Heynen and Kat on a watch that ends early', () => {
    const [T, t, b, v] = [0.25, 0.1, 0.03, 0.2]
    const rho = Math.sqrt(t / T)
    const live = (spot) => {
      const [d1, e1] = [
        [100, T],
        [95, t],
      ].map(([level, years]) => (Math.log(spot / level) + (b + v ** 2 / 2) * years) / (v * Math.sqrt(years)))
      const cash = bivariateCdf(d1 - v * Math.sqrt(T), e1 - v * Math.sqrt(t), rho)
      return Math.exp(-0.05 * T) * (spot * Math.exp(b * T) * bivariateCdf(d1, e1, rho) - 100 * cash)
    }
    const exact = live(100) - 0.95 ** ((2 * b) / v ** 2 - 1) * live(95 ** 2 / 100)
    expectNear(prices({ ...CDO, watchToYears: t }, { market: CARRIED }).analyticPrice, exact, 1e-6)
  })
})
