import { InputError } from '../../src-engine/base/input.ts'
import { summaryOf, type TradeValuation, type ValuationSummary } from '../domain/valuation.ts'
import { toJson } from './columns.ts'
import type { Connection } from './connection.ts'
import { cachedByText, columnDecoder } from './decode.ts'
import type { Packer } from './packer.ts'
import { storedSummary, storedTradeValuation } from './records.ts'

export interface StoredValuation {
  /** A hash of the inputs and the engine's version. */
  fingerprint: string
  valuation: TradeValuation
}

/** The summary of a trade's latest valuation. */
export interface LatestValuation {
  fingerprint: string
  summary: ValuationSummary
  /** The valuation on its trade date, with the digest that the contract had then. */
  opening: { contract: string; summary: ValuationSummary } | null
}

type LatestRow = [tradeId: number, fingerprint: string, summary: string, contract: string, opening: string | null]

const decodeSummary = columnDecoder(storedSummary)

/** Every valuation that a run has used, with its inputs, and which one is each trade's latest. */
export class ValuationTable {
  readonly #db: Connection
  readonly #packer: Packer
  readonly #decode = cachedByText((json, subject): TradeValuation =>
    this.#packer.unpack(storedTradeValuation, json, subject),
  )

  constructor(db: Connection, packer: Packer) {
    this.#db = db
    this.#packer = packer
  }

  add({ fingerprint, valuation }: StoredValuation): void {
    this.#db
      .prepare('INSERT OR IGNORE INTO valuations (fingerprint, summary_json, quote_json) VALUES (?, ?, ?)')
      .run(fingerprint, toJson(summaryOf(valuation)), this.#packer.pack(valuation))
  }

  /** Makes a valuation the trade's latest. Give `contract`, the trade's digest, if the valuation is on the trade date. */
  assign(tradeId: number, fingerprint: string, contract?: string): void {
    const assign = this.#db.prepare(`
      INSERT INTO valued (trade_id, latest, opening, opening_contract) VALUES (:tradeId, :fingerprint, :opening, :contract)
      ON CONFLICT DO UPDATE SET
        latest = :fingerprint, opening = coalesce(:opening, opening), opening_contract = coalesce(:contract, opening_contract)`)
    assign.run({ tradeId, fingerprint, contract: contract ?? null, opening: contract ? fingerprint : null })
  }

  /** Each valued trade's latest summary, by the trade's id. */
  latest(): Map<number, LatestValuation> {
    const rows = this.#db.prepare(`
      SELECT trade_id, latest, now.summary_json, opening_contract, first.summary_json
      FROM valued JOIN valuations now ON now.fingerprint = latest LEFT JOIN valuations first ON first.fingerprint = opening`)
    return new Map(
      (rows.raw().all() as LatestRow[]).map(([tradeId, fingerprint, summary, contract, opening]) => {
        const decoded = (json: string) => decodeSummary(json, `trade ${tradeId}'s valuation`)
        return [
          tradeId,
          { fingerprint, summary: decoded(summary), opening: opening ? { contract, summary: decoded(opening) } : null },
        ]
      }),
    )
  }

  find(fingerprint: string): TradeValuation | undefined {
    const json = this.#db.prepare('SELECT quote_json FROM valuations WHERE fingerprint = ?').pluck().get(fingerprint)
    return json ? this.#decode(json as string, `valuation ${fingerprint}`) : undefined
  }

  latestOf(tradeId: number): StoredValuation | undefined {
    const fingerprint = this.#db.prepare('SELECT latest FROM valued WHERE trade_id = ?').pluck().get(tradeId) as
      string | undefined
    return fingerprint ? { fingerprint, valuation: this.find(fingerprint)! } : undefined
  }

  /** As `latestOf`, but throws an `InputError` if the trade has never been valued. */
  requireLatestOf(tradeId: number): StoredValuation {
    const stored = this.latestOf(tradeId)
    if (!stored) throw new InputError(`Trade ${tradeId} has not been valued. Run the book first.`)
    return stored
  }
}
