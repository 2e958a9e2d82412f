import { z } from 'zod'
import { decimal } from '../base/decimal.ts'

export const INSTRUMENTS = ['all', 'options', 'puts', 'variance-swaps'] as const
export const GOALS = ['capital', 'bound'] as const

export const overlayChoicesSchema = z.strictObject({
  /** The most instruments to trade. */
  legs: z.int().min(1).max(12).default(4),
  instruments: z.enum(INSTRUMENTS).default('all'),
  /** What to make least: the capital plus the spreads paid, or the holder's bound, which weighs that capital by the hurdle. */
  goal: z.enum(GOALS).default('capital'),
  /** From bid to ask, as a volatility, for whatever has no quote. */
  spread: decimal(0, 0.2).default(0.01),
  /** As shares of the spot. Left out, they span two standard deviations either way. */
  strikes: z.array(decimal(0.05, 5)).min(1).max(20).optional(),
})

export type OverlayChoices = z.output<typeof overlayChoicesSchema>
