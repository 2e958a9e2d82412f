import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'
import { defineProduct } from './definition.ts'
import { asPercent, intrinsicOf, level, levels, notionalTerm, steps, tenorSteps } from './terms.ts'

/** The levels are ratios of the worst asset to its own strike. Expiry is always an observation. */
export const autocallable = defineProduct({
  schema: z.strictObject({
    kind: z.literal('autocallable'),
    tenorSteps,
    strikes: levels,
    notional: level,
    observeEverySteps: steps,
    autocallLevel: decimal(0, 10),
    /** Paid on each observation, as a share of notional. */
    coupon: decimal(0, 1),
    couponLevel: decimal(0, 10),
    knockInLevel: decimal(0, 10),
  }),
  label: 'Autocallable',
  pays: 'Coupons and the notional, early if the worst asset is high enough; once knocked in, less its fall below the strike.',
  underlyings: 'several',
  terms: [
    {
      key: 'strikes',
      label: 'Strike',
      help: 'The level that this asset’s performance is measured from.',
      input: 'levels',
      defaultValue: 1,
    },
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
      help: 'The note is repaid on an observation with the worst asset at or above this.',
      input: 'ratio',
      defaultValue: 1,
    },
    {
      key: 'coupon',
      label: 'Coupon',
      help: 'Paid on each observation, as a share of notional.',
      input: 'ratio',
      defaultValue: 0.02,
    },
    {
      key: 'couponLevel',
      label: 'Coupon level',
      help: 'A coupon is paid only with the worst asset at or above this.',
      input: 'ratio',
      defaultValue: 0.8,
    },
    {
      key: 'knockInLevel',
      label: 'Knock-in level',
      help: 'Any close of the worst asset at or below this knocks the put in.',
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
        const worst = spots.map((spot, m) => spot.over(strikes[m])).reduce((a, b) => a.min(b))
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
  summary: ({ strikes }) => ({ kind: 'largest', lines: strikes.map((strike) => ({ slope: -1 / strike, offset: 1 })) }),
})
