import { z } from 'zod'
import { decimal } from '../numerics/decimal.ts'

export const INSTRUMENTS = ['all', 'options', 'puts', 'variance-swaps'] as const
export const GOALS = ['capital', 'bound'] as const

export const overlayChoicesSchema = z.strictObject({
  /** The maximum number of instruments to trade. */
  legs: z.int().min(1).max(12).default(4),
  instruments: z.enum(INSTRUMENTS).default('all'),
  /**
   * What to minimise: capital plus spreads paid, or the holder's price bound, which weights that capital by the hurdle
   * rate.
   */
  goal: z.enum(GOALS).default('capital'),
  /** The bid-ask spread of instruments that have no quote, in volatility: 0.01 is one point. */
  spread: decimal(0, 0.2).default(0.01),
  /** Candidate strikes, as shares of the spot. By default they span two standard deviations either way. */
  strikes: z.array(decimal(0.05, 5)).min(1).max(20).optional(),
})

export type OverlayChoices = z.output<typeof overlayChoicesSchema>
