import { z } from 'zod'
import { defineProduct } from './definition.ts'
import { amount, intrinsic, levels, strikesTerm, tenorSteps } from './terms.ts'

export const putTranche = defineProduct({
  schema: z
    .strictObject({
      kind: z.literal('put-tranche'),
      tenorSteps,
      strikes: levels,
      attachment: amount,
      detachment: amount,
    })
    .refine(({ attachment, detachment }) => detachment > attachment, {
      path: ['detachment'],
      error: 'must be above the attachment',
    }),
  label: 'Put tranche',
  pays: "The tranche's face amount, less the part of the assets' summed put payoffs that falls inside it.",
  underlyings: 'several',
  terms: [
    strikesTerm,
    {
      key: 'attachment',
      label: 'Attachment',
      help: 'The summed put payoff at which the tranche starts to lose.',
      input: 'amount',
      defaultValue: 0,
    },
    {
      key: 'detachment',
      label: 'Detachment',
      help: 'The summed put payoff at which the tranche is wiped out.',
      input: 'amount',
      defaultValue: 20,
    },
  ],
  describe: ({ attachment, detachment, strikes }) => `Put tranche ${attachment}–${detachment} on ${strikes.join('/')}`,
  payoff({ strikes, attachment, detachment }, spots) {
    const loss = strikes.reduce((total, strike, m) => total + intrinsic('put', strike, spots[m]), 0)
    return Math.max(0, detachment - attachment - Math.max(0, loss - attachment))
  },
  summary: ({ strikes }) => ({ kind: 'excess', lines: strikes.map((strike) => ({ slope: -1, offset: strike })) }),
})
