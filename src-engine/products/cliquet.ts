import { z } from 'zod'
import { decimal } from '../decimal.ts'
import { range } from '../numerics/arrays.ts'
import { defineProduct, type Memory } from './definition.ts'
import { asPercent, level, notionalTerm, steps, tenorSteps } from './terms.ts'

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
      /** What the seller receives a year, as a share of notional, for as long as the contract lives. */
      runningPremium: decimal(0, 1).default(0),
    })
    .refine(({ strike, lowerStrike }) => lowerStrike < strike, {
      path: ['lowerStrike'],
      error: 'must be below the strike',
    }),
  label: 'Cliquet',
  pays: 'A put spread on the fall over a look-back window, checked at every roll.',
  underlyings: 'one',
  terms: [
    {
      key: 'strike',
      label: 'Strike',
      help: 'It pays when the spot is below this share of where the window began.',
      input: 'ratio',
      usual: 0.9,
    },
    { key: 'lowerStrike', label: 'Lower strike', help: 'A fall beyond this pays no more.', input: 'ratio', usual: 0.8 },
    notionalTerm,
    { key: 'lookbackSteps', label: 'Look-back', help: 'The length of each window.', input: 'steps', usual: 5 },
    { key: 'rollSteps', label: 'Roll', help: 'How often a new window starts.', input: 'steps', usual: 1 },
    {
      key: 'knockOut',
      label: 'Knock-out',
      help: 'Whether the first payment ends the contract and its running premium.',
      input: 'switch',
      usual: true,
    },
    {
      key: 'runningPremium',
      label: 'Running premium',
      help: 'A year, on the notional. The traded price is whatever is paid upfront besides.',
      input: 'ratio',
      usual: 0,
    },
  ],
  describe: ({ strike, lowerStrike, lookbackSteps, knockOut }) =>
    `${knockOut ? 'Knock-out cliquet' : 'Cliquet'} ${asPercent(strike)}${lowerStrike ? `–${asPercent(lowerStrike)}` : ''} over ${lookbackSteps}`,
  check: ({ lookbackSteps, tenorSteps }) =>
    lookbackSteps > tenorSteps && { field: 'lookbackSteps', message: 'must not be longer than the tenor' },
  follow({ lookbackSteps, rollSteps, strike, lowerStrike, notional, knockOut, runningPremium, tenorSteps }, paths) {
    // The spot at which each open window began, or 0 for a slot with no window in it.
    const starts = range(Math.ceil(lookbackSteps / rollSteps)).map((slot) =>
      paths.memory(slot === 0 ? paths.spots[0] : 0),
    )
    const slotOf = (firstStep: number) => starts[(firstStep / rollSteps) % starts.length]
    const premium = (runningPremium * notional) / paths.stepsPerYear
    const highestStart = paths.memory(paths.spots[0])
    function findHighestStart(path: number): number {
      let highest = 0
      for (let slot = 0; slot < starts.length; slot++) highest = Math.max(highest, starts[slot][path])
      return highest
    }
    let closing: Memory | undefined
    let opening: Memory | undefined
    let nextToClose: Memory
    return {
      beginStep(step) {
        const began = step - lookbackSteps
        closing = began >= 0 && began % rollSteps === 0 ? slotOf(began) : undefined
        opening = step % rollSteps === 0 && step + lookbackSteps <= tenorSteps ? slotOf(step) : undefined
        nextToClose = starts[Math.max(0, Math.ceil((began + 1) / rollSteps)) % starts.length]
      },
      observe(path, _step, spot) {
        if (premium > 0) paths.pay(path, -premium)
        if (closing) {
          const began = closing[path]
          const ratio = spot / began
          closing[path] = 0
          if (began === highestStart[path]) highestStart[path] = findHighestStart(path)
          if (ratio < strike) paths.pay(path, notional * (strike - Math.max(ratio, lowerStrike)))
          if (ratio < strike && knockOut) paths.end(path)
        }
        if (opening) {
          opening[path] = spot
          highestStart[path] = Math.max(highestStart[path], spot)
        }
      },
      variables: {
        'Spot over window high': (path, _step, spot) => spot / (highestStart[path] || spot),
        'Next window under high': (path) => (nextToClose[path] ? 1 - nextToClose[path] / highestStart[path] : 0),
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
