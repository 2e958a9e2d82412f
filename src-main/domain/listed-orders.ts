import { z } from 'zod'
import { spotSchema } from '../../src-engine/market/market.ts'
import { isoDate } from './dates.ts'
import { id } from './trade.ts'

/** Units of an option or an asset. They are negative for a sale or a short holding. */
export const signedUnits = z.number().min(-1e12).max(1e12)

/** Names one of an asset's chains. Without a `date`, it is the latest one up to the valuation date. */
export const chainChoiceSchema = z.strictObject({ assetId: id, date: isoDate.optional() })

/** An order at a price per unit. With a null `option`, it is for the asset itself. */
const orderSchema = z.strictObject({
  option: z
    .strictObject({ root: z.string().max(60), expiry: isoDate, type: z.enum(['call', 'put']), strike: spotSchema })
    .nullable(),
  units: signedUnits.refine((x) => x !== 0, { error: 'cannot be 0' }),
  price: spotSchema,
})

export const listedOrdersSchema = z.strictObject({
  assetId: id,
  orders: z.array(orderSchema).min(1).max(500),
  note: z.string().max(2000),
  /** The date of the chain that the prices are from. */
  quotedOn: isoDate.optional(),
})

export type ChainChoice = z.output<typeof chainChoiceSchema>
export type ListedOrders = z.output<typeof listedOrdersSchema>

export interface BookedOrders {
  tradeIds: number[]
  hedgeIds: number[]
}
