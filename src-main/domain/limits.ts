import { z } from 'zod'
import type { Money } from './money.ts'

const limit = z.number().positive().max(1e15).nullable()

/** In the book's currency. `hedge` limits the notional of each asset's optimal holding separately. */
export const limitsSchema = z.strictObject({ capital: limit, shortfall: limit, hedge: limit })
export type Limits = z.output<typeof limitsSchema>

export interface LimitUse {
  kind: keyof Limits
  label: string
  limit: Money
  /** Null where it is not known. */
  used: Money | null
  breached: boolean
}
