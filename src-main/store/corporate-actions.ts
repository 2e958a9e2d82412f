import { splitFactor, type Split, type SplitRecord } from '../domain/splits.ts'
import type { Dividend } from '../domain/dividends.ts'
import type { Connection } from './connection.ts'

/** Splits. One that is undone stays in the file, for the audit trail. */
export class SplitTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  /** An asset's splits in force, oldest first. */
  of(assetId: number): Split[] {
    return this.#db
      .prepare(
        'SELECT id, ex_date AS exDate, ratio FROM splits WHERE asset_id = ? AND undone_at IS NULL ORDER BY ex_date',
      )
      .all(assetId) as Split[]
  }

  /** Every split that was ever recorded, in the order of recording. */
  records(): SplitRecord[] {
    const rows = this.#db.prepare(`
      SELECT id, asset_id AS assetId, ex_date AS exDate, ratio, cause, recorded_at AS recordedAt, undone_at AS undoneAt,
             restated_from AS restatedFrom
      FROM splits ORDER BY id`)
    return rows.all() as SplitRecord[]
  }

  /** Adds the row only. `recordSplit` also checks the stored closes against it. */
  add(split: Omit<SplitRecord, 'id' | 'recordedAt' | 'undoneAt'>): number {
    const insert = this.#db.prepare(`
      INSERT INTO splits (asset_id, ex_date, ratio, cause, recorded_at, restated_from)
      VALUES (:assetId, :exDate, :ratio, :cause, :recordedAt, :restatedFrom)`)
    return Number(insert.run({ ...split, recordedAt: new Date().toISOString() }).lastInsertRowid)
  }

  markRestated(id: number, from: string): void {
    this.#db
      .prepare('UPDATE splits SET restated_from = min(coalesce(restated_from, :from), :from) WHERE id = :id')
      .run({ id, from })
  }

  markUndone(id: number): void {
    this.#db.prepare('UPDATE splits SET undone_at = ? WHERE id = ?').run(new Date().toISOString(), id)
  }
}

/** The record of dividends. Each is stored as it was paid, for one share of its ex-date. */
export class DividendTable {
  readonly #db: Connection
  readonly #splits: SplitTable

  constructor(db: Connection, splits: SplitTable) {
    this.#db = db
    this.#splits = splits
  }

  /** An asset's whole record as it was paid, oldest first. */
  asPaid(assetId: number): Dividend[] {
    return this.#db
      .prepare('SELECT ex_date AS exDate, amount FROM dividends WHERE asset_id = ? ORDER BY ex_date')
      .all(assetId) as Dividend[]
  }

  /** The whole record, later dividends included, for one share of `date`. */
  perShareOn(assetId: number, date: string): Dividend[] {
    const splits = this.#splits.of(assetId)
    return this.asPaid(assetId).map(({ exDate, amount }) => ({
      exDate,
      amount: amount / splitFactor(splits, exDate, date),
    }))
  }

  /** Replaces any dividend of the same ex-date. */
  add(assetId: number, dividends: readonly Dividend[]): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO dividends (asset_id, ex_date, amount) VALUES (?, ?, ?)')
    for (const { exDate, amount } of dividends) insert.run(assetId, exDate, amount)
  }

  /** Returns whether there was one. */
  delete(assetId: number, exDate: string): boolean {
    return this.#db.prepare('DELETE FROM dividends WHERE asset_id = ? AND ex_date = ?').run(assetId, exDate).changes > 0
  }
}
