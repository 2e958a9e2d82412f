import type { Connection } from './connection.ts'
import { compactJson } from './digest.ts'

/** Stores values that hold models, with each set of residuals once for the whole book. */
export class Packer {
  readonly #db: Connection
  readonly #residuals = new Map<string, object>()

  constructor(db: Connection) {
    this.#db = db
  }

  pack(value: unknown): string {
    return compactJson(value, (hash, residuals) => {
      if (this.#db.prepare('SELECT 1 FROM residuals WHERE hash = ?').get(hash)) return
      this.#db.prepare('INSERT INTO residuals VALUES (?, ?)').run(hash, JSON.stringify(residuals))
    })
  }

  unpack<Value>(json: string): Value {
    return JSON.parse(json, (key, part) => {
      if (key !== 'residuals') return part
      if (!this.#residuals.has(part)) {
        const stored = this.#db.prepare('SELECT by_date_json FROM residuals WHERE hash = ?').pluck().get(part)
        this.#residuals.set(part, JSON.parse(stored as string))
      }
      return this.#residuals.get(part)
    })
  }
}
