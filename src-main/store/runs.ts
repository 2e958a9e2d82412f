import { InputError } from '../../src-engine/base/input.ts'
import type { Market } from '../../src-engine/market/market.ts'
import type { SamplingPlan } from '../../src-engine/simulation/importance-sampler.ts'
import type { RunHeading, RunRisk, RunTrade } from '../domain/run.ts'
import type { BookSettings } from '../domain/settings.ts'
import { fromRow, toJson } from './columns.ts'
import type { Connection } from './connection.ts'
import type { Packer } from './packer.ts'

/** An asset on a run's date, and the holding of it on record. */
export interface RunAsset {
  id: number
  name: string
  spot: number | null
  held: number
  /** What its hedges had made up to then, without interest or dividends. */
  hedgePnl: number
}

/** With each trade's own valuation, all that it takes to repeat a run. */
export interface RunInputs {
  settings: BookSettings
  assets: RunAsset[]
  /** The joint markets, and the ids of each one's assets. */
  markets: Market[]
  assetIds: number[][]
  /** Each market's importance sampling. A run of release 0.1.0 has none, and its paths are plain. */
  sampling?: SamplingPlan[]
}

export interface Run extends RunHeading {
  /** Of everything that the book's risk depends on. */
  fingerprint: string
  inputs: RunInputs
  /** Null if there is no live trade, or its assets cannot be simulated together. */
  risk: RunRisk | null
  warnings: string[]
  trades: RunTrade[]
}

const HEADING = `id, finished_at AS finishedAt, valuation_date AS valuationDate, engine_version AS engineVersion,
                 risk_capital AS riskCapital`

export class RunTable {
  readonly #db: Connection
  readonly #packer: Packer
  /** A run never changes, and the latest is asked for often. */
  #last?: Run

  constructor(db: Connection, packer: Packer) {
    this.#db = db
    this.#packer = packer
  }

  add({ trades, ...run }: Omit<Run, 'id'>): number {
    const added = this.#db.prepare(`
      INSERT INTO runs VALUES (NULL, :finishedAt, :valuationDate, :engineVersion, :fingerprint, :riskCapital, :inputs, :risk, :warnings)`)
    const runId = added.run({
      ...run,
      inputs: this.#packer.pack(run.inputs),
      risk: toJson(run.risk),
      warnings: toJson(run.warnings),
    }).lastInsertRowid
    const insert = this.#db.prepare(`
      INSERT INTO run_trades VALUES (:runId, :id, :trade, :status, :reason, :fingerprint, :paid, :riskCapital, :allocatedCapital)`)
    for (const { trade, ...outcome } of trades) insert.run({ ...outcome, runId, id: trade.id, trade: toJson(trade) })
    return Number(runId)
  }

  /** Newest first. */
  list(): RunHeading[] {
    return this.#db.prepare(`SELECT ${HEADING} FROM runs ORDER BY id DESC`).all() as RunHeading[]
  }

  latest(): Run | undefined {
    const id = this.#db.prepare('SELECT max(id) FROM runs').pluck().get() as number | null
    if (id !== null && id !== this.#last?.id) this.#last = this.get(id)
    return id === null ? undefined : this.#last
  }

  /** The latest, if `id` is left out. */
  get(id?: number): Run {
    if (id === undefined) return this.latest() ?? refuse('The book has not been run yet. Run it first.')
    const row = this.#db
      .prepare(
        `SELECT ${HEADING}, fingerprint, inputs_json AS inputs, risk_json AS riskJson, warnings_json AS warningsJson FROM runs WHERE id = ?`,
      )
      .get(id)
    const { inputs, ...run } = fromRow<Omit<Run, 'inputs'> & { inputs: string }>(
      row ?? refuse(`The book has no run ${id}.`),
    )
    const trades = this.#db.prepare(`
      SELECT trade_json AS tradeJson, status, reason, fingerprint, paid, risk_capital AS riskCapital, allocated_capital AS allocatedCapital
      FROM run_trades WHERE run_id = ? ORDER BY trade_id`)
    return { ...run, inputs: this.#packer.unpack(inputs), trades: trades.all(id).map(fromRow<RunTrade>) }
  }
}

function refuse(message: string): never {
  throw new InputError(message)
}
