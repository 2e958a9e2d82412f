import { z } from 'zod'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { isoDate } from '../domain/dates.ts'
import { accountName } from '../domain/deal.ts'
import { hedgeSchema } from '../domain/hedges.ts'
import { id } from '../domain/trade.ts'
import { unmodelledSchema, type Unmodelled } from '../domain/unmodelled.ts'
import { toJson, type RawRow } from './columns.ts'
import type { Connection } from './connection.ts'
import { decodeColumn } from './decode.ts'
import { storedTrade } from './records.ts'

const summarySchema = z.object({
  /** The accounts whose positions were accepted, each with the date that they stood on. */
  reconciled: z.array(
    z.object({
      account: accountName.optional(),
      broker: z.string().optional(),
      date: isoDate,
      /** False if the file gave no date, so that the valuation date was used. */
      isDated: z.boolean(),
      /** Whether it lists all the account's shares and listed options. */
      isListed: z.boolean(),
      unmodelled: z.array(unmodelledSchema),
    }),
  ),
  /** Dealings in instruments that are not modelled. `key` is the same in every file that has the line, within an account. */
  unmodelled: z.array(unmodelledSchema.extend({ date: isoDate, key: z.string() })),
  /** An account that the book knew only by its broker's name, until this file gave its own. */
  renamed: z.object({ from: accountName, to: accountName }).optional(),
  /** Assignments, exercises and splits of positions that the book did not hold. A later import may open those. */
  pending: z.array(z.union([storedTrade.omit({ id: true }), hedgeSchema])).optional(),
  /** Whether some of its lines were in the book already. */
  overlaps: z.boolean().optional(),
  /** The number of trades and hedges that were added, changed or deleted. */
  changed: z.int(),
})

/** The ids of the records that an import added, and the records that it changed or deleted, as they were before. */
const changesOf = <Record extends z.ZodType>(record: Record) =>
  z.object({ added: z.array(id), before: z.array(record) })
const changesSchema = z.object({
  trades: changesOf(storedTrade),
  hedges: changesOf(z.object({ ...hedgeSchema.shape, id })),
  splitIds: z.array(id),
})

export type ImportSummary = z.output<typeof summarySchema>
export type ImportChanges = z.output<typeof changesSchema>
export type Reconciled = ImportSummary['reconciled'][number]

export interface ImportRecord extends ImportSummary {
  id: number
  at: string
  source: string
  undoneAt: string | null
}

/** The imports of trades and statements, with what is needed to undo each. */
export class ImportTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  /** Oldest first, with those that were undone. */
  all(): ImportRecord[] {
    const rows = this.#db.prepare(
      'SELECT id, at, source, undone_at AS undoneAt, summary_json AS summary FROM imports ORDER BY id',
    )
    type Stored = Omit<ImportRecord, keyof ImportSummary> & { summary: ImportSummary }
    return (rows.all() as RawRow<Stored, 'summary'>[]).map(({ summary, ...row }) => ({
      ...row,
      ...decodeColumn(summarySchema, summary, `import ${row.id}`),
    }))
  }

  /** Those that were not undone, with each account under its latest name. */
  inForce(): ImportRecord[] {
    const imports = this.all().filter(({ undoneAt }) => !undoneAt)
    for (const [i, { renamed }] of imports.entries())
      for (const { reconciled, unmodelled, pending = [] } of renamed ? imports.slice(0, i) : [])
        for (const one of [...reconciled, ...unmodelled, ...pending, ...reconciled.flatMap((part) => part.unmodelled)])
          if (one.account === renamed!.from) one.account = renamed!.to
    return imports
  }

  /** The statements of positions that were accepted, oldest import first. */
  reconciled(): Reconciled[] {
    return this.inForce().flatMap(({ reconciled }) => reconciled)
  }

  add(source: string, summary: ImportSummary, changes: ImportChanges): number {
    return this.#db
      .prepare('INSERT INTO imports (at, source, summary_json, changes_json) VALUES (?, ?, ?, ?) RETURNING id')
      .pluck()
      .get(new Date().toISOString(), source, toJson(summary), toJson(changes)) as number
  }

  changes(id: number): ImportChanges {
    const json = this.#db.prepare('SELECT changes_json FROM imports WHERE id = ?').pluck().get(id) as string
    return decodeColumn(changesSchema, json, `the changes of import ${id}`)
  }

  markUndone(id: number): void {
    this.#db.prepare('UPDATE imports SET undone_at = ? WHERE id = ?').run(new Date().toISOString(), id)
  }

  /** What is held and not modelled: each account's latest statement of positions, and the dealings since. */
  unmodelled(): Unmodelled[] {
    const imports = this.inForce()
    const latest = new Map<string, Reconciled>()
    const sourceOf = ({ account, broker }: Pick<Reconciled, 'account' | 'broker'>) => JSON.stringify([account, broker])
    for (const one of imports.flatMap(({ reconciled }) => reconciled))
      if (!one.isDated || one.date >= (latest.get(sourceOf(one))?.date ?? '')) latest.set(sourceOf(one), one)
    const statements = [...latest.values()].filter(({ isListed }) => isListed)
    const dealings = new Map(
      imports.flatMap(({ unmodelled }) => unmodelled).map((one) => [`${one.account} ${one.key}`, one]),
    )
    const since = [...dealings.values()].filter(({ account, date }) =>
      statements.every((one) => one.account !== account || one.date < date),
    )

    const held = new Map<string, Unmodelled>()
    for (const { name, description, kind, account, quantity } of [
      ...[...latest.values()].flatMap((one) => one.unmodelled),
      ...since,
    ]) {
      const key = JSON.stringify([account, name])
      const first = held.get(key) ?? {
        name,
        ...(description && { description }),
        kind,
        ...(account && { account }),
        quantity: 0,
      }
      held.set(key, {
        ...first,
        quantity: first.quantity === null || quantity === null ? null : toFigures(first.quantity + quantity, 12),
      })
    }
    return [...held.values()].filter(({ quantity }) => quantity === null || Math.abs(quantity) > 1e-9)
  }
}
