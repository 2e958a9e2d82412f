import { InputError } from '../../src-engine/input.ts'
import type { Trade, TradeDraft } from '../api/trade.ts'
import { fromRow, toJson } from './columns.ts'
import type { Connection } from './connection.ts'

export class TradeTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  all(): Trade[] {
    const trades = this.#db.prepare(`
      SELECT id, side, quantity, traded_price AS tradedPrice, trade_date AS tradeDate, expiry, terms_json AS termsJson,
             hedge_every_steps AS hedgeEverySteps, hedging_json AS hedgingJson, counterparty, note
      FROM trades WHERE deleted_at IS NULL ORDER BY id`)
    const underlyings = this.#db.prepare<[number], { assetId: number; level: number | null }>(
      'SELECT asset_id AS assetId, initial_level AS level FROM underlyings WHERE trade_id = ? ORDER BY position',
    )
    return trades
      .all()
      .map(fromRow<Trade>)
      .map((trade) => ({
        ...trade,
        underlyings: underlyings
          .all(trade.id)
          .map(({ assetId, level }) => (level ? { assetId, initialLevel: level } : { assetId })),
      }))
  }

  get(id: number): Trade {
    const trade = this.all().find((one) => one.id === id)
    if (!trade) throw new InputError(`The book has no trade ${id}.`)
    return trade
  }

  /** Inserts the trade, or replaces the one with this id. */
  save({ terms, hedging, underlyings, ...rest }: TradeDraft, id?: number): number {
    return this.#db.transaction(() => {
      const saved = this.#db.prepare(`
        INSERT INTO trades (id, side, quantity, traded_price, trade_date, expiry, terms_json, hedge_every_steps,
                            hedging_json, counterparty, note)
        VALUES (:id, :side, :quantity, :tradedPrice, :tradeDate, :expiry, :terms, :hedgeEverySteps,
                :hedging, :counterparty, :note)
        ON CONFLICT (id) DO UPDATE SET
          side = :side, quantity = :quantity, traded_price = :tradedPrice, trade_date = :tradeDate, expiry = :expiry,
          terms_json = :terms, hedge_every_steps = :hedgeEverySteps, hedging_json = :hedging,
          counterparty = :counterparty, note = :note
        RETURNING id`)
      const tradeId = saved
        .pluck()
        .get({ ...rest, id: id ?? null, terms: toJson(terms), hedging: toJson(hedging) }) as number
      this.#db.prepare('DELETE FROM underlyings WHERE trade_id = ?').run(tradeId)
      const insert = this.#db.prepare('INSERT INTO underlyings VALUES (?, ?, ?, ?)')
      underlyings.forEach(({ assetId, initialLevel }, position) =>
        insert.run(tradeId, position, assetId, initialLevel ?? null),
      )
      return tradeId
    })()
  }

  /** A deleted trade stays in the file, for past runs and so that the deletion can be undone. */
  delete(id: number): void {
    this.#db.prepare(`UPDATE trades SET deleted_at = datetime() WHERE id = ?`).run(id)
  }

  restore(id: number): void {
    this.#db.prepare('UPDATE trades SET deleted_at = NULL WHERE id = ?').run(id)
  }
}
