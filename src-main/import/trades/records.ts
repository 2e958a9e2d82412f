// Trades and hedges, where an import treats them alike.
import { toFigures } from '../../../src-engine/numerics/rounding.ts'
import type { Hedge, HedgeDraft } from '../../domain/hedges.ts'
import { unitsSold } from '../../domain/position.ts'
import type { Trade, TradeDraft } from '../../domain/trade.ts'

export type Draft = TradeDraft | HedgeDraft
export type Stored = Trade | Hedge

export const dealDate = (record: Draft): string => ('terms' in record ? record.tradeDate : record.date)
export const priceOf = (record: Draft): number | null => ('terms' in record ? record.tradedPrice : record.price)
export const assetIdOf = (record: Draft): number => ('terms' in record ? record.underlyings[0].assetId : record.assetId)
/** Negative for a sale. */
export const unitsOf = (record: Draft): number => ('terms' in record ? -unitsSold(record) : record.quantity)

/** Removes the residue of adding fractional shares, so that a flat position is exactly 0. */
export const rounded = (units: number): number =>
  (Number.isInteger(units) ? units : Number(toFigures(units, 13).toFixed(8))) + 0

/** The record with other signed units, price and date. An option's price cannot be left to the day's close. */
export function dealt<Record extends Draft>(record: Record, units: number, price: number | null, date: string): Record {
  if (!('terms' in record)) return { ...record, quantity: rounded(units), price, date }
  const side = units < 0 ? 'seller' : 'buyer'
  return { ...record, side, quantity: Math.abs(rounded(units)), tradedPrice: price ?? 0, tradeDate: date }
}

/** A stored record's instrument and account, without what was its own. */
export function alike(record: Stored): Draft {
  const blank = { id: undefined, reference: undefined, fees: undefined, origin: undefined, note: '' }
  return 'terms' in record
    ? { ...record, ...blank, exercisedOn: undefined, closes: undefined }
    : { ...record, ...blank }
}
