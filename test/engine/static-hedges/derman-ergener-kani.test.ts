import { describe, expect, it } from 'vitest'
import { valueOf } from '../../../src-engine/static-hedges/legs.ts'
import tables from '../../reference/static-hedges.json' with { type: 'json' }
import { expectNear } from '../../support/checks.ts'
import { CARRIED, CDO, CUO, DOUBLE, FLAT, hedge, prices } from '../../support/static-hedges.ts'

describe('Derman, Ergener and Kani’s hedge', () => {
  const method = 'derman-ergener-kani'
  const { unwindVols, losses, costByPeriods, putUnits, otherDates } = tables.calendar

  it('reproduces Table 12.6, with one month elapsed', () => {
    // Seventy-five periods put an expiry on each of these dates.
    for (const [yearsLeft, expected] of [[0.17, losses], ...otherDates]) {
      unwindVols.forEach((atmVol, i) => {
        const { legs } = prices(CDO, { method, periods: 75 })
        const alive = legs.filter(({ years }) => years > 0.25 - yearsLeft)
        expectNear(-valueOf(alive, { ...FLAT, spot: 95, atmVol }, 0.25 - yearsLeft), expected[i], 1e-4)
      })
    }
    const { legs, unwind } = hedge(CDO, { method, periods: 25, unwind: { yearsLeft: 0.17, atmVol: 0.1 } })
    expectNear(-unwind.pnl, losses[0], 1e-4)
    expect(legs).toHaveLength(26)
    putUnits.forEach((units, i) => expectNear(legs[25 - i].units, units, 1e-9))
    for (const [periods, cost] of Object.entries(costByPeriods))
      expectNear(prices(CDO, { method, periods: Number(periods) }).cost, cost, 1e-8)
  })

  it.each([
    ['an up-and-out call with a rebate', { ...CUO, rebate: 2 }],
    ['a down-and-in put with a rebate', { ...CDO, right: 'put', effect: 'in', rebate: 2 }],
    ['a double knock-out', DOUBLE],
    ['a double knock-in', { ...DOUBLE, effect: 'in', right: 'put' }],
    ['a watch that ends early', { ...CUO, watchToYears: 0.15 }],
    ['a watch that opens late', { ...CDO, watchFromYears: 0.1, rebate: 1 }],
    ['a window that opens beyond the barrier', { ...CDO, barrier: 102, watchFromYears: 0.1, watchToYears: 0.2 }],
    ['a double barrier in a window', { ...DOUBLE, watchFromYears: 0.05, watchToYears: 0.2 }],
    ['a barrier monitored at expiry alone', { ...CUO, watchFromYears: 0.25 }],
  ])('converges to the price of %s', (_, option) => {
    const { cost, analyticPrice } = prices(option, { method, periods: 100, market: CARRIED })
    expectNear(cost, analyticPrice, 0.01)
  })

  it('is exact on the expiries that it is given, under skew', () => {
    const market = { ...CARRIED, skew: -0.2 }
    const more = { method, market, expiries: [0.2, 0.05, 0.4] }
    expect([...new Set(prices(DOUBLE, more).legs.map(({ years }) => years))]).toEqual([0.25, 0.2, 0.05])
    for (const spot of [85, 115])
      expectNear(hedge(DOUBLE, { ...more, unwind: { spot, yearsLeft: 0.2 } }).unwind.pnl, 0, 1e-10)
  })
})
