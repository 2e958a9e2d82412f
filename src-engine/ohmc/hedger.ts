import type { Job, Progress } from '../job.ts'
import { call, copy, type BasisTables, type Row, type RowTable } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { holdingGains } from '../market/carry.ts'
import { Simulator, type Snapshot } from '../models/simulator.ts'
import { writePayments } from '../products/payments.ts'
import { basisOf } from './layout.ts'
import { Locator } from './locator.ts'
import type { Policy } from './policy.ts'

/**
 * A seller who follows a policy along whatever paths it is shown. Fresh paths validate the policy; a book's joint
 * paths give the book's risk; a single path gives its story. All amounts are discounted to today.
 */
export class Hedger {
  /** What the seller owes: the policy's value on the latest hedge date, and at expiry the payment. */
  readonly value: Row
  /** For each asset, units held × today's spot. */
  readonly hedges: Row[]
  /** The gains on the hedges up to the latest hedge date. */
  readonly hedgePnl: Row
  readonly #space: Workspace
  readonly #job: Job
  readonly #policy: Policy
  readonly #locator: Locator
  readonly #tables: BasisTables
  readonly #fitted: RowTable
  readonly #knots: Float32Array
  readonly #coefficients: Float32Array
  readonly #gains: Row[]
  readonly #lastTraded: Snapshot
  #date = 0

  constructor(space: Workspace, job: Job, policy: Policy) {
    const assets = job.market.assets.length
    const basis = basisOf(policy.layout, assets)
    this.value = space.row()
    this.hedges = space.rows(assets)
    this.hedgePnl = space.row()
    this.#space = space
    this.#job = job
    this.#policy = policy
    this.#locator = new Locator(space, policy.layout)
    this.#tables = basis.tables(space)
    this.#fitted = space.table([this.value, ...this.hedges])
    this.#knots = space.floats(basis.knotCount)
    this.#coefficients = space.floats(basis.coefficientCount)
    this.#gains = space.rows(assets)
    this.#lastTraded = { step: 0, spots: space.rows(assets) }
  }

  /** To be shown every step from today. Returns whether it was a hedge date or expiry. */
  observe(now: Snapshot): boolean {
    const { market, product } = this.#job
    if (now.step !== this.#policy.layout.steps[this.#date]) return false
    const calls = [
      ...holdingGains(market, this.#lastTraded, now, this.#gains),
      ...this.hedges.map((hedge, m) => call('addProduct', this.hedgePnl, hedge, 1, this.#gains[m], 0)),
    ]
    if (now.step === product.tenorSteps) {
      writePayments(market, product, now, this.value)
    } else {
      this.#load(this.#knots, this.#policy.knots)
      this.#load(this.#coefficients, this.#policy.coefficients)
      calls.push(
        ...this.#locator.locate(now, this.#knots),
        call('evaluate', this.#tables, this.#locator.cell, this.#locator.positions, this.#coefficients, this.#fitted),
        ...now.spots.map((spot, m) => copy(this.#lastTraded.spots[m], spot)),
      )
    }
    this.#space.run(calls)
    this.#lastTraded.step = now.step
    this.#date++
    return true
  }

  /** After expiry, each path's P&L for a seller who charged `cost`. */
  residualPnl(cost: number): Float32Array {
    return this.hedgePnl.slice(0, this.#space.paths).map((gained, path) => cost + gained - this.value[path])
  }

  #load(today: Float32Array, allDates: Float32Array): void {
    today.set(allDates.subarray(this.#date * today.length, (this.#date + 1) * today.length))
  }
}

/** The seller's P&L on paths that the policy has never seen. */
export function pnlOnFreshPaths(
  job: Job,
  policy: Policy,
  cost: number,
  paths: number,
  progress?: Progress,
): Float32Array {
  const { seed, threads } = job.settings
  return Workspace.use({ paths, threads }, (space) => {
    const hedger = new Hedger(space, job, policy)
    for (const now of new Simulator(space, job.market, { seed, stream: 'validation' }).walk(job.product.tenorSteps)) {
      hedger.observe(now)
      progress?.(now.step / job.product.tenorSteps)
    }
    return hedger.residualPnl(cost)
  })
}
