import { z } from 'zod'
import { spotSchema } from '../../src-engine/market/market.ts'
import { isoDate } from './dates.ts'
import type { Money } from './money.ts'
import { notionalOf } from './position.ts'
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
  /** Null means the close on `date`. */
  price: spotSchema.nullable(),
  note: z.string().trim().max(2000),
})

export type HedgeDraft = z.output<typeof hedgeSchema>
export type Hedge = HedgeDraft & { id: number }

/** One asset's hedge today. Holdings are in units of the asset, and the spot is in `currency`. */
export interface HedgeLine {
  assetId: number
  name: string
  currency: string
  spot: number | null
  /** The date of the close used as the spot. Null if the spot is set by hand, or there is none. */
  spotDate: string | null
  optimal: number
  /** The standard error of `optimal`. */
  error: number
  held: number
  /** False if a trade on the asset has no up-to-date valuation, so that `optimal` is not known. */
  complete: boolean
  /** The stale inputs that the order depends on: the asset's close, and the closes, fits and curve of the trades on it. */
  staleInputs: StaleInput[]
}

/** The order that takes a holding to the optimal one. Whole units, unless the holding is so small that one is too coarse. */
export function orderFor({ optimal, held }: { optimal: number; held: number }): number {
  const decimals = Math.max(Math.abs(optimal), Math.abs(held)) < 100 ? 2 : 0
  return optimal === 0 ? 0 - held : Number((optimal - held).toFixed(decimals)) + 0
}

export const isDue = (line: HedgeLine): boolean => line.complete && orderFor(line) !== 0

/** The order's notional at the spot, negative for a sale. Null if the order or the spot is not known. */
export const orderNotional = (line: HedgeLine): Money | null =>
  line.complete && line.spot ? notionalOf(orderFor(line), line.spot, line.currency) : null

/** The order as a hedge to record, filled at the spot. */
export const orderOf = (line: HedgeLine, date: string): HedgeDraft => ({
  assetId: line.assetId,
  date,
  quantity: orderFor(line),
  price: line.spot,
  note: '',
})
