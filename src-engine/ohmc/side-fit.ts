import type { Job } from '../job/job.ts'
import { add, call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import { affine } from '../numerics/arrays.ts'
import { mean, semiDeviation } from '../numerics/statistics.ts'
import type { Interval } from './intervals.ts'
import { basisOf, type Layout } from './layout.ts'
import { emptyPolicy, type ExerciseRule, type HedgedSide, type Policy } from './policy.ts'
import type { Regression } from './regression.ts'
import { ShortfallHedge } from './shortfall.ts'
import { Holdings } from './state-grid.ts'
import { addTradingCosts, paysTradingCosts } from './trading-costs.ts'

/**
 * Trading costs depend on the hedge being solved for. They are small relative to its gains, so two more solves
 * converge.
 */
const COST_ROUNDS = 2

/** The backward fit for one side of the trade. */
export class SideFit {
  /** The hedging error on each path in the most recently fitted interval, before any local premium. */
  readonly slip: Row
  readonly #space: Workspace
  readonly #job: Job
  readonly #policy: Policy
  readonly #shortfall?: ShortfallHedge
  readonly #target: Row
  readonly #pnl: Row
  readonly #everyPath: Row
  #holdings: Holdings
  #later: Holdings
  #date: number

  constructor(space: Workspace, job: Job, layout: Layout, sign: number, exercise?: ExerciseRule) {
    const assets = factorsOf(job.market).length
    const { objective, shortfallLevel } = job.settings
    this.#space = space
    this.#job = job
    this.#policy = { ...emptyPolicy(layout, basisOf(layout, assets), sign), ...(exercise && { exercise }) }
    if (objective === 'expected-shortfall') this.#shortfall = new ShortfallHedge(space, layout, assets, shortfallLevel)
    ;[this.slip, this.#target, this.#pnl] = space.rows(3)
    this.#everyPath = space.row(1)
    this.#holdings = new Holdings(space, assets, layout.modifiers.length)
    this.#later = new Holdings(space, assets, layout.modifiers.length)
    this.#date = layout.steps.length - 1
  }

  /** The hedges on the earliest date fitted so far. */
  get hedges(): Row[] {
    return this.#holdings.hedges
  }

  /**
   * Fits the next interval back in time. `afterFit` receives the calls that write the interval's hedges, and returns
   * further calls to run once its hedging errors are known.
   */
  stepBack({ regression, a, b, payments, alive }: Interval, afterFit?: (fit: Call[]) => Call[]): void {
    const [holdings, later] = [this.#later, this.#holdings]
    this.#holdings = holdings
    this.#later = later
    const { whole, grid } = regression
    const target = payments.length > 0 || paysTradingCosts(this.#job) ? this.#target : later.value
    const owed =
      target === later.value
        ? []
        : [copy(target, later.value), ...payments.map(([row, weight]) => add(target, row, this.#policy.sign * weight))]
    // After an exercise nothing more is owed, and the hedge is closed.
    if (b.settled) {
      owed.push(
        call('whereExercised', target, b.settled, this.#policy.sign, a.paid ?? 0),
        ...(paysTradingCosts(this.#job) ? later.hedges : []).map((hedge) =>
          call('whereExercised', hedge, b.settled!, 0, 0),
        ),
      )
    }
    const withCosts = paysTradingCosts(this.#job)
      ? [...owed, ...addTradingCosts(this.#job, b.step, target, holdings.hedges, later.hedges, grid.live)]
      : []

    let fit = whole.solve(owed, target, holdings)
    for (let round = 0; withCosts.length > 0 && round < COST_ROUNDS; round++)
      fit = whole.solve([...fit, ...withCosts], target, holdings)
    if (this.#shortfall) fit = this.#shortfall.improve(regression, fit, target, holdings)
    this.#space.run([
      ...fit,
      ...withCosts,
      call('combine', this.slip, 1, holdings.value, -1, target),
      ...regression.addHedgeGains(this.slip, holdings),
      ...(alive ? [call('multiply', this.slip, this.slip, alive)] : []),
      add(this.#pnl, this.slip),
      ...(afterFit?.(fit) ?? []),
    ])
    if (this.#job.settings.localSortino) this.#chargePremium(regression, b.step - a.step, alive)

    this.#date--
    this.#policy.knots.set(regression.knots, this.#date * regression.knots.length)
    this.#policy.coefficients.set(whole.coefficients, this.#date * whole.coefficients.length)
  }

  /**
   * Returns the fitted side. Call it after fitting today. `premium` is the total of the local risk premia, which
   * `charge` excludes.
   */
  finish(): HedgedSide & { premium: number } {
    const space = this.#space
    // Reuse the later date's buffers, which are no longer needed.
    const [opening, ...noHedges] = [this.#later.value, ...this.#later.hedges].map((row) => row.fill(0))
    space.run(addTradingCosts(this.#job, 0, opening, noHedges, this.hedges, this.#everyPath))
    const premium = mean(space.unpadded(this.#pnl))
    const pnl = affine(space.unpadded(this.#pnl), 1, -premium)
    return { policy: this.#policy, charge: this.#holdings.value[0] + opening[0] - premium, pnl, premium }
  }

  /**
   * Raises the value until the interval's mean P&L is Λ·σ⁻·√Δt, for the target Sortino ratio Λ and downside deviation
   * σ⁻.
   */
  #chargePremium({ grid, whole }: Regression, steps: number, alive?: Row): void {
    const live = alive ?? grid.live
    const { market, settings } = this.#job
    const slips = this.#space.unpadded(this.slip)
    const downside = semiDeviation(live.includes(0) ? slips.filter((_, path) => live[path] > 0) : slips, -1)
    const premium = settings.localSortino! * downside * Math.sqrt(steps / market.stepsPerYear)
    for (const home of whole.basis.homes) whole.coefficients[home * whole.basis.width] += premium
    const charged = grid.scales.value ?? grid.live
    const earned = alive ? call('addProduct', this.#pnl, charged, premium, alive, 0) : add(this.#pnl, charged, premium)
    this.#space.run([add(this.#holdings.value, charged, premium), earned])
  }
}
