import { InputError } from '../../src-engine/base/input.ts'
import { summaryOf, type TradeValuation, type ValuationSummary } from '../domain/valuation.ts'
import { fromRow, toJson } from './columns.ts'
import type { Connection } from './connection.ts'
import type { Packer } from './packer.ts'

export interface StoredValuation {
  /** Of the inputs behind it. */
  fingerprint: string
  quote: TradeValuation
}

/** A trade's latest valuation, in brief. */
export interface LatestValuation {
  fingerprint: string
  summary: ValuationSummary
  /** That of its trade date, and a digest of the contract then. */
  opening: { contract: string; summary: ValuationSummary } | null
}

/** Every valuation that a run has used, with its inputs, and which is each trade's latest. */
export class ValuationTable {
  readonly #db: Connection
  readonly #packer: Packer

  constructor(db: Connection, packer: Packer) {
    this.#db = db
    this.#packer = packer
  }

  add({ fingerprint, quote }: StoredValuation): void {
    this.#db
      .prepare('INSERT OR IGNORE INTO valuations VALUES (?, ?, ?)')
      .run(fingerprint, toJson(summaryOf(quote)), this.#packer.pack(quote))
  }

  /** `contract` is given where the valuation is of the trade date. */
  assign(tradeId: number, fingerprint: string, contract?: string): void {
    const assign = this.#db.prepare(`
      INSERT INTO valued VALUES (:tradeId, :fingerprint, :opening, :contract)
      ON CONFLICT DO UPDATE SET
        latest = :fingerprint, opening = coalesce(:opening, opening), opening_contract = coalesce(:contract, opening_contract)`)
    assign.run({ tradeId, fingerprint, contract: contract ?? null, opening: contract ? fingerprint : null })
  }

  /** By trade. */
  latest(): Map<number, LatestValuation> {
    const rows = this.#db.prepare(`
      SELECT trade_id AS id, latest AS fingerprint, now.summary_json AS summaryJson,
             iif(opening IS NULL, NULL, json_object('contract', opening_contract, 'summary', json(first.summary_json))) AS openingJson
      FROM valued JOIN valuations now ON now.fingerprint = latest LEFT JOIN valuations first ON first.fingerprint = opening`)
    return new Map(
      rows
        .all()
        .map(fromRow<LatestValuation & { id: number }>)
        .map(({ id, ...valued }) => [id, valued]),
    )
  }

  find(fingerprint: string): TradeValuation | undefined {
    const json = this.#db.prepare('SELECT quote_json FROM valuations WHERE fingerprint = ?').pluck().get(fingerprint)
    return json ? this.#packer.unpack<TradeValuation>(json as string) : undefined
  }

  /** A trade's latest. */
  quote(tradeId: number): StoredValuation | undefined {
    const fingerprint = this.#db.prepare('SELECT latest FROM valued WHERE trade_id = ?').pluck().get(tradeId) as
      string | undefined
    return fingerprint ? { fingerprint, quote: this.find(fingerprint)! } : undefined
  }

  /** For a caller that cannot go on without one. */
  requireLatestOf(tradeId: number): StoredValuation {
    const stored = this.quote(tradeId)
    if (!stored) throw new InputError(`Trade ${tradeId} has not been valued. Run the book first.`)
    return stored
  }
}
