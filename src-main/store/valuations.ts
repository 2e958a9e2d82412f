import { InputError } from '../../src-engine/input.ts'
import type { Layout } from '../../src-engine/ohmc/layout.ts'
import type { Replay, Study } from '../../src-engine/study.ts'
import type { IntervalFigures, Quote } from '../api/trade.ts'
import { fromBlob, fromRow, toBlob, toJson } from './columns.ts'
import type { Connection } from './connection.ts'

export interface StoredQuote {
  /** Of the job behind it. */
  fingerprint: string
  quote: Quote
}

export interface Valuation extends StoredQuote {
  study: Study
  replay: Replay
}

/** Each trade's latest valuation. Its parts are read apart, as the larger ones run to megabytes. */
export class ValuationTable {
  readonly #db: Connection

  constructor(db: Connection) {
    this.#db = db
  }

  save(tradeId: number, { fingerprint, quote, study, replay: { seller, buyer } }: Valuation): void {
    this.#db
      .prepare('INSERT OR REPLACE INTO valuations VALUES (?, ?, ?, NULL, ?)')
      .run(tradeId, fingerprint, toJson(quote), toJson(study))
    this.#db.prepare('DELETE FROM policies WHERE trade_id = ?').run(tradeId)
    const insert = this.#db.prepare('INSERT INTO policies VALUES (?, ?, ?, ?, ?, ?, ?)')
    for (const { policy, charge, pnl } of buyer ? [seller, buyer] : [seller]) {
      insert.run(
        tradeId,
        policy.sign,
        charge,
        toJson(policy.layout),
        ...[policy.knots, policy.coefficients, pnl].map(toBlob),
      )
    }
  }

  quote(tradeId: number): StoredQuote | undefined {
    return this.#read('fingerprint, quote_json AS quoteJson', tradeId)
  }

  /** For a caller that cannot go on without one. */
  requireQuote(tradeId: number): StoredQuote {
    const stored = this.quote(tradeId)
    if (!stored) throw new InputError(`Trade ${tradeId} has not been valued. Run the book first.`)
    return stored
  }

  study(tradeId: number): Study {
    return this.#read<{ study: Study }>('study_json AS studyJson', tradeId)!.study
  }

  replay(tradeId: number): Replay {
    type Stored = { sign: number; charge: number; layout: Layout } & Record<'knots' | 'coefficients' | 'pnl', Buffer>
    const [seller, buyer] = this.#db
      .prepare(
        'SELECT sign, charge, layout_json AS layoutJson, knots, coefficients, pnl FROM policies WHERE trade_id = ? ORDER BY sign DESC',
      )
      .all(tradeId)
      .map(fromRow<Stored>)
      .map(({ sign, charge, layout, knots, coefficients, pnl }) => ({
        policy: { sign, layout, knots: fromBlob(knots), coefficients: fromBlob(coefficients) },
        charge,
        pnl: fromBlob(pnl),
      }))
    return { seller, buyer }
  }

  intervals(tradeId: number): IntervalFigures[] | null {
    return (
      this.#read<{ intervals: IntervalFigures[] | null }>('intervals_json AS intervalsJson', tradeId)?.intervals ?? null
    )
  }

  /** Does nothing if the trade has been valued anew since `fingerprint`. */
  saveIntervals(tradeId: number, fingerprint: string, intervals: IntervalFigures[]): void {
    this.#db
      .prepare('UPDATE valuations SET intervals_json = ? WHERE trade_id = ? AND fingerprint = ?')
      .run(toJson(intervals), tradeId, fingerprint)
  }

  #read<T>(columns: string, tradeId: number): T | undefined {
    const row = this.#db.prepare(`SELECT ${columns} FROM valuations WHERE trade_id = ?`).get(tradeId)
    return row ? fromRow<T>(row) : undefined
  }
}
