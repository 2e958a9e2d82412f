import { z } from 'zod'
import { defineProduct } from './definition.ts'
import { intrinsicOf, level, right, rightTerm, strikeTerm, tenorSteps } from './terms.ts'

export const asian = defineProduct({
  schema: z.strictObject({ kind: z.literal('asian'), tenorSteps, right, strike: level }),
  label: 'Asian',
  pays: 'A call or a put on the average of every close after the trade date.',
  underlyings: 'one',
  terms: [rightTerm, strikeTerm],
  describe: ({ right, strike }) => `Asian ${right} ${strike}`,
  follow({ right, strike, tenorSteps }, paths) {
    const accrued = paths.memory(0)
    return {
      observe(step, [spot]) {
        accrued.set(accrued.plus(spot.over(tenorSteps)))
        if (step === tenorSteps) paths.pay(intrinsicOf(right, strike, accrued))
      },
      variables: {
        // The final average if the spot stays unchanged. It explains the hedge far better than the spot or the accrued
        // average.
        'Projected average': (step, [spot]) => accrued.plus(spot.times(1 - step / tenorSteps)),
        'Move from the start': (_, [spot]) => spot.over(paths.spots[0]).minus(1),
      },
    }
  },
  state: () => ({ spots: false, axes: ['Projected average'], modifiers: ['Move from the start'] }),
})
