import type { BookCapital } from '../api/book.ts'
import type { Quote } from '../api/trade.ts'
import { fromRow, toJson } from './columns.ts'
import type { Connection } from './connection.ts'

/** One trade's outcome in a run. Capital is in money. */
export interface RunTrade {
  id: number
  status: 'ok' | 'ended' | 'failed'
  reason: string | null
  /** Of its job, if it had one. */
  fingerprint: string | null
  quote: Quote | null
  riskCapital: number | null
  allocatedCapital: number | null
}

export interface Run {
  finishedAt: string
  valuationDate: string
  engineVersion: string
  /** Of everything that the book's capital depends on. */
  fingerprint: string
  capital: BookCapital
  trades: RunTrade[]
}

export class RunTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  add({ trades, ...run }: Run): void {
    const { lastInsertRowid: runId } = this.#db
      .prepare('INSERT INTO runs VALUES (NULL, :finishedAt, :valuationDate, :engineVersion, :fingerprint, :capital)')
      .run({ ...run, capital: toJson(run.capital) })
    const insert = this.#db.prepare(
      'INSERT INTO run_trades VALUES (:runId, :id, :status, :reason, :fingerprint, :quote, :riskCapital, :allocatedCapital)',
    )
    for (const trade of trades) insert.run({ ...trade, runId, quote: toJson(trade.quote) })
  }

  latest(): Run | undefined {
    const row = this.#db
      .prepare(
        `SELECT id, finished_at AS finishedAt, valuation_date AS valuationDate, engine_version AS engineVersion,
                fingerprint, capital_json AS capitalJson
         FROM runs ORDER BY id DESC LIMIT 1`,
      )
      .get()
    if (!row) return undefined
    const { id, ...run } = fromRow<Run & { id: number }>(row)
    const trades = this.#db.prepare(`
      SELECT trade_id AS id, status, reason, fingerprint, quote_json AS quoteJson, risk_capital AS riskCapital,
             allocated_capital AS allocatedCapital
      FROM run_trades WHERE run_id = ? ORDER BY trade_id`)
    return { ...run, trades: trades.all(id).map(fromRow<RunTrade>) }
  }
}
