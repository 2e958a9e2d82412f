// Early exercise in a book: what is due today, and the record of an exercise, an assignment or an issuer's call.
import { InputError } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products, productSchema } from '../../src-engine/products/index.ts'
import { buysOnDelivery, exerciseAction } from '../display/exercise.ts'
import { plain } from '../display/format.ts'
import type { ExerciseLine } from '../domain/exercise.ts'
import { calendarOf } from '../domain/market-calendars.ts'
import { titleOf } from '../domain/trade-names.ts'
import { assetIdsOf, productOf, type ExerciseRequest, type Trade } from '../domain/trade.ts'
import type { ValuationSummary } from '../domain/valuation.ts'
import { marketState, type MarketState } from '../market-data/market-state.ts'
import { assetById } from '../runs/engine-market.ts'
import { plannedTrade } from '../runs/live-trade.ts'
import { rowsNettedWith, type NettedRows } from '../runs/netting.ts'
import { planOne } from '../runs/plan.ts'
import type { BookFile } from '../store/book-file.ts'
import type { TradeChange } from '../store/trades.ts'
import { reducingRow } from './closing.ts'

/** The valued trades that it is optimal to exercise or call today. */
export const exerciseLines = (
  valued: { trade: Trade; summary?: ValuationSummary }[],
  nameOf: (assetId: number) => string,
  bookCurrency: string,
): ExerciseLine[] =>
  valued.flatMap(({ trade, summary }) => {
    if (!summary?.exercise?.today) return []
    const { by, exerciseValue, continuationValue } = summary.exercise
    const shares = buysOnDelivery(trade) ? trade.quantity : -trade.quantity
    return {
      tradeId: trade.id,
      title: titleOf(trade.terms, assetIdsOf(trade).map(nameOf)),
      action: exerciseAction(by, trade.side),
      quantity: trade.quantity,
      currency: summary.currency ?? bookCurrency,
      exerciseValue,
      continuationValue,
      delivery: trade.listing?.delivery === 'physical' ? shares : null,
    }
  })

/** Returns who may end the trade on that date. Throws an `InputError` if its terms allow nobody to. */
function checkExerciseDate(state: MarketState, trade: Trade, date: string): 'holder' | 'issuer' {
  const { id, terms, tradeDate, expiry } = trade
  const exercise = products[terms.kind].exercise?.(productSchema.parse(productOf(terms, 1)))
  if (!exercise)
    throw new InputError(`Trade ${id} cannot be exercised or called before its expiry, when it settles by itself.`)
  const { valuationDate } = state.settings
  if (date > valuationDate) throw InputError.at('date', `must not be after the valuation date, ${valuationDate}`)
  if (date < tradeDate || date > expiry)
    throw InputError.at('date', `must be from the trade date, ${tradeDate}, to the expiry, ${expiry}`)
  const calendar = calendarOf(state, assetIdsOf(trade))
  if (!calendar.isOpen(date)) throw InputError.at('date', `must be a trading day, such as ${calendar.addDays(date, 0)}`)

  const { by, first, every } = exercise
  const { stepsPerYear } = assetById(state, trade.underlyings[0].assetId)
  const step = calendar.stepsBetween(tradeDate, date, stepsPerYear)
  const isDue = (step >= first && (step - first) % every === 0) || date === calendar.addDays(expiry, 0)
  if (isDue) return by
  const next = first + every * Math.max(0, Math.ceil((step - first) / every))
  const nearest = [next - every, next]
    .filter((one) => one >= first)
    .map((one) => calendar.addSteps(tradeDate, one, stepsPerYear))
  const dates = nearest.map((one) => (one < expiry ? one : expiry)).join(' or ')
  throw InputError.at(
    'date',
    `must be one of trade ${id}'s ${by === 'issuer' ? 'call' : 'exercise'} dates, such as ${dates}`,
  )
}

/** A part exercise makes two entries in the audit trail, and each one's cause names the other's trade. */
const pairedWith = (cause: string, id: number) => `${cause} (with trade ${id})`
const partnerOf = ({ cause }: TradeChange) => Number(/\(with trade (\d+)\)$/.exec(cause)?.[1])

const causeOf = (by: 'holder' | 'issuer', side: Trade['side']) =>
  by === 'issuer' ? 'Called' : side === 'buyer' ? 'Exercised' : 'Assigned'

/** A netted position's fills stay as they were dealt, and one more row takes the exercised units out of it. */
function exerciseNetted(book: BookFile, state: MarketState, rows: NettedRows, date: string, quantity?: number): number {
  const by = checkExerciseDate(state, { ...rows.first, tradeDate: rows.fills[0].basis.tradeDate }, date)
  const { row } = reducingRow(rows, { date, price: 0, quantity })
  const cause = `${causeOf(by, row.side === 'buyer' ? 'seller' : 'buyer')} from trade ${rows.first.id}`
  return book.transaction(() => {
    const id = book.trades.save({ ...row, exercisedOn: date }, undefined, cause)
    const part = plannedTrade(book, id)
    if (part.status === 'failed')
      throw new InputError(`Trade ${rows.first.id} cannot be settled on ${date}. ${part.reason}`)
    return id
  })
}

/**
 * Records an exercise, an assignment or a call, and returns the id of the trade that has ended. If it is of a part, or of
 * a netted position, those units become a new trade, and the rest keeps its id.
 */
export function recordExercise(
  book: BookFile,
  { id, date = book.settings.valuationDate, quantity }: ExerciseRequest,
): number {
  const [booked, state] = [book.trades.get(id), marketState(book)]
  if (booked.exercisedOn)
    throw new InputError(
      `Trade ${id} was already exercised or called on ${booked.exercisedOn}. Undo that in the audit trail first.`,
    )
  const rows = rowsNettedWith(book, state, id)
  if (rows.fills.length > 1 || booked.origin || booked.fees) return exerciseNetted(book, state, rows, date, quantity)
  const by = checkExerciseDate(state, booked, date)
  const ended = planOne(book, state, { ...booked, exercisedOn: date })
  if (ended.status === 'failed') throw new InputError(`Trade ${id} cannot be settled on ${date}. ${ended.reason}`)

  const open = planOne(book, state, booked).trade.quantity
  const share = toFigures((quantity ?? open) / open, 12)
  if (share > 1) throw InputError.at('quantity', `must be at most the ${plain(open)} units of trade ${id}`)
  const cause = causeOf(by, booked.side)
  if (share === 1) return book.trades.save({ ...booked, exercisedOn: date }, id, cause)

  const part = toFigures((booked.quantity * quantity!) / open, 14)
  return book.transaction(() => {
    const piece = { ...booked, reference: undefined, quantity: part, exercisedOn: date }
    const pieceId = book.trades.save(piece, undefined, pairedWith(cause, id))
    book.trades.save(
      { ...booked, quantity: toFigures(booked.quantity - part, 14) },
      id,
      pairedWith(`${cause} in part`, pieceId),
    )
    return pieceId
  })
}

/** The exercised part's entry, which books or deletes it, comes just before that of the rest. */
const isPiece = ({ before, after }: TradeChange) => !before || !after

/**
 * Undoes both entries of a part exercise, or of the undoing of one, given either. The units go back to the remaining trade
 * as it stands now, so later part exercises are kept. Returns false if the change is not such an entry.
 */
export function undoPartExercise(book: BookFile, change: TradeChange, changes: TradeChange[], cause: string): boolean {
  const other = changes.find(
    (one) => one.id === change.id + (isPiece(change) ? 1 : -1) && one.tradeId === partnerOf(change),
  )
  if (!other) return false
  const [piece, rest] = isPiece(change) ? [change, other] : [other, change]
  const now = new Map(book.trades.all().map((trade) => [trade.id, trade]))
  const [remaining, taken] = [now.get(rest.tradeId), now.get(piece.tradeId)]
  if (Boolean(taken) !== Boolean(piece.after))
    throw new InputError(
      `Change ${change.id} cannot be undone, as trade ${piece.tradeId} has since been ${taken ? 'restored' : 'deleted'}.`,
    )
  if (!remaining || remaining.exercisedOn)
    throw new InputError(
      `Change ${change.id} cannot be undone, as trade ${rest.tradeId} has since been ${remaining ? 'exercised' : 'deleted'}. Undo that first.`,
    )
  const quantity = toFigures(remaining.quantity + (taken?.quantity ?? -piece.before!.quantity), 14)
  if (quantity <= 0)
    throw new InputError(`Change ${change.id} cannot be undone, as trade ${rest.tradeId} has too few units left.`)
  book.transaction(() => {
    if (piece.before) book.trades.save(piece.before, piece.tradeId, pairedWith(cause, rest.tradeId))
    else book.trades.delete(piece.tradeId, pairedWith(cause, rest.tradeId))
    book.trades.save({ ...remaining, quantity }, rest.tradeId, pairedWith(cause, piece.tradeId))
  })
  return true
}
