import type { Curve } from '../../src-engine/market/curve.ts'
import { fromRow, toJson } from './columns.ts'
import type { Connection } from './connection.ts'

export interface DatedCurve {
  date: string
  curve: Curve
}

/** Imported discount curves, one a day. */
export class CurveTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  /** The last curve dated `upTo` or before. */
  latest(upTo: string): DatedCurve | undefined {
    const row = this.#db
      .prepare('SELECT date, curve_json AS curveJson FROM curves WHERE date <= ? ORDER BY date DESC LIMIT 1')
      .get(upTo)
    return row ? fromRow<DatedCurve>(row) : undefined
  }

  add(curves: DatedCurve[]): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO curves VALUES (?, ?)')
    for (const { date, curve } of curves) insert.run(date, toJson(curve))
  }
}
