import { z } from 'zod'
import { defineProduct, intrinsic, level, right, rightTerm, tenorSteps } from './definition.ts'

export const european = defineProduct({
  schema: z.strictObject({ kind: z.literal('european'), tenorSteps, right, strike: level }),
  label: 'European',
  pays: 'A call or a put on one asset, exercised at expiry.',
  underlyings: 'one',
  terms: [
    rightTerm,
    { key: 'strike', label: 'Strike', help: 'The level from which the option pays.', input: 'level', usual: 1 },
  ],
  describe: ({ right, strike }) => `European ${right} ${strike}`,
  payoff: ({ right, strike }, [spot]) => intrinsic(right, strike, spot),
})
