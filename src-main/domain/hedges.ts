import { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import { isoDate } from './dates.ts'
import { dealShape } from './deal.ts'
import { moneyOf, type Money } from './money.ts'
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
  /** In the asset's currency, as traded. Null means the close on `date`. */
  price: z.number().min(-1e12).max(1e12).nullable(),
  note: z.string().trim().max(2000),
  ...dealShape,
})

export type HedgeDraft = z.output<typeof hedgeSchema>
export type Hedge = HedgeDraft & { id: number }

/** One asset's hedge today. Holdings are in units of the asset, and the spot is in `currency`. */
export interface HedgeLine {
  assetId: number
  name: string
  /** A `currency` line is money on deposit in that currency, and its spot is the exchange rate. */
  kind: 'spot' | 'currency' | 'future'
  currency: string
  /** The book's currency for one unit of `currency`. Null if the book has no rate. */
  exchangeRate: number | null
  /** A future's units in one contract, and null for any other asset. Its orders are in whole contracts. */
  multiplier: number | null
  /** The name of the future that this asset's order is placed in, if any. The asset itself then has no order. */
  hedgedWith: string | null
  spot: number | null
  /** The date of the close used as the spot. Null if the spot is set by hand, or there is none. */
  spotDate: string | null
  optimal: number
  /** The standard error of `optimal`. */
  error: number
  held: number
  /** The part of `held` that physically settled options have delivered. */
  delivered: number
  /** False if a trade on the asset has no up-to-date valuation, so that `optimal` is not known. */
  complete: boolean
  /** The stale inputs that the order depends on: the asset's close, and the closes, fits and curve of the trades on it. */
  staleInputs: StaleInput[]
  /** Such as that a future has expired. */
  warnings: Warning[]
}

/** An asset's holding on record, with its P&L so far in the book's currency. The P&L includes the three amounts after it. */
export interface HoldingLine {
  assetId: number
  name: string
  held: number
  pnl: Money
  /** Dividends, or a currency's interest. */
  dividends: Money
  /** Negative where it is paid. */
  funding: Money
  /** Positive where they are paid. */
  fees: Money
}

/** The order that takes a holding to the optimal one. Whole units, unless the holding is so small that one is too coarse. */
export function orderFor({
  optimal,
  held,
  multiplier,
  hedgedWith,
}: Pick<HedgeLine, 'optimal' | 'held'> & Partial<Pick<HedgeLine, 'multiplier' | 'hedgedWith'>>): number {
  if (hedgedWith) return 0
  if (multiplier && optimal !== 0) return Math.round((optimal - held) / multiplier) * multiplier + 0
  const decimals = Math.max(Math.abs(optimal), Math.abs(held)) < 100 ? 2 : 0
  return optimal === 0 ? 0 - held : Number((optimal - held).toFixed(decimals)) + 0
}

/** A future's order in contracts. Null for any other asset, or if the order is not known. */
export const orderContracts = (line: HedgeLine): number | null =>
  line.complete && line.multiplier ? orderFor(line) / line.multiplier : null

export const isDue = (line: HedgeLine): boolean => line.complete && orderFor(line) !== 0

/** The order's notional at the spot, negative for a sale. Null if the order or the spot is not known. */
export const orderNotional = (line: HedgeLine): Money | null =>
  line.complete && line.spot ? notionalOf(orderFor(line), line.spot, line.currency) : null

/** As `orderNotional`, in the book's currency. Null too if the book has no exchange rate. */
export function orderInBookCurrency(line: HedgeLine, bookCurrency: string): Money | null {
  const notional = orderNotional(line)
  return notional && line.exchangeRate !== null ? moneyOf(notional.amount * line.exchangeRate, bookCurrency) : null
}

/** The order as a hedge to record, filled at the spot. */
export const orderOf = (line: HedgeLine, date: string): HedgeDraft => ({
  assetId: line.assetId,
  date,
  quantity: orderFor(line),
  price: line.spot,
  note: '',
})
