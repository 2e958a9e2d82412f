import { InputError } from '../../src-engine/base/input.ts'
import { undoSplit } from '../market-data/splits.ts'
import type { BookFile } from '../store/book-file.ts'
import type { ImportChanges, ImportRecord } from '../store/imports.ts'
import { refuseUnknownAssets } from './ticket.ts'

const idsOf = ({ added, before }: ImportChanges['trades' | 'hedges']) => [...added, ...before.map(({ id }) => id)]

/** A later statement of positions was reconciled against this import, and a later import may have changed its rows or listed them too. */
function refuseIfBuiltOn(book: BookFile, { id }: ImportRecord, changes: ImportChanges): void {
  const [trades, hedges] = [new Set(idsOf(changes.trades)), new Set(idsOf(changes.hedges))]
  const later = book.imports.inForce().findLast((one) => {
    if (one.id <= id) return false
    const { trades: itsTrades, hedges: itsHedges } = book.imports.changes(one.id)
    const isShared =
      itsTrades.before.some((trade) => trades.has(trade.id)) || itsHedges.before.some((hedge) => hedges.has(hedge.id))
    return isShared || one.overlaps || one.reconciled.some(({ isListed }) => isListed)
  })
  if (later)
    throw new InputError(
      `Import ${id} cannot be undone before import ${later.id}, of ${later.source}, which builds on it.`,
    )
  const added = new Set(changes.trades.added)
  const closing = book.trades.all().find((trade) => !added.has(trade.id) && trade.closes && added.has(trade.closes))
  if (closing)
    throw new InputError(
      `Import ${id} cannot be undone, as trade ${closing.id} has since closed one of its trades. Undo that first.`,
    )
}

/** Takes back all that an import of trades booked. The assets that it created stay. */
export function undoImport(book: BookFile, id: number): void {
  book.transaction(() => {
    const record = book.imports.all().find((one) => one.id === id)
    if (!record) throw new InputError(`The audit trail has no import ${id}.`)
    if (record.undoneAt)
      throw new InputError(`Import ${id} was already undone. To restore it, import ${record.source} again.`)
    const changes = book.imports.changes(id)
    refuseIfBuiltOn(book, record, changes)
    const cause = `Undid import ${id}`
    for (const trade of changes.trades.before) {
      refuseUnknownAssets(book, trade)
      book.trades.save(trade, trade.id, cause)
    }
    for (const hedge of changes.hedges.before) book.hedges.save(hedge, hedge.id)
    for (const tradeId of changes.trades.added) book.trades.delete(tradeId, cause)
    for (const hedgeId of changes.hedges.added) book.hedges.delete(hedgeId)
    for (const split of book.splits.records())
      if (changes.splitIds.includes(split.id) && !split.undoneAt) undoSplit(book, split.id)
    book.imports.markUndone(id)
  })
}
