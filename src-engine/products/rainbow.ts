import { z } from 'zod'
import { defineProduct, intrinsic, levels, right, rightTerm, strikesTerm, tenorSteps } from './definition.ts'

const rainbow = <Kind extends string>(
  kind: Kind,
  label: string,
  which: string,
  pick: (a: number, b: number) => number,
) =>
  defineProduct({
    schema: z.strictObject({ kind: z.literal(kind), tenorSteps, right, strikes: levels }),
    label,
    pays: `The ${which} of the assets' call or put payoffs.`,
    underlyings: 'several',
    terms: [rightTerm, strikesTerm],
    describe: ({ right, strikes }) => `${label} ${right} ${strikes.join('/')}`,
    payoff({ right, strikes }, spots) {
      let paid = intrinsic(right, strikes[0], spots[0])
      for (let m = 1; m < strikes.length; m++) paid = pick(paid, intrinsic(right, strikes[m], spots[m]))
      return paid
    },
  })

export const bestOf = rainbow('best-of', 'Best-of', 'largest', Math.max)
export const worstOf = rainbow('worst-of', 'Worst-of', 'smallest', Math.min)
