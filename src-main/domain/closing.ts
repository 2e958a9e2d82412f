import { z } from 'zod'
import { isoDate } from './dates.ts'
import { dealShape } from './deal.ts'
import type { Money } from './money.ts'
import { id, tradeSchema, type Trade } from './trade.ts'

/** Closes a position, in part or whole. The quantity and the price are for units as the blotter shows them. */
export const closingSchema = z.strictObject({
  id,
  price: tradeSchema.shape.tradedPrice,
  /** By default, all that was open on the date. */
  quantity: tradeSchema.shape.quantity.optional(),
  /** By default, the valuation date. */
  date: isoDate.optional(),
  fees: dealShape.fees,
})

export type ClosingRequest = z.output<typeof closingSchema>

/** One fill of a position. Its quantities and prices are restated for splits, as on the blotter. */
export interface FillLine extends Pick<Trade, 'id' | 'tradeDate' | 'origin' | 'closes' | 'exercisedOn' | 'note'> {
  /** Negative for a sale. */
  quantity: number
  price: number
  /** In the position's currency. */
  fees: Money
  /** The position that it left, and what it realized. Null if it is dated after the valuation date. */
  after: { quantity: number; averagePrice: number | null; realizedPnl: Money } | null
}
