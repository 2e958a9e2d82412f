import { InputError } from '../../src-engine/base/input.ts'
import { counted } from '../display/format.ts'
import { splitFactor, splitName, type SplitRecord } from '../domain/splits.ts'
import type { AuditEntry } from '../domain/trade-history.ts'
import { titleOf } from '../domain/trade-names.ts'
import { splitTrade } from '../domain/trade-splits.ts'
import { assetIdsOf, describeTerms, type Trade } from '../domain/trade.ts'
import { redoSplit, undoSplit } from '../market-data/splits.ts'
import type { BookFile } from '../store/book-file.ts'
import { differences } from './differences.ts'
import { undoPartExercise } from './exercise.ts'
import { refuseUnknownAssets } from './ticket.ts'
import { undoImport } from './undo-import.ts'

/** A split's entry, and another if it was undone. Given a trade, only the splits that fall within its life are listed. */
function splitEntries(book: BookFile, names: Map<number, string>, trade?: Trade | null): AuditEntry[] {
  const affects = ({ assetId, exDate }: SplitRecord) =>
    !trade ||
    (assetIdsOf(trade).includes(assetId) && exDate > trade.tradeDate && exDate <= (trade.exercisedOn ?? trade.expiry))
  return book.splits
    .records()
    .filter(affects)
    .flatMap(({ id, assetId, exDate, ratio, cause, recordedAt, undoneAt }): AuditEntry[] => {
      const description = `${splitName(ratio)} split on ${exDate}`
      const entry = {
        kind: 'split' as const,
        id,
        tradeId: null,
        description,
        title: `${splitName(ratio)} split of ${names.get(assetId)} on ${exDate}`,
      }
      const earlier = (trade?.underlyings ?? []).map((one) =>
        splitFactor(
          book.splits.of(one.assetId).filter((split) => split.exDate < exDate),
          trade!.tradeDate,
          exDate,
        ),
      )
      const before = trade && splitTrade(trade, earlier)
      const after =
        before &&
        splitTrade(
          before,
          assetIdsOf(before).map((one) => (one === assetId ? ratio : 1)),
        )
      const [was, is] = before && after ? [before, after] : [{ shares: 1 }, { shares: ratio }]
      return [
        { ...entry, at: recordedAt, cause, differences: differences(was, is) },
        ...(undoneAt
          ? [{ ...entry, at: undoneAt, cause: `Undid split ${id}`, differences: differences(is, was) }]
          : []),
      ]
    })
    .reverse()
}

/** An import's entry, and another if it was undone. Given a trade, only the import that booked it is listed. */
const importEntries = (book: BookFile, tradeId?: number): AuditEntry[] =>
  book.imports
    .all()
    .filter(({ id }) => tradeId === undefined || book.imports.changes(id).trades.added.includes(tradeId))
    .reverse()
    .flatMap(({ id, at, source, changed, reconciled, undoneAt }) => {
      const entry = {
        kind: 'import' as const,
        id,
        tradeId: null,
        description: source,
        title: `Import of ${source}`,
        differences: [],
      }
      const what = reconciled.length > 0 ? `Accepted the positions of ${reconciled[0].date}` : 'Imported'
      return [
        ...(undoneAt ? [{ ...entry, at: undoneAt, cause: `Undid import ${id}` }] : []),
        { ...entry, at, cause: `${what}: ${counted(changed, 'record')} booked or changed` },
      ]
    })

/** Every change to one trade or to all, every split and every import, newest first. An import stands for the fills that it booked. */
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
  const changes = book.trades.changes(tradeId, { withoutUndoneImports: tradeId === undefined })
  const ofTrades = changes.map(({ before, after, ...change }): AuditEntry => ({
    kind: 'trade',
    ...change,
    description: describeTerms((after ?? before)!.terms),
    title: title((after ?? before)!),
    differences: before && after ? differences(named(before), named(after)) : [],
  }))
  // A trade that has an entry for its booking needs none for its import.
  const imports = changes.some(({ before }) => !before) && tradeId !== undefined ? [] : importEntries(book, tradeId)
  if (tradeId !== undefined && changes.length + imports.length === 0) return []
  const trade =
    tradeId === undefined ? undefined : (changes[0]?.after ?? changes[0]?.before ?? book.trades.get(tradeId))
  const others = [...imports, ...splitEntries(book, names, trade)]
  return others.length > 0 ? [...others, ...ofTrades].sort((a, b) => b.at.localeCompare(a.at)) : ofTrades
}

/** Undoes a split that is in force, and restores one that was undone. */
function reverseSplit(book: BookFile, id: number): void {
  const split = book.splits.records().find((one) => one.id === id)
  if (!split) throw new InputError(`The audit trail has no split ${id}.`)
  if (split.undoneAt) redoSplit(book, id)
  else undoSplit(book, id)
}

/** Restores a trade to its state before a change, or reverses a split. The undo is recorded too, so the audit trail loses nothing. */
export function undoChange(book: BookFile, id: number, kind: AuditEntry['kind'] = 'trade'): void {
  if (kind === 'split') return reverseSplit(book, id)
  if (kind === 'import') return undoImport(book, id)
  const changes = book.trades.changes()
  const change = changes.find((one) => one.id === id)
  if (!change) throw new InputError(`The audit trail has no change ${id}.`)
  const { tradeId, before } = change
  const cause = `Undid change ${id}`
  if (undoPartExercise(book, change, changes, cause)) return
  if (!before) return book.trades.delete(tradeId, cause)
  refuseUnknownAssets(book, before)
  book.trades.save(before, tradeId, cause)
}
