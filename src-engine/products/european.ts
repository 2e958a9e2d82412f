import { z } from 'zod'
import { binaries, blackScholes } from '../numerics/black-scholes.ts'
import { defineProduct } from './definition.ts'
import { intrinsic, level, right, rightTerm, strikeTerm, tenorSteps } from './terms.ts'

export const european = defineProduct({
  schema: z.strictObject({ kind: z.literal('european'), tenorSteps, right, strike: level }),
  label: 'European',
  pays: 'A call or a put on one asset, exercised at expiry.',
  underlyings: 'one',
  terms: [rightTerm, strikeTerm],
  describe: ({ right, strike }) => `European ${right} ${strike}`,
  payoff: ({ right, strike }, spots) => intrinsic(right, strike, spots[0]),
  closedForm: ({ right, strike }) => ({
    levels: [strike],
    value: (spot, law) => blackScholes(right, spot, strike, law),
  }),
})

export const digital = defineProduct({
  schema: z.strictObject({ kind: z.literal('digital'), tenorSteps, right, strike: level, payout: level.default(1) }),
  label: 'Digital',
  pays: 'A fixed amount, if the asset ends beyond the strike.',
  underlyings: 'one',
  terms: [
    rightTerm,
    strikeTerm,
    {
      key: 'payout',
      label: 'Payout',
      help: 'The amount that one unit pays if it expires in the money.',
      input: 'amount',
      defaultValue: 100,
    },
  ],
  describe: ({ right, strike, payout }) => `Digital ${right} ${strike} pays ${payout}`,
  payoff: ({ right, strike, payout }, spots) => (intrinsic(right, strike, spots[0]) > 0 ? payout : 0),
  closedForm: ({ right, strike, payout }) => ({
    levels: [strike],
    value: (spot, law) => payout * binaries(right, spot, strike, law).cash,
  }),
})
