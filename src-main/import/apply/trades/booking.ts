// One import of trades in progress. Every write goes through it, so that the import can be undone.
import type { Warning } from '../../../../src-engine/base/warnings.ts'
import type { ImportEffect, Reading, SkippedLine } from '../../../domain/import.ts'
import type { BookFile } from '../../../store/book-file.ts'
import type { ImportChanges, ImportSummary } from '../../../store/imports.ts'
import type { Findings } from '../../findings.ts'
import type { TradeFile } from '../../statements/index.ts'
import { recordOf, type Entry } from '../../trades/entry.ts'
import { Tally } from '../tally.ts'
import type { Drafts } from './drafts.ts'
import { Ledger, type Holding } from './account-ledger.ts'
import { assetIdOf, dealDate, type Draft, type Stored } from '../../trades/records.ts'

/** The line number of an entry that has waited since an earlier import. */
export const EARLIER_FILE = 0

export class Booking {
  readonly book: BookFile
  readonly source: string
  readonly file: TradeFile & { reading: Reading }
  readonly drafts: Drafts
  readonly findings: Findings
  ledger: Ledger
  /** Set if the file names an account that the book knew only by its broker. */
  renamed?: ImportSummary['renamed']
  readonly tallies = { trades: new Tally('Trades'), hedges: new Tally('Hedges'), splits: new Tally('Splits') }
  /** The book's records that a line of the file stands for. */
  readonly matched = new Set<Stored>()
  readonly skipped: SkippedLine[] = []
  /** The lines that wait for their position to be opened. */
  readonly pending: Draft[] = []
  /** Warnings about the whole file. Those about its lines are in `findings`. */
  readonly warnings: Warning[] = []
  readonly #changes: ImportChanges = {
    trades: { added: [], before: [] },
    hedges: { added: [], before: [] },
    splitIds: [],
  }
  /** The records that this import wrote, which an undo deletes or has already noted. */
  readonly #written = new Set<Stored>()
  /** How many records have each reference, before its number. */
  readonly #references = new Map<string, number>()

  constructor(book: BookFile, source: string, file: Booking['file'], drafts: Drafts, findings: Findings) {
    this.book = book
    this.source = source
    this.file = file
    this.drafts = drafts
    this.findings = findings
    this.ledger = new Ledger(book)
    for (const { reference } of this.ledger.records) this.#references.set(reference!, 1)
  }

  get effects(): ImportEffect[] {
    const { trades, hedges, splits } = this.tallies
    const all = [{ ...trades.effect, booked: this.drafts.described }, hedges.effect, splits.effect]
    return all.filter(({ added, unchanged, overwritten }) => added + unchanged + overwritten > 0)
  }

  tallyOf(record: Draft): Tally {
    return 'terms' in record ? this.tallies.trades : this.tallies.hedges
  }

  note({ line }: Pick<Entry, 'line'>, code: string, message: string): void {
    this.findings.note(code, message, line === EARLIER_FILE ? 'an earlier file' : `line ${line}`)
  }

  /** A holding's instrument in words. `draft` gives the terms of an option that the book lacks. */
  describe({ instrument, records }: Holding, draft: Draft | undefined = records.at(-1)): string {
    const { name } = this.ledger.asset(parseInt(instrument))
    if (!draft || !('terms' in draft)) return name
    const root = draft.listing?.root && !this.ledger.asset(assetIdOf(draft)).future ? draft.listing.root : name
    return `${root} ${draft.expiry} ${draft.terms.strike} ${draft.terms.right}`
  }

  /** Leaves out a line that acts on a position which the book does not hold. With its `draft`, the line waits for that position. */
  skipUnheld(entry: Entry, draft?: Draft): void {
    if (entry.line === EARLIER_FILE) return
    if (draft) this.pending.push(draft)
    const what = entry.split ? 'A split of shares' : `An ${recordOf(entry).origin!.event} of an option`
    this.skipped.push({ line: entry.line, reason: `${what} that the book does not hold` })
    this.note(
      entry,
      'removal-not-held',
      'Left out expiries, assignments, exercises and splits of positions that the book does not hold. If it should, import the earlier fills',
    )
  }

  /** Adds a record. It keeps its reference if that is free, and otherwise gets one of its symbol and date. */
  add(draft: Draft, { isCounted = true } = {}): Stored {
    if (isCounted) this.tallyOf(draft).effect.added++
    return this.save({ ...draft, reference: this.#freeReference(draft) })
  }

  /** Saves a new record, or one in place of `stored`. */
  save(draft: Draft, stored?: Stored): Stored {
    const { trades, hedges } = this.book
    let id: number
    if (!('terms' in draft)) id = hedges.save(draft, stored?.id)
    else if (!stored && draft.origin && draft.listing?.root) id = trades.addFill(draft)
    else id = trades.save(draft, stored?.id, `Imported from ${this.source}`)
    if (stored) this.#forget(stored)
    else this.#changes['terms' in draft ? 'trades' : 'hedges'].added.push(id)
    const saved = { ...draft, id, reference: stored?.reference ?? draft.reference }
    this.ledger.add(saved)
    this.#written.add(saved)
    return saved
  }

  delete(stored: Stored): void {
    if ('terms' in stored) this.book.trades.delete(stored.id, `Deleted by the import of ${this.source}`)
    else this.book.hedges.delete(stored.id)
    this.#forget(stored)
  }

  /** Moves records to an account. */
  move(records: Stored[], account: string): void {
    const moved = new Set(records)
    this.ledger = new Ledger(
      this.book,
      [...this.ledger.records].filter((one) => !moved.has(one)),
    )
    for (const record of records) this.save({ ...record, account }, record)
  }

  /** The ledger's units change with a split, so it is built again. */
  addSplit(id: number): void {
    this.#changes.splitIds.push(id)
    this.ledger = new Ledger(this.book, this.ledger.records)
  }

  /** Records the import, and returns its number. One that changed nothing and tells the book nothing new is not recorded. */
  finish(summary: Omit<ImportSummary, 'changed'>): number | undefined {
    const { trades, hedges, splitIds } = this.#changes
    const changed = trades.added.length + trades.before.length + hedges.added.length + hedges.before.length
    const known = new Set(
      this.book.imports
        .inForce()
        .flatMap(({ reconciled, unmodelled, pending = [] }) => [...reconciled, ...unmodelled, ...pending].map(factOf)),
    )
    const isNews = [...summary.reconciled, ...summary.unmodelled, ...this.pending].some(
      (fact) => !known.has(factOf(fact)),
    )
    if (changed + splitIds.length === 0 && !isNews) return undefined
    const overlaps = this.tallies.trades.effect.unchanged + this.tallies.hedges.effect.unchanged > 0
    return this.book.imports.add(
      this.source,
      { ...summary, changed, overlaps, pending: this.pending, renamed: this.renamed },
      this.#changes,
    )
  }

  #forget(stored: Stored): void {
    this.matched.add(stored)
    this.ledger.remove(stored)
    if (this.#written.has(stored)) return
    if ('terms' in stored) this.#changes.trades.before.push(stored)
    else this.#changes.hedges.before.push(stored)
  }

  #freeReference(draft: Draft): string {
    const { name } = this.ledger.asset(assetIdOf(draft))
    const symbol =
      'terms' in draft
        ? `${draft.listing?.root ?? name}${draft.expiry.slice(2).replaceAll('-', '')}${draft.terms.right === 'call' ? 'C' : 'P'}${draft.terms.strike}`
        : name
    const stem = (draft.reference ?? `${symbol} ${dealDate(draft)}`).slice(0, 90)
    let [reference, count] = [stem, this.#references.get(stem) ?? 0]
    while (this.#references.has(reference)) reference = `${stem} (${++count})`
    this.#references.set(reference, 1).set(stem, Math.max(count, 1))
    return reference
  }
}

/** The same text for equal objects, whatever the order of their keys. */
const factOf = (fact: object): string =>
  JSON.stringify(fact, (_, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort()) : part,
  )
