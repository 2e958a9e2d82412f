import { z } from 'zod'
import { payoffSign, type Right } from '../numerics/black-scholes.ts'
import { defineProduct } from './definition.ts'
import { bermudanDates, bermudanTerm, checkSchedule, exerciseShape, exerciseStyle } from './exercise-terms.ts'
import { intrinsic, levels, moneyness, right, rightTerm, strikesTerm, tenorSteps } from './terms.ts'

export type RainbowKind = 'best-of' | 'worst-of'
export type Performer = 'best' | 'worst'

/**
 * `best-of` and `worst-of` name the payoff that is chosen, whereas traders name the asset that it comes from. A put
 * pays most on the worst performer, so the two names agree for calls and are opposite for puts. Each asset's
 * performance is measured from its own strike.
 */
export const performerOf = (kind: RainbowKind, optionRight: Right): Performer =>
  (kind === 'best-of') === (optionRight === 'call') ? 'best' : 'worst'

export const kindOn = (performer: Performer, optionRight: Right): RainbowKind =>
  performerOf('best-of', optionRight) === performer ? 'best-of' : 'worst-of'

/** The traders' name for the option, such as "Put on the worst". */
export const performerLabel = (kind: RainbowKind, optionRight: Right): string =>
  `${optionRight === 'call' ? 'Call' : 'Put'} on the ${performerOf(kind, optionRight)}`

const rainbow = <Kind extends RainbowKind>(
  kind: Kind,
  label: string,
  which: string,
  pick: (a: number, b: number) => number,
) =>
  defineProduct({
    schema: z.strictObject({ kind: z.literal(kind), tenorSteps, right, strikes: levels, ...exerciseShape }),
    label,
    pays: `The ${which} of the assets' call or put payoffs.`,
    underlyings: 'several',
    terms: [rightTerm, strikesTerm, bermudanTerm],
    describe: (option) =>
      `${performerLabel(kind, option.right)} performer, ${option.strikes.join('/')}${exerciseStyle(option)}`,
    check: checkSchedule,
    payoff({ right, strikes }, spots) {
      let paid = intrinsic(right, strikes[0], spots[0])
      for (let m = 1; m < strikes.length; m++) paid = pick(paid, intrinsic(right, strikes[m], spots[m]))
      return paid
    },
    exercise(option) {
      const dates = bermudanDates(option)
      const isBest = kind === 'best-of'
      return (
        dates && {
          by: 'holder',
          ...dates,
          value: (spots) =>
            option.strikes
              .map((strike, m) => moneyness(option.right, strike, spots[m]))
              .reduce((a, b) => (isBest ? a.max(b) : a.min(b))),
          convex: isBest || option.strikes.length === 1,
          othersFixed: isBest,
        }
      )
    },
    summary({ right, strikes }) {
      const slope = payoffSign(right) * pick(-1, 1) // the smallest payoff is the largest of their negatives
      return { kind: 'largest', lines: strikes.map((strike) => ({ slope, offset: -slope * strike })) }
    },
  })

export const bestOf = rainbow('best-of', 'Best-of', 'largest', Math.max)
export const worstOf = rainbow('worst-of', 'Worst-of', 'smallest', Math.min)
