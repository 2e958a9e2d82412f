import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'
import { range } from '../numerics/arrays.ts'
import { defineProduct } from './definition.ts'
import type { PathValue } from './path-value.ts'
import { asPercent, intrinsicOf, level, notionalTerm, steps, tenorSteps } from './terms.ts'

export const cliquet = defineProduct({
  schema: z
    .strictObject({
      kind: z.literal('cliquet'),
      tenorSteps,
      lookbackSteps: steps,
      rollSteps: steps,
      strike: decimal(0, 2),
      lowerStrike: decimal(0, 2).default(0),
      notional: level,
      knockOut: z.boolean(),
      /** The annual premium that the seller receives until the contract ends, as a fraction of notional. */
      runningPremium: decimal(0, 1).default(0),
    })
    .refine(({ strike, lowerStrike }) => lowerStrike < strike, {
      path: ['lowerStrike'],
      error: 'must be below the strike',
    }),
  label: 'Cliquet',
  pays: 'A put spread on the return over each look-back window. A new window starts at every roll.',
  underlyings: 'one',
  terms: [
    {
      key: 'strike',
      label: 'Strike',
      help: 'A window pays if it ends with the spot below this percentage of its starting spot.',
      input: 'ratio',
      defaultValue: 0.9,
    },
    {
      key: 'lowerStrike',
      label: 'Lower strike',
      help: 'The payment is capped once the spot falls to this percentage of the window’s starting spot.',
      input: 'ratio',
      defaultValue: 0.8,
    },
    notionalTerm,
    { key: 'lookbackSteps', label: 'Look-back', help: 'The length of each window.', input: 'steps', defaultValue: 5 },
    { key: 'rollSteps', label: 'Roll', help: 'How often a new window starts.', input: 'steps', defaultValue: 1 },
    {
      key: 'knockOut',
      label: 'Knock-out',
      help: 'Whether the first payment ends the contract and its running premium.',
      input: 'switch',
      defaultValue: true,
    },
    {
      key: 'runningPremium',
      label: 'Running premium',
      help: 'The annual premium, as a percentage of notional. The traded price is any upfront premium on top of it.',
      input: 'ratio',
      defaultValue: 0,
    },
  ],
  describe: ({ strike, lowerStrike, lookbackSteps, knockOut }) =>
    `${knockOut ? 'Knock-out cliquet' : 'Cliquet'} ${asPercent(strike)}${lowerStrike ? `–${asPercent(lowerStrike)}` : ''} over ${lookbackSteps}`,
  check: ({ lookbackSteps, tenorSteps }) =>
    lookbackSteps > tenorSteps && { field: 'lookbackSteps', message: 'must not be longer than the tenor' },
  follow({ lookbackSteps, rollSteps, strike, lowerStrike, notional, knockOut, runningPremium, tenorSteps }, paths) {
    // The spot at the start of each open window, or 0 for an unused slot.
    const starts = range(Math.ceil(lookbackSteps / rollSteps)).map((slot) =>
      paths.memory(slot === 0 ? paths.spots[0] : 0),
    )
    const highestStart = paths.memory(paths.spots[0])
    const premium = (runningPremium * notional) / paths.stepsPerYear
    // Window k runs from step k·rollSteps, if it ends by expiry.
    const lastWindow = Math.floor((tenorSteps - lookbackSteps) / rollSteps)
    const exists = (window: number) => Number.isInteger(window) && window >= 0 && window <= lastWindow
    const startOf = (window: number) => starts[window % starts.length]
    /** The starting spot of the open window that closes first, if any is open. */
    function nextToClose(step: number): PathValue | undefined {
      const window = Math.max(0, Math.floor((step - lookbackSteps) / rollSteps) + 1)
      return exists(window) && window * rollSteps <= step ? startOf(window) : undefined
    }
    return {
      observe(step, [spot]) {
        const [closing, opening] = [(step - lookbackSteps) / rollSteps, step / rollSteps]
        if (premium > 0) paths.pay(-premium)
        if (exists(closing)) {
          const ratio = spot.over(startOf(closing))
          paths.pay(intrinsicOf('put', strike, ratio.max(lowerStrike)).times(notional))
          if (knockOut) paths.end(ratio.below(strike))
          startOf(closing).set(0)
        }
        if (exists(opening)) startOf(opening).set(spot)
        if (exists(closing) || exists(opening)) highestStart.set(starts[0].max(0, ...starts.slice(1)))
      },
      variables: {
        'Spot over window high': (step, [spot]) => (nextToClose(step) ? spot.over(highestStart) : 1),
        'Next window under high': (step) => nextToClose(step)?.over(highestStart).times(-1).plus(1) ?? 0,
      },
    }
  },
  settlesEarly: true,
  state: ({ lookbackSteps, rollSteps }) => ({
    spots: false,
    axes: ['Spot over window high'],
    modifiers: lookbackSteps > rollSteps ? ['Next window under high'] : [],
    scaleFree: true,
  }),
  running: ({ notional, runningPremium }) => ({ notional, spread: runningPremium }),
})
