import { z } from 'zod'

const limit = z.number().positive().max(1e15).nullable()

/** In money. `hedge` applies to the optimal holding of each asset alone. */
export const limitsSchema = z.strictObject({ capital: limit, shortfall: limit, hedge: limit })
export type Limits = z.output<typeof limitsSchema>

export interface LimitUse {
  label: string
  limit: number
  /** Null where it is not known. */
  used: number | null
  breached: boolean
}
