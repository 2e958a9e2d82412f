import { curveSchema, type Curve } from '../../src-engine/market/curve.ts'
import { toJson, type RawRow } from './columns.ts'
import type { Connection } from './connection.ts'
import { columnDecoder } from './decode.ts'

export interface DatedCurve {
  date: string
  curve: Curve
}

const decodeCurve = columnDecoder(curveSchema)

/** Imported discount curves, one a day for each currency. `currency` is a foreign one's code, or left out for the book's. */
export class CurveTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  /** The last curve dated `upTo` or before. */
  latest(upTo: string, currency = ''): DatedCurve | undefined {
    const row = this.#db
      .prepare(
        'SELECT date, curve_json AS curve FROM curves WHERE currency = ? AND date <= ? ORDER BY date DESC LIMIT 1',
      )
      .get(currency, upTo) as RawRow<DatedCurve, 'curve'> | undefined
    return row && { date: row.date, curve: decodeCurve(row.curve, `the curve of ${row.date}`) }
  }

  add(curves: DatedCurve[], currency = ''): void {
    const insert = this.#db.prepare('INSERT OR REPLACE INTO curves (currency, date, curve_json) VALUES (?, ?, ?)')
    for (const { date, curve } of curves) insert.run(currency, date, toJson(curve))
  }

  /** Files one currency's curves under another's code. */
  move(from: string, to: string): void {
    this.#db.prepare('UPDATE OR REPLACE curves SET currency = ? WHERE currency = ?').run(to, from)
  }
}
