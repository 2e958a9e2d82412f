import type { Hedge, HedgeDraft } from '../domain/hedges.ts'
import { newReference } from './columns.ts'
import type { Connection } from './connection.ts'

/** Purchases and sales of the assets themselves. */
export class HedgeTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  all(): Hedge[] {
    const rows = this.#db.prepare(`
      SELECT id, reference, asset_id AS assetId, date, quantity, price, note
      FROM hedges WHERE deleted_at IS NULL ORDER BY date, id`)
    return rows.all() as Hedge[]
  }

  /** Inserts the hedge, or replaces the one with this id. */
  save({ reference = newReference(), ...hedge }: HedgeDraft, id?: number): number {
    const saved = this.#db.prepare(`
      INSERT INTO hedges (id, reference, asset_id, date, quantity, price, note)
      VALUES (:id, :reference, :assetId, :date, :quantity, :price, :note)
      ON CONFLICT (id) DO UPDATE SET asset_id = :assetId, date = :date, quantity = :quantity, price = :price, note = :note
      RETURNING id`)
    return saved.pluck().get({ ...hedge, reference, id: id ?? null }) as number
  }

  /** A deleted hedge stays in the file, so that the deletion can be undone. */
  delete(id: number): void {
    this.#db.prepare('UPDATE hedges SET deleted_at = datetime() WHERE id = ?').run(id)
  }

  restore(id: number): void {
    this.#db.prepare('UPDATE hedges SET deleted_at = NULL WHERE id = ?').run(id)
  }
}
