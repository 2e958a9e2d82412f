import { curveSchema, type Curve } from '../../src-engine/market/curve.ts'
import { toJson, type RawRow } from './columns.ts'
import type { Connection } from './connection.ts'
import { columnDecoder } from './decode.ts'

export interface DatedCurve {
  date: string
  curve: Curve
}

const decodeCurve = columnDecoder(curveSchema)

/** Imported discount curves, one a day. */
export class CurveTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  /** The last curve dated `upTo` or before. */
  latest(upTo: string): DatedCurve | undefined {
    const row = this.#db
      .prepare('SELECT date, curve_json AS curve FROM curves WHERE date <= ? ORDER BY date DESC LIMIT 1')
      .get(upTo) as RawRow<DatedCurve, 'curve'> | undefined
    return row && { date: row.date, curve: decodeCurve(row.curve, `the curve of ${row.date}`) }
  }

  add(curves: DatedCurve[]): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO curves (date, curve_json) VALUES (?, ?)')
    for (const { date, curve } of curves) insert.run(date, toJson(curve))
  }
}
