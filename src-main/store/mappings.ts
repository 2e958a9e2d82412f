import { mappingSchema, type Mapping } from '../domain/import.ts'
import { toJson } from './columns.ts'
import type { Connection } from './connection.ts'
import { decodeColumn } from './decode.ts'

/** The column mapping last used for each kind of trade file, by the signature of the file's headings. */
export class MappingTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  all(): Record<string, Mapping> {
    const rows = this.#db.prepare('SELECT headings, fields_json FROM mappings').raw().all() as [string, string][]
    return Object.fromEntries(
      rows.map(([headings, fields]) => [headings, decodeColumn(mappingSchema, fields, 'a remembered column mapping')]),
    )
  }

  remember(signature: string, mapping: Mapping): void {
    this.#db
      .prepare('INSERT OR REPLACE INTO mappings (headings, fields_json) VALUES (?, ?)')
      .run(signature, toJson(mapping))
  }
}
