import { z } from 'zod'
import { defineProduct, type Paths, type StateNeeds, type Tracker } from './definition.ts'
import { level, right, rightTerm, signOf, strikeTerm, tenorSteps } from './terms.ts'

/**
 * Follows the highest close (for a `sign` of 1) or the lowest, from the starting spot on. `record` turns it into the level
 * that a close must now pass to add to the payoff. The value is linear in that level, at a given ratio of the spot to it.
 */
function followExtreme(
  paths: Paths,
  { sign, tenorSteps }: { sign: number; tenorSteps: number },
  record: (extreme: number) => number,
  payoff: (extreme: number, spot: number) => number,
): Tracker {
  const [start] = paths.spots
  const [extreme, toPass] = [paths.memory(start), paths.memory(record(start))]
  const firstRecord = record(start)
  return {
    observe(path, step, spot) {
      if (sign * spot > sign * extreme[path]) {
        extreme[path] = spot
        toPass[path] = record(extreme[path])
      }
      if (step === tenorSteps) paths.pay(path, payoff(extreme[path], spot))
    },
    variables: {
      'Spot over record': (path, _step, spot) => spot / toPass[path],
      'Record’s move': (path) => toPass[path] / firstRecord - 1,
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
    { key: 'strike', label: 'Strike', help: 'Left empty, the strike floats to the best close.', input: 'level' },
  ],
  describe: ({ right, strike }) => `Lookback ${right} ${strike ?? 'floating'}`,
  follow({ right, strike, tenorSteps }, paths) {
    const sign = signOf(right)
    if (strike === undefined) {
      return followExtreme(
        paths,
        { sign: -sign, tenorSteps },
        (extreme) => extreme,
        (extreme, spot) => sign * (spot - extreme),
      )
    }
    const record = (extreme: number) => sign * Math.max(sign * extreme, sign * strike)
    return followExtreme(paths, { sign, tenorSteps }, record, (extreme) => sign * (record(extreme) - strike))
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
  pays: 'The furthest whole rung beyond the strike that a close has reached.',
  underlyings: 'one',
  terms: [
    rightTerm,
    strikeTerm,
    { key: 'step', label: 'Rung', help: 'The distance between rungs.', input: 'level', usual: 0.05 },
  ],
  describe: ({ right, strike, step }) => `Ladder ${right} ${strike} by ${step}`,
  follow({ right, strike, step: rung, tenorSteps }, paths) {
    const sign = signOf(right)
    const locked = (extreme: number) => rung * Math.max(0, Math.floor((sign * (extreme - strike)) / rung))
    const nextRung = (extreme: number) => Math.max(strike + sign * (locked(extreme) + rung), rung / 2)
    return followExtreme(paths, { sign, tenorSteps }, nextRung, locked)
  },
  state,
})
