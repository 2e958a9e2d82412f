import { describe, expect, it } from 'vitest'
import { CDO, DOUBLE, FLAT, hedge } from '../../support/static-hedges.ts'

describe('bad input', () => {
  it.each([
    [{ ...CDO, barrier: 100 }, {}, 'option.barrier: is already touched at a spot of 100: it is knocked out'],
    [
      { ...DOUBLE, upperBarrier: 99, effect: 'in' },
      {},
      'option.upperBarrier: is already touched at a spot of 100: it is now a plain call',
    ],
    [{ ...CDO, years: 0 }, {}, 'option.years: must be above 0: an option that has expired needs no hedge'],
    [{ ...CDO, watchToYears: 0.1 }, { method: 'carr' }, 'Carr’s hedge needs a barrier monitored throughout'],
    [DOUBLE, { method: 'carr' }, 'method: must be derman-ergener-kani or optimised for a double-barrier'],
    [CDO, { unwind: { yearsLeft: 1 } }, 'unwind.yearsLeft: must be from 0 to 0.25'],
    [CDO, { unwind: { spot: 99 } }, 'unwind.spot: must be on or beyond a barrier'],
    [{ ...CDO, barier: 1 }, {}, 'option.barier: is not a known field'],
    [
      { kind: 'ladder', right: 'call', strike: 100, step: 0.01, years: 1 },
      {},
      'option.step: makes more than 500 rungs',
    ],
    [
      { kind: 'lookback', right: 'call', strike: 100, record: 90, years: 1 },
      {},
      'option.record: must be at least the spot',
    ],
  ])('is explained: %o', (option, more, message) => expect(() => hedge(option, more)).toThrow(message))

  it('is warned of if the skew allows an arbitrage', () => {
    expect(hedge(CDO).warnings).toEqual([])
    expect(hedge({ ...CDO, years: 4 }, { market: { ...FLAT, skew: -1.5 } }).warnings[0].code).toBe('smile-arbitrage')
  })
})
