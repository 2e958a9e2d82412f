import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'
import { defineProduct } from './definition.ts'
import { couponTerm, largestFall, noteStrikesTerm, worstPerformance } from './note-terms.ts'
import { asPercent, intrinsicOf, level, levels, notionalTerm, steps, tenorSteps } from './terms.ts'

/**
 * Each level applies to the worst performance, which is the lowest ratio of spot to strike. Expiry is always an
 * observation date.
 */
export const autocallable = defineProduct({
  schema: z.strictObject({
    kind: z.literal('autocallable'),
    tenorSteps,
    strikes: levels,
    notional: level,
    observeEverySteps: steps,
    autocallLevel: decimal(0, 10),
    /** The coupon paid on each observation date, as a fraction of notional. */
    coupon: decimal(0, 1),
    couponLevel: decimal(0, 10),
    knockInLevel: decimal(0, 10),
  }),
  label: 'Autocallable',
  pays: 'Coupons and the notional, which is repaid early if the worst performer is at or above the autocall level. After a knock-in, the repayment at expiry is reduced by that asset’s fall below its strike.',
  underlyings: 'several',
  terms: [
    noteStrikesTerm,
    notionalTerm,
    {
      key: 'observeEverySteps',
      label: 'Observed every',
      help: 'How often the coupon and the autocall are checked.',
      input: 'steps',
      defaultValue: 63,
    },
    {
      key: 'autocallLevel',
      label: 'Autocall level',
      help: 'The note is repaid on an observation date if the worst performer is at or above this percentage of its strike.',
      input: 'ratio',
      defaultValue: 1,
    },
    couponTerm,
    {
      key: 'couponLevel',
      label: 'Coupon level',
      help: 'A coupon is paid only if the worst performer is at or above this percentage of its strike.',
      input: 'ratio',
      defaultValue: 0.8,
    },
    {
      key: 'knockInLevel',
      label: 'Knock-in level',
      help: 'The put knocks in if the worst performer ever closes at or below this percentage of its strike.',
      input: 'ratio',
      defaultValue: 0.7,
    },
  ],
  describe: ({ coupon, knockInLevel }) => `Autocallable ${asPercent(coupon)}, in at ${asPercent(knockInLevel)}`,
  follow(
    { strikes, notional, observeEverySteps, autocallLevel, coupon, couponLevel, knockInLevel, tenorSteps },
    paths,
  ) {
    const knockedIn = paths.memory(Number(strikes.some((strike, m) => paths.spots[m] / strike <= knockInLevel)))
    return {
      observe(step, spots) {
        const worst = worstPerformance(spots, strikes)
        knockedIn.set(knockedIn.or(worst.atMost(knockInLevel)))
        if (step % observeEverySteps !== 0 && step < tenorSteps) return
        paths.pay(worst.atLeast(couponLevel).times(coupon * notional))
        if (step < tenorSteps) {
          const called = worst.atLeast(autocallLevel)
          paths.pay(called.times(notional))
          paths.end(called)
        } else {
          const put = intrinsicOf('put', 1, worst).times(knockedIn).times(worst.below(autocallLevel))
          paths.pay(put.times(-notional).plus(notional))
        }
      },
      variables: { 'Knocked in': () => knockedIn },
    }
  },
  settlesEarly: true,
  state: () => ({ flags: ['Knocked in'] }),
  summary: largestFall,
})
