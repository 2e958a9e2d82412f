import { z } from 'zod'
import { payoffSign } from '../numerics/black-scholes.ts'
import { defineProduct, type PayoffContext, type StateNeeds, type Tracker } from './definition.ts'
import { ScalarValue, valueOf, type PathValue, type Operand } from './path-value.ts'
import { intrinsicOf, level, right, rightTerm, strikeTerm, tenorSteps } from './terms.ts'

const furthest = (sign: number, x: PathValue, y: Operand) => (sign > 0 ? x.max(y) : x.min(y))

/**
 * Tracks the running maximum (`sign` 1) or minimum (`sign` −1) of the closes, including the starting spot. `record`
 * maps that extreme to the level that a close must now pass to increase the payoff. At a fixed ratio of spot to that
 * level, the value is linear in the level.
 */
function followExtreme(
  paths: PayoffContext,
  { sign, tenorSteps }: { sign: number; tenorSteps: number },
  record: (extreme: PathValue) => PathValue,
  payoff: (extreme: PathValue, spot: PathValue) => PathValue,
): Tracker {
  const [start] = paths.spots
  const extreme = paths.memory(start)
  const firstRecord = valueOf(record(new ScalarValue(start)))
  return {
    observe(step, [spot]) {
      extreme.set(furthest(sign, extreme, spot))
      if (step === tenorSteps) paths.pay(payoff(extreme, spot))
    },
    variables: {
      'Spot over record': (_, [spot]) => spot.over(record(extreme)),
      'Record’s move': () => record(extreme).over(firstRecord).minus(1),
    },
  }
}

const state = (): StateNeeds => ({ spots: false, axes: ['Spot over record'], modifiers: ['Record’s move'] })

export const lookback = defineProduct({
  schema: z.strictObject({ kind: z.literal('lookback'), tenorSteps, right, strike: level.optional() }),
  label: 'Lookback',
  pays: 'A call or a put exercised at the best close; with no strike, one struck at the best close.',
  underlyings: 'one',
  terms: [
    rightTerm,
    {
      key: 'strike',
      label: 'Strike',
      help: 'Leave it empty for a floating strike, which is set at the best close.',
      input: 'level',
    },
  ],
  describe: ({ right, strike }) => `Lookback ${right} ${strike ?? 'floating'}`,
  follow({ right, strike, tenorSteps }, paths) {
    const sign = payoffSign(right)
    if (strike === undefined) {
      return followExtreme(
        paths,
        { sign: -sign, tenorSteps },
        (extreme) => extreme,
        (extreme, spot) => spot.minus(extreme).times(sign),
      )
    }
    const record = (extreme: PathValue) => furthest(sign, extreme, strike)
    return followExtreme(paths, { sign, tenorSteps }, record, (extreme) => intrinsicOf(right, strike, extreme))
  },
  state,
})

export const ladder = defineProduct({
  schema: z.strictObject({
    kind: z.literal('ladder'),
    tenorSteps,
    right: right.default('call'),
    strike: level,
    step: level,
  }),
  label: 'Ladder',
  pays: 'The distance from the strike to the furthest rung that any close has reached.',
  underlyings: 'one',
  terms: [
    rightTerm,
    strikeTerm,
    {
      key: 'step',
      label: 'Rung',
      help: 'The distance between rungs, in the asset’s price.',
      input: 'level',
      defaultValue: 0.05,
    },
  ],
  describe: ({ right, strike, step }) => `Ladder ${right} ${strike} by ${step}`,
  follow({ right, strike, step: rung, tenorSteps }, paths) {
    const sign = payoffSign(right)
    const locked = (extreme: PathValue) => intrinsicOf(right, strike, extreme).over(rung).floor().times(rung)
    const nextRung = (extreme: PathValue) =>
      locked(extreme)
        .times(sign)
        .plus(strike + sign * rung)
        .max(rung / 2)
    return followExtreme(paths, { sign, tenorSteps }, nextRung, locked)
  },
  state,
})
