import { z } from 'zod'
import { defineProduct } from './definition.ts'
import { intrinsic, levels, right, rightTerm, signOf, strikesTerm, tenorSteps } from './terms.ts'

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
    summary({ right, strikes }) {
      const slope = signOf(right) * pick(-1, 1) // the smallest payoff is the largest of their negatives
      return { kind: 'largest', lines: strikes.map((strike) => ({ slope, offset: -slope * strike })) }
    },
  })

export const bestOf = rainbow('best-of', 'Best-of', 'largest', Math.max)
export const worstOf = rainbow('worst-of', 'Worst-of', 'smallest', Math.min)
