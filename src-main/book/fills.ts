// The fills of a position: listing them, and deleting and restoring one or all.
import { addQuantities } from '../domain/average-cost.ts'
import type { BookedRow, FillLine } from '../domain/closing.ts'
import { rateIfKnown } from '../domain/currency.ts'
import { dealtAmounts, isExerciseRow } from '../domain/dealings.ts'
import { moneyOf } from '../domain/money.ts'
import { marketState } from '../market-data/market-state.ts'
import { ledgerOf } from '../runs/ledger.ts'
import { rowsNettedWith } from '../runs/netting.ts'
import { Planner } from '../runs/planner.ts'
import { currenciesOf } from '../runs/quoting.ts'
import type { BookFile } from '../store/book-file.ts'
import { keepingPositionsSound } from './sound-positions.ts'

/** The fills of the position that a row belongs to, in the order in which they were dealt. */
export function fillsOf(book: BookFile, id: number): { positionId: number; fills: FillLine[] } {
  const market = marketState(book)
  const rows = rowsNettedWith(book, market, id)
  const { currency } = currenciesOf(market, rows.first)
  const conversion = { currency, exchangeRate: rateIfKnown(market, currency) }
  const { entries } = ledgerOf(new Planner(book, market), rows)
  const fills = rows.fills.map(({ row, quantity, price }, i): FillLine => {
    const { tradeDate, origin, closes, exercisedOn, note, fees = 0 } = row
    const entry = entries.at(i)
    const dealings = entry && { realized: entry.realized, realizedInBook: entry.realizedInBook, fees: 0, feesInBook: 0 }
    return {
      ...{ id: row.id, tradeDate, origin, closes, exercisedOn, note, quantity },
      price: entry && isExerciseRow(row) ? entry.averagePrice : price,
      fees: moneyOf(fees, currency),
      after: entry
        ? {
            quantity: entry.quantity,
            averagePrice: entry.quantity === 0 ? null : entry.averagePrice,
            realizedPnl: dealtAmounts({ ...conversion, dealings }, market.settings.currency).realizedPnl,
          }
        : null,
    }
  })
  return { positionId: rows.first.id, fills }
}

/**
 * Deletes one row, or with `whole` every fill of its position, and returns the ids. The last fill goes first, so that
 * the audit trail can undo them one by one from the top.
 */
export const deleteTrade = (book: BookFile, id: number, whole = false): number[] =>
  keepingPositionsSound(book, () => {
    const isPosition = whole && !isExerciseRow(book.trades.get(id))
    const ids = isPosition ? rowsNettedWith(book, marketState(book), id).fills.map(({ row }) => row.id) : [id]
    ids.toReversed().forEach((one) => book.trades.delete(one))
    return ids
  })

export const restoreTrades = (book: BookFile, ids: number[]): void =>
  keepingPositionsSound(book, () => ids.forEach((id) => book.trades.restore(id)))

export function rowOf(book: BookFile, id: number): BookedRow {
  const { first, fills } = rowsNettedWith(book, marketState(book), id)
  const { row, basis, units } = fills.find((fill) => fill.row.id === id)!
  const others = fills.reduce((total, fill) => (fill.row === row ? total : addQuantities(total, fill.quantity)), 0)
  return { row, positionId: first.id, contractDate: basis.tradeDate, fills: fills.length, others: others / units }
}
