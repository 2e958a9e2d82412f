import type { Progress } from '../base/progress.ts'
import type { Job } from '../job/job.ts'
import { call, copy, fill, type BasisTables, type Row } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import { holdingGains } from '../simulation/holding-gains.ts'
import { Simulator, type Draws, type Snapshot } from '../simulation/simulator.ts'
import type { HedgeDate, TrackedContract } from './contract-state.ts'
import { trackContract } from './exercised-contract.ts'
import { basisOf } from './layout.ts'
import type { Policy } from './policy.ts'
import { Holdings, StateGrid } from './state-grid.ts'
import { addTradingCosts, paysTradingCosts } from './trading-costs.ts'

/**
 * Applies a fitted policy along given paths: out-of-sample paths to validate it, a book's joint paths to measure the
 * book's risk, or a single path to trace it. All amounts are discounted to today. Its kernel calls are queued, so its
 * rows can be read only after a flush.
 */
export class Hedger {
  readonly contractState: TrackedContract
  /** The state on the latest hedge date. */
  readonly state: HedgeDate
  /** The gains on the hedges, and the costs of trading them, up to that date. */
  readonly hedgeGains: Row
  readonly tradingCosts: Row
  readonly #space: Workspace
  readonly #job: Job
  readonly #policy: Policy
  readonly #grid: StateGrid
  readonly #tables: BasisTables
  readonly #knots: Float32Array
  readonly #coefficients: Float32Array
  readonly #gains: Row[]
  readonly #wasLive: Row
  #holdings: Holdings
  #earlier: Holdings
  #date = 0

  constructor(space: Workspace, job: Job, policy: Policy) {
    const { layout } = policy
    const assets = factorsOf(job.market).length
    const basis = basisOf(layout, assets)
    this.contractState = trackContract(space, job, layout, policy.exercise)
    this.state = this.contractState.blankDate()
    ;[this.hedgeGains, this.tradingCosts, this.#wasLive] = space.rows(3)
    this.#space = space
    this.#job = job
    this.#policy = policy
    this.#grid = new StateGrid(space, job, layout, this.contractState.endsAt)
    this.#tables = basis.tables(space)
    this.#knots = space.floats(policy.knots)
    this.#coefficients = space.floats(policy.coefficients)
    this.#gains = this.contractState.intervalGains ?? space.rows(assets)
    this.#holdings = new Holdings(space, assets, layout.modifiers.length)
    this.#earlier = new Holdings(space, assets, layout.modifiers.length)
  }

  /** The remaining liability and the hedges held since the latest hedge date. Both are zero after expiry. */
  get holdings(): Holdings {
    return this.#holdings
  }

  /** Call this for every step from today, in order. Returns whether the step is a hedge date or expiry. */
  observe(now: Snapshot): boolean {
    const { market, product } = this.#job
    if (now.step > product.tenorSteps) return false
    if (now.step > 0) this.contractState.observe(now)
    if (now.step !== this.#policy.layout.steps[this.#date]) return false

    const [space, held, next] = [this.#space, this.#holdings, this.#earlier]
    if (now.step > 0) {
      if (!this.contractState.intervalGains) space.queue(holdingGains(market, this.state, now, this.#gains))
      space.queue(held.hedges.map((hedge, m) => call('addProduct', this.hedgeGains, hedge, 1, this.#gains[m], 0)))
    }
    if (paysTradingCosts(this.#job)) space.queue([copy(this.#wasLive, this.#grid.live)])
    if (now.step === product.tenorSteps) {
      space.queue([next.value, ...next.hedges].map((row) => fill(row, 0)))
    } else {
      this.contractState.record(now, this.state)
      space.queue(this.#grid.locate(this.state, this.#ofDate(this.#knots)))
      space.queue(this.#grid.evaluate(this.#tables, this.#ofDate(this.#coefficients), next))
    }
    space.queue(addTradingCosts(this.#job, now.step, this.tradingCosts, held.hedges, next.hedges, this.#wasLive))
    this.#holdings = next
    this.#earlier = held
    this.#date++
    return true
  }

  /** Runs the queued work, so that its rows and the simulator's can be read. */
  flush(): void {
    this.#space.flush()
  }

  /**
   * Each path's P&L up to the latest hedge date, given an upfront premium of `charge`. The remaining liability is
   * marked at the policy's value. A `side` of −1 gives the P&L of the opposite position with the opposite hedge.
   */
  residualPnl(charge: number, side = 1): Float32Array {
    const [{ paid }, { value }] = [this.contractState, this.#holdings]
    const [{ hedgeGains, tradingCosts }, { sign }] = [this, this.#policy]
    const pnl = new Float32Array(this.#space.paths)
    this.#space.flush()
    for (let path = 0; path < pnl.length; path++)
      pnl[path] = charge + side * (hedgeGains[path] - sign * paid[path] - value[path]) - tradingCosts[path]
    return pnl
  }

  #ofDate(allDates: Float32Array): Float32Array {
    return allDates.subarray((this.#date * allDates.length) / (this.#policy.layout.steps.length - 1))
  }
}

export interface SimulationRequest extends Omit<Draws, 'seed'> {
  paths: number
  /** The last step to simulate. The default is expiry. */
  lastStep?: number
  /** Called on every step, after the hedger has processed it. */
  visit?(hedger: Hedger, now: Snapshot, traded: boolean): void
  progress?: Progress
}

/**
 * Runs the policies on the same simulated paths, and returns the result of calling `read` on their hedgers at the end.
 */
export function followPolicies<T>(
  job: Job,
  policies: Policy[],
  request: SimulationRequest,
  read: (hedgers: Hedger[], simulator: Simulator) => T,
): T {
  const { seed, threads } = job.settings
  const { paths, lastStep = job.product.tenorSteps, visit, progress } = request
  return Workspace.use({ paths, threads }, (space) => {
    const hedgers = policies.map((policy) => new Hedger(space, job, policy))
    const needsVariances = hedgers.some(({ contractState }) => contractState.needsVariances)
    const simulator = new Simulator(space, job.market, { ...request, seed }, needsVariances)
    for (const now of simulator.queueWalk(lastStep)) {
      for (const hedger of hedgers) {
        const traded = hedger.observe(now)
        if (visit) space.flush()
        visit?.(hedger, now, traded)
      }
      progress?.(now.step / lastStep)
    }
    space.flush()
    return read(hedgers, simulator)
  })
}

export const followPolicy = <T>(
  job: Job,
  policy: Policy,
  request: SimulationRequest,
  read: (hedger: Hedger, simulator: Simulator) => T,
): T => followPolicies(job, [policy], request, ([hedger], simulator) => read(hedger, simulator))
