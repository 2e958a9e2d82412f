import type { Job } from '../job/job.ts'
import { add, call, copy, fill, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import { products } from '../products/index.ts'
import { holdingGains } from '../simulation/holding-gains.ts'
import type { Snapshot } from '../simulation/simulator.ts'
import { ContractState, type HedgeDate, type TrackedContract } from './contract-state.ts'
import { RuleFollower } from './exercise-decision.ts'
import type { Layout } from './layout.ts'
import type { ExerciseRule } from './policy.ts'

/** Whether the rule may exercise on a step that is not one of the layout's hedge dates. */
export function exercisesBetweenDates(rule: ExerciseRule, { steps }: Layout): boolean {
  const hedgeDates = new Set(steps)
  return rule.layout.steps.some((step) => !hedgeDates.has(step))
}

/**
 * Tracks a contract that a fitted rule may end early. `paid` and `endsAt` follow each path's first exercise. The hedge
 * dates also record each interval as if the contract were alive at its start. The hedge is then fitted on every path,
 * however few survive, and so is sound on any path that does. The rule is not applied today.
 */
class ExercisedContract implements TrackedContract {
  readonly paid: Row
  readonly endsAt: Row
  readonly memory: Row[]
  readonly intervalGains?: Row[]
  readonly #space: Workspace
  readonly #job: Job
  readonly #hedgeSteps: Set<number>
  readonly #unexercised: ContractState
  readonly #rule: RuleFollower
  readonly #settled: Row
  readonly #zeros: Row
  readonly #lastSpots: Row[]
  readonly #stepGains: Row[]

  constructor(space: Workspace, job: Job, layout: Layout, rule: ExerciseRule) {
    this.#space = space
    this.#job = job
    this.#hedgeSteps = new Set(layout.steps)
    this.#unexercised = new ContractState(space, job, layout)
    this.#rule = new RuleFollower(space, job, rule)
    ;[this.paid, this.#settled, this.#zeros] = space.rows(3)
    this.endsAt = space.row(job.product.tenorSteps)

    const stopsBetweenDates = exercisesBetweenDates(rule, layout)
    this.#lastSpots = stopsBetweenDates ? factorsOf(job.market).map(() => space.row(1)) : []
    this.#stepGains = space.rows(this.#lastSpots.length)
    if (stopsBetweenDates) this.intervalGains = space.rows(this.#lastSpots.length)
    this.memory = [
      ...[this.paid, this.endsAt, this.#settled, ...this.#lastSpots, ...(this.intervalGains ?? [])],
      ...[...this.#unexercised.memory, ...this.#rule.state.memory],
    ]
  }

  get scheduled(): Row {
    return this.#unexercised.paid
  }

  get needsVariances(): boolean {
    return this.#unexercised.needsVariances || this.#rule.state.needsVariances
  }

  blankDate(): HedgeDate {
    const row = () => this.#space.blankRow()
    return { ...this.#unexercised.blankDate(), settled: row(), gains: this.intervalGains?.map(row) }
  }

  observe(now: Snapshot): void {
    const { product } = this.#job
    const atExpiry = now.step === product.tenorSteps
    if (this.#hedgeSteps.has(now.step - 1))
      this.#space.queue([this.#settled, ...(this.intervalGains ?? [])].map((row) => fill(row, 0)))
    this.#space.queue(this.#accrueGains(now))
    this.#unexercised.observe(now)
    if (!atExpiry) this.#rule.state.observe(now)
    const amounts = this.#rule.amountsOn(now)
    if (amounts || atExpiry || products[product.kind].settlesEarly) {
      this.#space.queue([
        call('settleExercise', amounts ?? this.#zeros, this.scheduled, now.step, this.#settled, this.paid, this.endsAt),
      ])
    }
  }

  record(now: Snapshot, date: HedgeDate): void {
    this.#unexercised.record(now, date)
    this.#space.queue([
      copy(date.settled!, this.#settled),
      ...(date.gains?.map((gain, m) => copy(gain, this.intervalGains![m])) ?? []),
    ])
  }

  /** The hedge is closed on the day of exercise, so a step's gain counts only where the interval has seen none yet. */
  #accrueGains(now: Snapshot): Call[] {
    const { intervalGains } = this
    if (!intervalGains) return []
    return [
      ...holdingGains(this.#job.market, { step: now.step - 1, spots: this.#lastSpots }, now, this.#stepGains),
      ...this.#stepGains.flatMap((gain, m) => [
        call('whereExercised', gain, this.#settled, 0, 0),
        add(intervalGains[m], gain),
        copy(this.#lastSpots[m], now.spots[m]),
      ]),
    ]
  }
}

/** Tracks the job's contract, under its exercise rule if it has one. */
export const trackContract = (space: Workspace, job: Job, layout: Layout, rule?: ExerciseRule): TrackedContract =>
  rule ? new ExercisedContract(space, job, layout, rule) : new ContractState(space, job, layout)
