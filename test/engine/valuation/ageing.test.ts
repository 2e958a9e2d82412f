import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { applyFixings } from '../../../src-engine/products/lifecycle.ts'
import { advance, paidSoFar } from '../../../src-engine/valuation/advance.ts'
import { tracePath } from '../../../src-engine/valuation/path-trace.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { marketOf, SPX } from '../../support/jobs.ts'

const CLIQUET = {
  kind: 'cliquet',
  lookbackSteps: 5,
  rollSteps: 1,
  strike: 0.97,
  lowerStrike: 0.8,
  notional: 100,
  knockOut: false,
  runningPremium: 0,
}
const KNOCK_IN = { kind: 'barrier', right: 'put', strike: 100, barrier: 98, direction: 'down', effect: 'in', rebate: 0 }
const AUTOCALL = {
  kind: 'autocallable',
  strikes: [100],
  notional: 100,
  observeEverySteps: 6,
  autocallLevel: 1.1,
  coupon: 0.02,
  couponLevel: 0.9,
  knockInLevel: 0.97,
}

describe('a contract’s lifecycle', () => {
  const lived = (terms, tenorSteps, closes) => applyFixings({ ...terms, tenorSteps }, [closes], 252)

  it('pays coupons, knocks in, and redeems below par', () => {
    const terms = { ...AUTOCALL, observeEverySteps: 2 }
    expect(lived(terms, 4, [100, 96, 101])).toMatchObject({
      payments: [{ step: 2, amount: 2 }],
      endedAt: null,
      variables: { 'Knocked in': 1 },
    })
    expect(lived(terms, 4, [100, 96, 101, 90, 85]).payments.at(-1)).toEqual({ step: 4, amount: 85 })
    expect(lived(terms, 4, [100, 96, 111, 90])).toMatchObject({ payments: [{ step: 2, amount: 102 }], endedAt: 2 })
  })

  it('keeps a cliquet’s open windows', () => {
    const { payments, variables } = lived({ ...CLIQUET, lookbackSteps: 3 }, 9, [100, 110, 100, 99, 88])
    expect(payments).toEqual([{ step: 4, amount: expect.closeTo(100 * (0.97 - 0.8)) }])
    expect(variables['Spot over window high']).toBe(0.88)
  })

  it('pays the same whichever day it is resumed from', async () => {
    const closes = fc.array(fc.double({ min: 90, max: 112, noNaN: true }), { minLength: 12, maxLength: 12 })
    const property = fc.property(
      fc.constantFrom(CLIQUET, KNOCK_IN, AUTOCALL, { kind: 'asian', right: 'call', strike: 99 }),
      closes,
      fc.integer({ min: 1, max: 11 }),
      (terms, later, day) => {
        const job = parseJob({ market: marketOf([SPX]), product: { ...terms, tenorSteps: 12 } })
        const whole = sum(lived(terms, 12, [100, ...later]).payments.map(({ amount }) => amount))
        expect(paidSoFar(advance(advance(job, [later.slice(0, day)]), [later.slice(day)]))).toBe(whole)
      },
    )
    await fc.assert(property, seeded(100))
  })
})

describe('a trade aged along a path agrees with its policy’s value there', () => {
  const [AGE, TENOR] = [14, 30]
  it.each([
    { kind: 'european', right: 'put', strike: 100 },
    { kind: 'asian', right: 'call', strike: 100 },
    { kind: 'lookback', right: 'put' },
    { kind: 'variance-swap', strike: 0, notional: 100 },
    KNOCK_IN,
    // A policy tracks only two overlapping windows, so with more it is no reference for the trade's value.
    { ...CLIQUET, rollSteps: 5 },
  ])('$kind', (terms) => {
    const job = parseJob({
      market: { ...marketOf([SPX]), curve: { rate: 0 } },
      product: { ...terms, tenorSteps: TENOR },
      settings: { paths: 30_000 },
    })
    const { seller } = fitPolicy(job)
    for (const path of range(3)) {
      const { spots, marks } = tracePath(job, seller, path)
      const aged = advance(job, [spots[0].slice(1, AGE + 1)])
      const { charge, hedgeRatios } = fitPolicy(parseJob({ ...aged, settings: { paths: 10_000, seed: 2 } })).seller
      // The policy's own value is a regression on the few hundred paths nearby, so it is good to a few percent.
      const marked = seller.charge - marks[AGE].optionPnl
      expectNear(paidSoFar(aged) + charge, marked, 0.06 * Math.max(marked, seller.charge), 'value')
      expectNear(hedgeRatios[0], marks[AGE].hedgeRatios[0], 0.08, 'hedge')
    }
  })
})

it('prices a knocked-in option as the vanilla, and refuses a knocked-out one', () => {
  const jobOf = (product, history) => ({
    market: marketOf([SPX]),
    product: { ...product, tenorSteps: 10 },
    history,
    settings: { paths: 10_000, state: 'spot' },
  })
  const history = [[101, 97, 100]]
  const plain = price(jobOf({ kind: 'european', right: 'put', strike: 100 }))
  expectNear(price(jobOf(KNOCK_IN, history)).averageHedgingCost, plain.averageHedgingCost, 1e-4)
  expect(() => price(jobOf({ ...KNOCK_IN, effect: 'out' }, history))).toThrow('history: ends the contract on step 1')
})
