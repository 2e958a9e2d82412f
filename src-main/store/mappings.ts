import type { Mapping } from '../domain/import.ts'
import { toJson } from './columns.ts'
import type { Connection } from './connection.ts'

/** How files of trades were last read, by the signature of their headings. */
export class MappingTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  all(): Record<string, Mapping> {
    const rows = this.#db.prepare('SELECT headings, fields_json FROM mappings').raw().all() as [string, string][]
    return Object.fromEntries(rows.map(([headings, fields]) => [headings, JSON.parse(fields)]))
  }

  remember(signature: string, mapping: Mapping): void {
    this.#db.prepare('INSERT OR REPLACE INTO mappings VALUES (?, ?)').run(signature, toJson(mapping))
  }
}
