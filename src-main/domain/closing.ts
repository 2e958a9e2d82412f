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

/** One row as the book keeps it, and the position that it is a fill of. */
export interface BookedRow {
  row: Trade
  positionId: number
  /** The trade date of the row whose contract it is written in: the trade that it closes, or else itself. */
  contractDate: string
  /** The position's fills, with this one and any that are dated after the valuation date. */
  fills: number
  /** The net quantity of the other fills, in this row's units as booked. It is negative if they sell. */
  others: number
}
