import { z } from 'zod'
import { defineProduct } from './definition.ts'
import { bermudanDates, exerciseShape, exerciseTerm } from './exercise-terms.ts'
import { intrinsic, level, moneyness, right, rightTerm, strikeTerm, tenorSteps } from './terms.ts'

export const american = defineProduct({
  schema: z.strictObject({ kind: z.literal('american'), tenorSteps, right, strike: level, ...exerciseShape }),
  label: 'American',
  pays: 'A call or a put on one asset, which the holder may exercise at any close, or on regular dates (Bermudan).',
  underlyings: 'one',
  terms: [rightTerm, strikeTerm, exerciseTerm('at every close')],
  describe: ({ right, strike, exerciseEverySteps = 1 }) =>
    `${exerciseEverySteps > 1 ? 'Bermudan' : 'American'} ${right} ${strike}`,
  payoff: ({ right, strike }, spots) => intrinsic(right, strike, spots[0]),
  exercise: (option) => ({
    by: 'holder',
    ...(bermudanDates(option) ?? { first: option.firstExerciseStep ?? 0, every: 1 }),
    value: ([spot]) => moneyness(option.right, option.strike, spot),
    convex: true,
  }),
})
