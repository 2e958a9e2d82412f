import { describe, expect, it } from 'vitest'
import { normalCdf } from '../../../src-engine/numerics/normal.ts'
import { expectNear } from '../../support/checks.ts'
import { prices } from '../../support/static-hedges.ts'

describe('ladders and lookbacks', () => {
  const ladder = { kind: 'ladder', right: 'call', strike: 100, years: 0.25 }
  const lockedIn = (option) => prices(option).legs.find(({ kind }) => kind === 'cash').units

  it('hold in cash what the record has locked in', () => {
    const paid = [1, 5, 10].map((step) => lockedIn({ ...ladder, step, record: 117.3 }))
    expect([...paid, lockedIn({ ...ladder, step: 5, record: 112 })]).toEqual([17, 15, 10, 10])
    expectNear(lockedIn({ ...ladder, kind: 'lookback', record: 117.3 }), 17.3, 1e-9)
  })

  it.each([
    [1, 7.739244762],
    [5, 5.909677834],
    [10, 3.950625005],
  ])('price a ladder by %d', (step, exact) => {
    const { cost, analyticPrice } = prices({ ...ladder, step }, { deviations: 7 })
    expectNear(cost, exact, 1e-6)
    expectNear(analyticPrice, exact, 1e-6)
  })

  // Goldman, Sosin and Gatto, with no drift: E max = S·(2N(w/2) + w·φ(w/2) + (w²/2)·N(w/2)), and the mirror for the minimum.
  const extreme = (sign, w = 0.1) =>
    100 * ((2 + w ** 2 / 2) * normalCdf((sign * w) / 2) + (sign * w * Math.exp(-(w ** 2) / 8)) / Math.sqrt(2 * Math.PI))
  it.each([
    ['call', 90, extreme(1) - 90],
    ['put', 100, 100 - extreme(-1)],
    ['put', undefined, extreme(1) - 100],
    ['call', undefined, 100 - extreme(-1)],
  ])('price a lookback %s struck at %s', (right, strike, exact) => {
    const { cost, analyticPrice } = prices({ kind: 'lookback', right, strike, years: 0.25 })
    expectNear(analyticPrice, exact, 1e-6)
    expectNear(cost, exact, 0.01)
  })
})
