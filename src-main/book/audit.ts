import { InputError } from '../../src-engine/base/input.ts'
import type { AuditEntry } from '../domain/trade-history.ts'
import { titleOf } from '../domain/trade-names.ts'
import { describeTerms, type Trade } from '../domain/trade.ts'
import type { BookFile } from '../store/book-file.ts'
import { differences } from './differences.ts'
import { refuseUnknownAssets } from './ticket.ts'

/** Every change to one trade or to all, newest first. */
export function auditTrail(book: BookFile, tradeId?: number): AuditEntry[] {
  const names = book.assets.names()
  const named = ({ underlyings, ...trade }: Trade) => ({
    ...trade,
    underlyings: underlyings.map(({ assetId, initialLevel }) => ({ underlyings: names.get(assetId), initialLevel })),
  })
  const title = ({ terms, underlyings }: Trade) =>
    titleOf(
      terms,
      underlyings.map(({ assetId }) => names.get(assetId) ?? '(deleted)'),
    )
  return book.trades.changes(tradeId).map(({ before, after, ...change }) => ({
    ...change,
    description: describeTerms((after ?? before)!.terms),
    title: title((after ?? before)!),
    differences: before && after ? differences(named(before), named(after)) : [],
  }))
}

/** Restores a trade to its state before a change. The undo is recorded too, so the audit trail loses nothing. */
export function undoChange(book: BookFile, id: number): void {
  const change = book.trades.changes().find((one) => one.id === id)
  if (!change) throw new InputError(`The audit trail has no change ${id}.`)
  const { tradeId, before } = change
  const cause = `Undid change ${id}`
  if (!before) return book.trades.delete(tradeId, cause)
  refuseUnknownAssets(book, before)
  book.trades.save(before, tradeId, cause)
}
