import { z } from 'zod'
import { defineProduct } from './definition.ts'
import { bermudanDates, bermudanTerm, checkSchedule, exerciseShape, exerciseStyle } from './exercise-terms.ts'
import { intrinsic, moneyness, right, rightTerm, strikeTerm, tenorSteps } from './terms.ts'

const signed = z.number().min(-1e12).max(1e12)

export const basket = defineProduct({
  schema: z.strictObject({
    kind: z.literal('basket'),
    tenorSteps,
    right,
    strike: signed,
    weights: z.array(signed).min(1),
    ...exerciseShape,
  }),
  label: 'Basket',
  pays: 'A call or a put on a weighted sum of the assets.',
  underlyings: 'several',
  terms: [
    rightTerm,
    strikeTerm,
    {
      key: 'weights',
      label: 'Weight',
      help: 'The units of this asset in the basket.',
      input: 'weights',
      defaultValue: 0.5,
    },
    bermudanTerm,
  ],
  describe: (option) => `Basket ${option.right} ${option.strike}${exerciseStyle(option)}`,
  check: checkSchedule,
  payoff: ({ right, strike, weights }, spots) =>
    intrinsic(
      right,
      strike,
      weights.reduce((total, weight, m) => total + weight * spots[m], 0),
    ),
  exercise(option) {
    const { right, strike, weights } = option
    const dates = bermudanDates(option)
    return (
      dates && {
        by: 'holder',
        ...dates,
        value: (spots) =>
          moneyness(
            right,
            strike,
            weights.map((weight, m) => spots[m].times(weight)).reduce((a, b) => a.plus(b)),
          ),
        convex: true,
      }
    )
  },
  summary: ({ weights }) => ({ kind: 'sum', lines: weights.map((slope) => ({ slope, offset: 0 })) }),
})

export const spread = defineProduct({
  schema: z.strictObject({ kind: z.literal('spread'), tenorSteps, right, strike: signed, ...exerciseShape }),
  label: 'Spread',
  pays: 'A call or a put on the first asset less the second.',
  underlyings: 'two',
  terms: [rightTerm, { ...strikeTerm, input: 'level', defaultValue: 0 }, bermudanTerm],
  describe: (option) => `Spread ${option.right} ${option.strike}${exerciseStyle(option)}`,
  check: checkSchedule,
  payoff: ({ right, strike }, [first, second]) => intrinsic(right, strike, first - second),
  exercise(option) {
    const dates = bermudanDates(option)
    return (
      dates && {
        by: 'holder',
        ...dates,
        value: ([first, second]) => moneyness(option.right, option.strike, first.minus(second)),
        othersFixed: true,
        convex: true,
      }
    )
  },
})
