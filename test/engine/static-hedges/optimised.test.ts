import { describe, expect, it } from 'vitest'
import { expectNear } from '../../support/checks.ts'
import { CARRIED, CDO, CERTAIN, CUO, DOUBLE, hedge } from '../../support/static-hedges.ts'

describe('the optimised hedge', () => {
  const method = 'optimised'

  it('needs no reserve where Carr’s is exact', () => {
    const { reserve, cost, analyticPrice } = hedge(CUO, { method, uncertainty: { ...CERTAIN, atmVol: 0.5 } })
    expect(reserve).toBeLessThan(1e-8)
    expectNear(cost, analyticPrice, 1e-6)
  })

  it.each([
    ['carr', CDO],
    ['carr', CUO],
    ['derman-ergener-kani', DOUBLE],
  ])('needs a smaller reserve than %s under skew and drift', (other, option) => {
    const market = { ...CARRIED, skew: -0.2 }
    const fitted = hedge(option, { method, market })
    expect(fitted.reserve).toBeLessThan(hedge(option, { method: other, market }).reserve)
    const { years, pnl, ...worst } = fitted.worstCase
    const { unwind } = hedge(option, { method, market, unwind: { ...worst, yearsLeft: 0.25 - years } })
    expectNear(unwind.pnl, pnl, 1e-9)
    expectNear(Math.abs(unwind.pnl), fitted.reserve, 1e-9)
  })
})
