import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'
import { defineProduct } from './definition.ts'
import { couponTerm, largestFall, noteStrikesTerm, worstPerformance } from './note-terms.ts'
import { asPercent, intrinsicOf, level, levels, notionalTerm, steps, tenorSteps } from './terms.ts'

const MONITORING = ['expiry', 'daily'] as const

/**
 * Each level applies to the worst performance, which is the lowest ratio of spot to strike. Expiry is always an
 * observation date. The issuer decides after paying the date's coupon, and may still call after a knock-in.
 */
export const callableNote = defineProduct({
  schema: z.strictObject({
    kind: z.literal('callable-note'),
    tenorSteps,
    strikes: levels,
    notional: level,
    observeEverySteps: steps,
    /** The coupon paid on each observation date, as a fraction of notional. */
    coupon: decimal(0, 1),
    couponLevel: decimal(0, 10).default(0),
    knockInLevel: decimal(0, 10),
    /** Whether the knock-in is tested at expiry only, or on every close. */
    monitoring: z.enum(MONITORING).default('expiry'),
    /** The issuer may not call on an observation date before this step, counted from the start. */
    callFromStep: steps.optional(),
  }),
  label: 'Callable note',
  pays: 'Coupons and the notional, which the issuer may repay on any observation date. After a knock-in, the repayment at expiry is reduced by the worst performer’s fall below its strike.',
  underlyings: 'several',
  terms: [
    noteStrikesTerm,
    notionalTerm,
    {
      key: 'observeEverySteps',
      label: 'Observed every',
      help: 'How often a coupon is due, and the issuer may call.',
      input: 'steps',
      defaultValue: 63,
    },
    couponTerm,
    {
      key: 'couponLevel',
      label: 'Coupon level',
      help: 'A coupon is paid only if the worst performer is at or above this percentage of its strike. At 0 it is always paid.',
      input: 'ratio',
      defaultValue: 0,
    },
    {
      key: 'knockInLevel',
      label: 'Knock-in level',
      help: 'The put knocks in if the worst performer is at or below this percentage of its strike.',
      input: 'ratio',
      defaultValue: 0.7,
    },
    {
      key: 'monitoring',
      label: 'Knock-in monitoring',
      help: 'Whether the knock-in is tested at expiry only, or on every close.',
      input: 'choice',
      options: MONITORING,
    },
    {
      key: 'callFromStep',
      label: 'Callable from',
      help: 'The first step on which the issuer may call. Empty means from the first observation date.',
      input: 'steps',
    },
  ],
  describe: ({ coupon, knockInLevel }) => `Callable note ${asPercent(coupon)}, in at ${asPercent(knockInLevel)}`,
  follow({ strikes, notional, observeEverySteps, coupon, couponLevel, knockInLevel, monitoring, tenorSteps }, paths) {
    const isDaily = monitoring === 'daily'
    const startsIn = isDaily && strikes.some((strike, m) => paths.spots[m] / strike <= knockInLevel)
    const knockedIn = paths.memory(Number(startsIn))
    return {
      observe(step, spots) {
        const isObserved = step % observeEverySteps === 0 || step === tenorSteps
        if (!isDaily && !isObserved) return
        const worst = worstPerformance(spots, strikes)
        if (isDaily || step === tenorSteps) knockedIn.set(knockedIn.or(worst.atMost(knockInLevel)))
        if (isObserved)
          paths.pay(
            worst
              .max(0)
              .atLeast(couponLevel)
              .times(coupon * notional),
          )
        if (step === tenorSteps)
          paths.pay(intrinsicOf('put', 1, worst).times(knockedIn).times(-notional).plus(notional))
      },
      variables: { 'Knocked in': () => knockedIn },
    }
  },
  exercise: ({ notional, observeEverySteps: every, callFromStep = 1 }) => ({
    by: 'issuer',
    first: every * Math.ceil(callFromStep / every),
    every,
    value: () => notional,
  }),
  settlesEarly: true,
  state: ({ monitoring }) => (monitoring === 'daily' ? { flags: ['Knocked in'] } : {}),
  summary: largestFall,
})
