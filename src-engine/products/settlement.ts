import { z } from 'zod'

export const SETTLEMENTS = ['quanto', 'composite', 'foreign'] as const

export type Settlement = (typeof SETTLEMENTS)[number]

/** The terms that every product takes when its assets or its payments are in a foreign currency. */
export const settlementShape = {
  /** `quanto` pays at a fixed rate of 1, `composite` has its levels in home money, and `foreign` pays in the assets' currency. */
  settlement: z.enum(SETTLEMENTS).optional(),
  /** The foreign currency that a quanto pays in. By default it pays home money. */
  paidIn: z.string().min(1).optional(),
}
