import { z } from 'zod'
import { spotSchema } from '../../src-engine/market/market.ts'
import { isoDate } from './dates.ts'
import { id, reference } from './trade.ts'

/** A purchase or a sale of an asset itself. The holding on record is the sum of those up to the valuation date. */
export const hedgeSchema = z.strictObject({
  reference,
  assetId: id,
  date: isoDate,
  /** Negative for a sale. */
  quantity: z
    .number()
    .min(-1e15)
    .max(1e15)
    .refine((quantity) => quantity !== 0, { error: 'cannot be 0' }),
  /** Null counts as the close of its date. */
  price: spotSchema.nullable(),
  note: z.string().trim().max(2000),
})

export type HedgeDraft = z.output<typeof hedgeSchema>
export type Hedge = HedgeDraft & { id: number }
