import type { Deliverable, SettlementPrice } from '../domain/listed-contracts.ts'
import type { Connection } from './connection.ts'

type SettlementKey = Omit<SettlementPrice, 'price'>

/** Official settlement prices, as they were published: no split adjusts them. */
export class SettlementTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  all(): SettlementPrice[] {
    return this.#db
      .prepare(
        'SELECT asset_id AS assetId, date, session AS "on", price FROM settlement_prices ORDER BY date, asset_id, session DESC',
      )
      .all() as SettlementPrice[]
  }

  find(assetId: number, date: string, on: SettlementPrice['on']): number | undefined {
    return this.#db
      .prepare('SELECT price FROM settlement_prices WHERE asset_id = ? AND date = ? AND session = ?')
      .pluck()
      .get(assetId, date, on) as number | undefined
  }

  save({ assetId, date, on, price }: SettlementPrice): void {
    this.#db
      .prepare('INSERT OR REPLACE INTO settlement_prices (asset_id, date, session, price) VALUES (?, ?, ?, ?)')
      .run(assetId, date, on, price)
  }

  /** Returns whether there was one. */
  delete({ assetId, date, on }: SettlementKey): boolean {
    const remove = this.#db.prepare('DELETE FROM settlement_prices WHERE asset_id = ? AND date = ? AND session = ?')
    return remove.run(assetId, date, on).changes > 0
  }
}

/** What one contract of each adjusted root delivers. */
export class DeliverableTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  all(): Deliverable[] {
    return this.#db
      .prepare('SELECT root, asset_id AS assetId, shares, cash, multiplier FROM deliverables ORDER BY root')
      .all() as Deliverable[]
  }

  find(root: string): Deliverable | undefined {
    return this.all().find((one) => one.root === root.toUpperCase())
  }

  save(deliverable: Deliverable): void {
    const insert = this.#db.prepare(`
      INSERT OR REPLACE INTO deliverables (root, asset_id, shares, cash, multiplier)
      VALUES (upper(:root), :assetId, :shares, :cash, :multiplier)`)
    insert.run(deliverable)
  }

  /** Returns whether there was one. */
  delete(root: string): boolean {
    return this.#db.prepare('DELETE FROM deliverables WHERE root = upper(?)').run(root).changes > 0
  }
}
