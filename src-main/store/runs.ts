import { z } from 'zod'
import { InputError } from '../../src-engine/base/input.ts'
import { plainWarnings, type Warning } from '../../src-engine/base/warnings.ts'
import type { Market } from '../../src-engine/market/market.ts'
import type { SamplingPlan } from '../../src-engine/simulation/importance-sampler.ts'
import type { RunAsset, RunHeading, RunRisk, RunTrade, TradeStanding } from '../domain/run.ts'
import type { BookSettings } from '../domain/settings.ts'
import { toJson, type RawRow } from './columns.ts'
import type { Connection } from './connection.ts'
import { codedWarnings, decodeColumn } from './decode.ts'
import type { Packer } from './packer.ts'
import { storedRunInputs, storedRunRisk, storedTrade } from './records.ts'

export type { RunAsset }

/** These inputs and each trade's stored valuation are all that it takes to repeat a run. */
export interface RunInputs {
  settings: BookSettings
  assets: RunAsset[]
  /** The joint markets, and the ids of each one's assets. */
  markets: Market[]
  assetIds: number[][]
  /** Each market's importance sampling. A run stored by release 0.1.0 used none. */
  sampling?: SamplingPlan[]
  /** By trade id. A run of a format-1 book has none. */
  standings?: Record<number, TradeStanding>
}

export interface Run extends RunHeading {
  /** A hash of everything that the book's risk depends on. */
  fingerprint: string
  inputs: RunInputs
  /** Null if there is no live trade, or its assets cannot be simulated together. */
  risk: RunRisk | null
  warnings: Warning[]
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
      INSERT INTO runs (finished_at, valuation_date, engine_version, fingerprint, risk_capital, inputs_json, risk_json, warnings_json)
      VALUES (:finishedAt, :valuationDate, :engineVersion, :fingerprint, :riskCapital, :inputs, :risk, :warnings)`)
    const { warnings, warningCodes } = plainWarnings({ warnings: run.warnings })
    const runId = added.run({
      ...run,
      inputs: this.#packer.pack({ ...run.inputs, warningCodes }),
      risk: toJson(run.risk),
      warnings: toJson(warnings),
    }).lastInsertRowid
    const insert = this.#db.prepare(`
      INSERT INTO run_trades (run_id, trade_id, trade_json, status, reason, fingerprint, paid, risk_capital, allocated_capital)
      VALUES (:runId, :id, :trade, :status, :reason, :fingerprint, :paid, :riskCapital, :allocatedCapital)`)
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

  /** Returns the latest run if `id` is left out. */
  get(id?: number): Run {
    if (id === undefined) return this.latest() ?? refuse('The book has not been run yet. Run it first.')
    const row = this.#db
      .prepare(
        `SELECT ${HEADING}, fingerprint, inputs_json AS inputs, risk_json AS risk, warnings_json AS warnings FROM runs WHERE id = ?`,
      )
      .get(id) as RawRow<Omit<Run, 'trades'>, 'inputs' | 'risk' | 'warnings'> | undefined
    if (!row) refuse(`The book has no run ${id}.`)
    const subject = `run ${id}`
    const { warningCodes, ...inputs } = this.#packer.unpack(storedRunInputs, row.inputs, subject)
    const trades = this.#db.prepare(`
      SELECT trade_json AS trade, status, reason, fingerprint, paid, risk_capital AS riskCapital, allocated_capital AS allocatedCapital
      FROM run_trades WHERE run_id = ? ORDER BY trade_id`)
    return {
      ...row,
      inputs,
      risk: decodeColumn(storedRunRisk.nullable(), row.risk, subject),
      warnings: codedWarnings(decodeColumn(z.array(z.string()), row.warnings, subject), warningCodes),
      trades: (trades.all(id) as RawRow<RunTrade, 'trade'>[]).map((outcome) => ({
        ...outcome,
        trade: decodeColumn(storedTrade, outcome.trade, subject),
      })),
    }
  }
}

function refuse(message: string): never {
  throw new InputError(message)
}
