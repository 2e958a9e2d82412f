import type { Chain, OptionQuote } from '../../src-engine/volatility/quote.ts'
import type { Connection } from './connection.ts'

/** Listed options' quotes, by asset and day. */
export class ChainTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  /** The dates of an asset's chains, oldest first. */
  dates(assetId: number): string[] {
    return this.#db.prepare('SELECT date FROM chains WHERE asset_id = ? ORDER BY date').pluck().all(assetId) as string[]
  }

  /** The last chain dated `upTo` or before. */
  latest(assetId: number, upTo: string): Chain | undefined {
    const chain = this.#db
      .prepare('SELECT id, date, spot FROM chains WHERE asset_id = ? AND date <= ? ORDER BY date DESC LIMIT 1')
      .get(assetId, upTo) as (Omit<Chain, 'quotes'> & { id: number }) | undefined
    if (!chain) return undefined
    const quotes = this.#db
      .prepare(
        `SELECT root, expiry, kind AS "right", strike, bid, ask FROM quotes
         WHERE chain_id = ? ORDER BY expiry, root, strike, kind`,
      )
      .all(chain.id) as OptionQuote[]
    return { date: chain.date, spot: chain.spot, quotes }
  }

  /** Adds to the day's quotes, and replaces those of the same contracts. Calls and puts often come in two files. */
  add(assetId: number, { date, spot, quotes }: Chain): void {
    const chainId = this.#db
      .prepare(
        `INSERT INTO chains (asset_id, date, spot) VALUES (:assetId, :date, :spot)
         ON CONFLICT DO UPDATE SET spot = coalesce(:spot, spot) RETURNING id`,
      )
      .pluck()
      .get({ assetId, date, spot })
    const insert = this.#db.prepare(
      'INSERT OR REPLACE INTO quotes (chain_id, expiry, root, strike, kind, bid, ask) VALUES (?, ?, ?, ?, ?, ?, ?)',
    )
    for (const { root, expiry, right, strike, bid, ask } of quotes) {
      insert.run(chainId, expiry, root, strike, right, bid, ask)
    }
  }
}
