import { describe, expect, it } from 'vitest'
import { staticHedge } from '../../../src-engine/static-hedges/static-hedge.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes } from '../../support/closed-forms.ts'
import { CARRIED, hedge, jobOf, prices } from '../../support/static-hedges.ts'

describe('strips', () => {
  const [years, discount, forward] = [0.5, Math.exp(-0.025), 100 * Math.exp(0.015)]
  const fine = { market: CARRIED, strikes: 401, deviations: 6 }
  const call = (carry) => blackScholes({ right: 'call', strike: 95, vol: 0.2, years, rate: 0.05, carry }).value

  it.each([
    [{ kind: 'log-contract', strike: 100, notional: 100 }, 100 * discount * (0.015 - 0.01)],
    [{ kind: 'power', strike: 100, power: 3 }, discount * ((forward / 100) ** 3 * Math.exp(3 * 0.02) - 1)],
    // Paid in the asset, an option is worth one whose forward grows by the variance too.
    [{ kind: 'quanto', right: 'call', strike: 95, notional: 95 }, (forward / 95) * call(0.03 + 0.04)],
    [{ kind: 'variance-swap', strike: 0.03, notional: 100 }, discount * 100 * 0.01],
  ])('replicate %o', (option, exact) => {
    const { cost, analyticPrice } = prices({ ...option, years }, fine)
    expectNear(analyticPrice, exact, 1e-7)
    expectNear(cost, exact, 1e-3 * exact)
  })

  const swap = { kind: 'variance-swap', strike: 0.04, years }

  it('weight a variance swap by 1/K², and charge for skew', () => {
    const puts = prices(swap, fine).legs.filter(({ right }) => right === 'put')
    for (const i of [1, 100, 190]) {
      const gap = (puts[i + 1].strike - puts[i - 1].strike) / 2
      expectNear((puts[i].units * puts[i].strike ** 2) / gap, 2 / years, 1e-3)
    }
    const fair = (skew) => hedge(swap, { ...fine, market: { ...CARRIED, skew } }).fairVolatility
    expectNear(fair(0), 0.2, 1e-4)
    expect(fair(-0.2)).toBeGreaterThan(0.203)
  })

  it('leave the cubic term of each jump, and next to nothing without one', () => {
    const error = (discount * (2 * (-0.1 - Math.log(0.9)) - Math.log(0.9) ** 2)) / years
    const { jumpErrors } = hedge(swap, fine)
    expectNear(jumpErrors.find(({ jump }) => jump === -0.1).pnl, error, 1e-5)

    const simulate = (jumpsPerYear) =>
      staticHedge(jobOf(swap, { ...fine, deviations: 8, simulation: { paths: 2000, jumpsPerYear } })).simulation
    expect(simulate(0).pnlStdDev).toBeLessThan(1e-4)
    const { pnlMean, standardErrors } = simulate(2)
    expectNear(pnlMean, 2 * years * error, 4 * standardErrors.pnlMean)
  })
})
