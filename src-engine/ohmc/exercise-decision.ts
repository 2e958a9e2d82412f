import { exerciseOf, exerciseSteps } from '../job/exercise-dates.ts'
import type { Job } from '../job/job.ts'
import { contractLevels, paymentFactor, paymentRate } from '../job/settlement.ts'
import { call, type BasisTables, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { carryGrowth, discountAtStep, dividendsBetween, localDiscount } from '../market/carry.ts'
import type { Exercise } from '../products/definition.ts'
import type { PathValue } from '../products/path-value.ts'
import type { Snapshot } from '../simulation/simulator.ts'
import { ContractState, type HedgeDate } from './contract-state.ts'
import { basisOf, EXERCISE_VALUE } from './layout.ts'
import type { ExerciseRule } from './policy.ts'
import { Holdings, StateGrid } from './state-grid.ts'
import { rowOf, VectorValue } from './vector-value.ts'

/** Compares the exercise value with a fitted value of continuing, on every path, by queued kernel calls. */
export class ExerciseDecision {
  /** What exercise pays on each path where it is chosen, in home money discounted to today. It is 0 elsewhere. */
  readonly amounts: Row
  /** The exercise value, and the floor that it must exceed. Both are in the currency of payment, and not discounted. */
  readonly value: Row
  readonly floor: Row
  readonly #space: Workspace
  readonly #job: Job
  readonly #exercise: Exercise
  readonly #nextStep: Map<number, number>

  constructor(space: Workspace, job: Job) {
    const steps = exerciseSteps(job)
    this.#space = space
    this.#job = job
    this.#exercise = exerciseOf(job)!
    this.#nextStep = new Map(steps.map((step, i) => [step, steps[i + 1] ?? job.product.tenorSteps]))
    ;[this.amounts, this.value, this.floor] = space.rows(3)
    if (this.#exercise.by === 'issuer') this.value.fill(this.#exercise.value([]) as number)
  }

  /**
   * Fills in `amounts`. `continuation` is in home money discounted to today. The fit extends flat beyond `lastKnot`,
   * the top of an option's first axis, so a larger exercise value is judged as if it were that.
   */
  decide(date: HedgeDate, continuation: Row, lastKnot: number): void {
    const [space, job] = [this.#space, this.#job]
    const isHolder = this.#exercise.by === 'holder'
    space.takeBackSpareRows()
    const k = paymentFactor(job)
    const atToday = discountAtStep(job.market, date.step) * paymentRate(job)
    const toHome = k === undefined ? atToday : new VectorValue(space, date.spots[k]).times(atToday)
    const waiting = rowOf(new VectorValue(space, continuation).over(toHome))
    const value = isHolder ? date.own[EXERCISE_VALUE] : this.value
    this.#fillFloor(date)
    space.queue([
      call(
        'chooseExercise',
        this.amounts,
        value,
        this.floor,
        waiting,
        isHolder ? lastKnot : Infinity,
        isHolder ? 1 : -1,
      ),
    ])
    const amounts = new VectorValue(space, this.amounts)
    amounts.set(amounts.times(toHome))
  }

  /**
   * By Jensen's inequality, waiting for the next date is worth at least the discounted exercise value at the forward
   * prices. This rules out exercise that only the fit's noise would favour, such as that of a call with no dividend due.
   * The forwards of a quanto or a composite depend on the models, so those get no floor but 0.
   */
  #fillFloor({ step, levels }: HedgeDate): void {
    const { market, product } = this.#job
    if (!this.#exercise.convex || (product.settlement ?? 'foreign') !== 'foreign') return
    const next = this.#nextStep.get(step)!
    const [opening, closing] = [step, next].map((at) => localDiscount(market, market.assets[0], at))
    const today = contractLevels(this.#job)
    const forwards = market.assets.map((asset, m): PathValue => {
      const growth = (carryGrowth(market, asset, step, next) * opening) / closing
      const forward = new VectorValue(this.#space, levels[m]).times(today[m] * growth)
      const dividends = dividendsBetween(market, asset, step, next) / closing
      return dividends > 0 ? forward.minus(dividends) : forward
    })
    const later = this.#exercise.value(forwards) as PathValue
    new VectorValue(this.#space, this.floor).set(later.times(closing / opening).max(0))
  }
}

/** Applies a fitted exercise rule along given paths, by queued kernel calls. */
export class RuleFollower {
  /** Tracks the rule's own state variables, which need not be the hedge's. */
  readonly state: ContractState
  readonly #space: Workspace
  readonly #rule: ExerciseRule
  readonly #indexOf: Map<number, number>
  readonly #date: HedgeDate
  readonly #grid: StateGrid
  readonly #tables: BasisTables
  readonly #knots: Float32Array
  readonly #coefficients: Float32Array
  readonly #continuation: Holdings
  readonly #decision: ExerciseDecision

  constructor(space: Workspace, job: Job, rule: ExerciseRule) {
    const { layout } = rule
    this.#space = space
    this.#rule = rule
    this.#indexOf = new Map(layout.steps.map((step, i) => [step, i]))
    this.state = new ContractState(space, job, layout)
    this.#date = this.state.blankDate()
    this.#grid = new StateGrid(space, job, layout)
    this.#tables = basisOf(layout, 0).tables(space)
    this.#knots = space.floats(rule.knots)
    this.#coefficients = space.floats(rule.coefficients)
    this.#continuation = new Holdings(space, 0, layout.modifiers.length)
    this.#decision = new ExerciseDecision(space, job)
  }

  /**
   * Returns the row of what exercise pays where the rule chooses it, in home money discounted to today. It returns
   * nothing on a step on which the rule never exercises.
   */
  amountsOn(now: Snapshot): Row | undefined {
    const index = this.#indexOf.get(now.step)
    if (index === undefined) return undefined
    const { axes, steps } = this.#rule.layout
    const ofDate = (allDates: Float32Array) => allDates.subarray((index * allDates.length) / steps.length)
    const knots = ofDate(this.#knots)
    this.state.record(now, this.#date)
    this.#space.queue([
      ...this.#grid.locate(this.#date, knots),
      ...this.#grid.evaluate(this.#tables, ofDate(this.#coefficients), this.#continuation),
    ])
    this.#decision.decide(this.#date, this.#continuation.value, knots[axes[0].nodes - 1])
    return this.#decision.amounts
  }
}
