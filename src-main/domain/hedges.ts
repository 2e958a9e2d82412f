import { z } from 'zod'
import { spotSchema } from '../../src-engine/market/market.ts'
import { isoDate } from './dates.ts'
import type { StaleInput } from './stale-inputs.ts'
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

/** One asset's hedge today, in its own units. */
export interface HedgeLine {
  assetId: number
  name: string
  spot: number | null
  /** Of the close that is the spot. Null if the spot is set by hand, or there is none. */
  spotDate: string | null
  optimal: number
  error: number
  held: number
  /** False if a trade on it has no fresh figures. */
  complete: boolean
  /** Behind its order: its own close, and the closes, fits and curve that the trades on it are valued on. */
  staleInputs: StaleInput[]
}

/** The order that takes a holding to the optimal one. Whole units, unless the holding is so small that one is too coarse. */
export function orderFor({ optimal, held }: { optimal: number; held: number }): number {
  const decimals = Math.max(Math.abs(optimal), Math.abs(held)) < 100 ? 2 : 0
  return optimal === 0 ? 0 - held : Number((optimal - held).toFixed(decimals)) + 0
}

export const isDue = (line: HedgeLine): boolean => line.complete && orderFor(line) !== 0

/** As if it were filled at the spot. */
export const orderOf = (line: HedgeLine, date: string): HedgeDraft => ({
  assetId: line.assetId,
  date,
  quantity: orderFor(line),
  price: line.spot,
  note: '',
})
