import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import tables from '../../reference/static-hedges.json' with { type: 'json' }
import { expectNear, seeded } from '../../support/checks.ts'
import { anyBarrier, between, CDO, CERTAIN, FLAT, hedge, prices } from '../../support/static-hedges.ts'

describe('Carr’s hedge', () => {
  // Tables 12.9 and 12.11 print the digital put with its skew term reversed; theirs are the corrected figures.
  it.each(Object.entries(tables.carr))('reproduces Table %s', (_, { inputs, tolerance, initial, atBarrier }) => {
    const [{ timeToExpiry: years, ...market }, { timeToExpiry: yearsLeft, ...then }] = [
      inputs.initial,
      inputs.atBarrier,
    ]
    tables.columns.forEach((name, column) => {
      const option = {
        right: name[0] === 'C' ? 'call' : 'put',
        direction: name[1] === 'U' ? 'up' : 'down',
        effect: name[2] === 'I' ? 'in' : 'out',
        barrier: name[1] === 'U' ? inputs.upBarrier : inputs.downBarrier,
        ...{ strike: inputs.strike, years },
      }
      const { cost, analyticPrice, legs, unwind } = hedge(option, {
        method: 'carr',
        market: { ...market, spot: inputs.spot },
        unwind: { ...then, yearsLeft },
      })
      const check = (actual, row) => expectNear(actual, row[column], tolerance, name)
      for (const role of ['vanilla', 'digital', 'correction', 'reflection']) {
        check(-sum(legs.map((leg) => (leg.role === role ? leg.units * leg.price : 0))), initial[role])
        const raised = sum(unwind.proceeds.filter((_, i) => legs[i].role === role))
        check((role === 'vanilla' ? unwind.owed : 0) - raised, atBarrier[role])
      }
      check(analyticPrice, initial.analytic)
      check(-cost, initial.total)
      check(analyticPrice - cost, initial.difference)
      check(legs.find(({ role }) => role === 'reflection').strike, initial.reflectionStrike)
      check(-unwind.pnl, atBarrier.total)
    })
  })

  it('unwinds for nothing at any time, volatility, smile and rate, wherever the strike is', async () => {
    await fc.assert(
      fc.property(anyBarrier, between(0, 0.1), between(0, 1), (option, rate, smile) => {
        const more = { market: { ...FLAT, rate, smile }, uncertainty: { ...CERTAIN, atmVol: 0.8 } }
        expect(hedge({ ...option, rebate: option.effect === 'in' ? 3 : 0 }, more).reserve).toBeLessThan(1e-9)
        const { cost, analyticPrice } = prices(option, { market: { ...FLAT, rate } })
        expectNear(cost, analyticPrice, 1e-6)
      }),
      seeded(30),
    )
  })

  it('is short of the interest on a rebate that is due at the touch', () => {
    const { unwind } = hedge({ ...CDO, rebate: 2 }, { market: { ...FLAT, rate: 0.05 }, unwind: { yearsLeft: 0.2 } })
    expectNear(unwind.pnl, 2 * Math.expm1(-0.05 * 0.2), 1e-12)
  })
})
