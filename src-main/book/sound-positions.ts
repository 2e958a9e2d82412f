// Keeps each closing row with the trade that it closes, whatever is edited, deleted, restored or undone.
import { isDeepStrictEqual } from 'node:util'
import { InputError } from '../../src-engine/base/input.ts'
import { plain } from '../display/format.ts'
import { addQuantities } from '../domain/average-cost.ts'
import { isClosingRow } from '../domain/dealings.ts'
import { contractOf, type Trade } from '../domain/trade.ts'
import { marketState } from '../market-data/market-state.ts'
import { netRows } from '../runs/netting.ts'
import type { BookFile } from '../store/book-file.ts'

/** What is wrong with each closing row that is not sound, by its id. */
function faultsOf(book: BookFile, rows: Trade[]): Map<number, string> {
  const faults = new Map<number, string>()
  if (!rows.some(isClosingRow)) return faults
  for (const { fills } of netRows(book, marketState(book), rows)) {
    let held = 0
    for (const { row, basis, quantity } of fills) {
      const open = held * quantity < 0 ? Math.abs(held) : 0
      held = addQuantities(held, quantity)
      if (!isClosingRow(row)) continue
      const { id, closes, tradeDate } = row
      if (closes && row === basis)
        faults.set(id, `Trade ${id} closes trade ${closes}, and cannot be in the book without it.`)
      else if (tradeDate < basis.tradeDate || tradeDate > basis.expiry)
        faults.set(
          id,
          `Trade ${id} of ${tradeDate} would close trade ${basis.id} outside that trade's life, from ${basis.tradeDate} to ${basis.expiry}.`,
        )
      else if (held * quantity > 0)
        faults.set(
          id,
          `Trade ${id} would close ${plain(Math.abs(quantity))} units on ${tradeDate} where ${plain(open)} are open, which would reverse the position.`,
        )
    }
  }
  return faults
}

const sharedPart = (trade: Trade) => ({ ...contractOf(trade), account: trade.account })

/** Gives a closing row the contract and the account of the trade that it closes, if either of the two has changed. */
function followClosedTrades(book: BookFile, before: Trade[], after: Trade[]): void {
  const closing = after.filter(({ closes }) => closes !== undefined)
  if (closing.length === 0) return
  const [was, is] = [before, after].map((rows) => new Map(rows.map((row) => [row.id, row])))
  const hasChanged = (row: Trade) => !isDeepStrictEqual(row, was.get(row.id))
  for (const row of closing) {
    const closed = is.get(row.closes!)
    if (!closed || !(hasChanged(row) || hasChanged(closed))) continue
    const follower = { ...row, currency: undefined, listing: undefined, ...sharedPart(closed) }
    book.trades.save(follower, row.id, `Follows trade ${closed.id}`)
  }
}

/** Makes a change to the trades, or throws an `InputError` if it would orphan a closing row or make it close too much. */
export const keepingPositionsSound = <Result>(book: BookFile, change: () => Result): Result =>
  book.transaction(() => {
    const before = book.trades.all()
    const result = change()
    const after = book.trades.all()
    const faults = faultsOf(book, after)
    const known = faults.size > 0 ? faultsOf(book, before) : faults
    const fault = [...faults].find(([id]) => !known.has(id))
    if (fault) throw new InputError(`${fault[1]} Nothing was changed.`)
    followClosedTrades(book, before, after)
    return result
  })
