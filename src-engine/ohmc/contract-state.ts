import { exerciseOf } from '../job/exercise-dates.ts'
import { elapsedSteps, startingSpots, wholeProduct, type Job } from '../job/job.ts'
import { compositeFactors, contractLevels, paymentFactor } from '../job/settlement.ts'
import { add, call, copy, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { discountAtStep } from '../market/carry.ts'
import { factorsOf } from '../market/factors.ts'
import { conditionsOf, todaysVolatility } from '../models/conditioning.ts'
import type { Model } from '../models/index.ts'
import { range, sum } from '../numerics/arrays.ts'
import type { Tracker } from '../products/definition.ts'
import { products } from '../products/index.ts'
import { applyFixings } from '../products/lifecycle.ts'
import type { Operand, PathValue } from '../products/path-value.ts'
import type { Snapshot } from '../simulation/simulator.ts'
import { EXERCISE_VALUE, variablesOf, type Layout } from './layout.ts'
import { rowOf, VectorValue } from './vector-value.ts'

/** The state of every path on a hedge date or at expiry. */
export interface HedgeDate extends Snapshot {
  /** The assets' prices as the contract reads them, relative to today's. Except for a composite, they are rows of `spots`. */
  levels: Row[]
  /** Volatility divided by its long-run level, for each asset whose volatility is in the layout. */
  volatilities: Record<number, Row>
  /** The product's state variables, by name. */
  own: Record<string, Row>
  /** For a product that settles early, what the seller has paid so far, discounted to today. */
  paid?: Row
  /**
   * Where the exercise rule fired in the interval that ends here, all that the seller had paid with that exercise,
   * discounted to today; else 0. Like `paid`, it ignores any exercise in an earlier interval.
   */
  settled?: Row
  /** That interval's `intervalGains`. */
  gains?: Row[]
}

/** A contract on every path, as the fit and the hedger follow it. `ContractState` documents the members. */
export interface TrackedContract extends Pick<
  ContractState,
  'paid' | 'scheduled' | 'endsAt' | 'memory' | 'needsVariances' | 'blankDate' | 'observe' | 'record'
> {
  /**
   * If the contract can be exercised between hedge dates: the gain on holding each factor from the last hedge date
   * until now, or until an exercise.
   */
  readonly intervalGains?: Row[]
}

/**
 * The initial squared returns of a trailing window, oldest first. They come from the model's recent returns where it
 * has them, and otherwise from today's variance.
 */
function startingSquares(model: Model, steps: number, stepsPerYear: number): number[] {
  const variance = (todaysVolatility(model) ?? model.vol) ** 2 / stepsPerYear
  const recent = conditionsOf(model).recentReturns ?? []
  return range(steps).map((i) => Math.expm1(recent.at(i - steps) ?? Math.sqrt(variance)) ** 2)
}

/**
 * Tracks a contract on every path, by queued kernel calls: its payments, its termination and the state that its hedge
 * depends on.
 */
export class ContractState {
  /** What the seller has paid so far, discounted to today. */
  readonly paid: Row
  /** The step on which each path's contract ended, or its tenor. */
  readonly endsAt: Row
  /** Every row that later steps depend on, which a checkpoint must therefore save. */
  readonly memory: Row[] = []
  readonly #space: Workspace
  readonly #job: Job
  readonly #tracker?: Tracker
  /** The steps since the contract's start. The tracker counts steps from the start, and everything else from today. */
  readonly #elapsed: number
  readonly #ownNames: string[]
  readonly #conditioned: number[]
  readonly #windows = new Map<number, { sum: Row; squares: Row[]; lastSpot: Row }>()
  #step = 0
  #discount = 1
  #spots: Row[] = []

  constructor(space: Workspace, job: Job, layout: Layout) {
    const { market, product } = job
    const remember = (initial: number) => this.memory[this.memory.push(space.row(initial)) - 1]
    const variables = variablesOf(layout)
    this.#space = space
    this.#job = job
    this.paid = remember(0)
    this.endsAt = remember(product.tenorSteps)
    this.#ownNames = [...new Set(variables.flatMap((variable) => (variable.kind === 'own' ? [variable.name] : [])))]
    this.#conditioned = [
      ...new Set(
        variables.flatMap((one) => (one.kind === 'volatility' || one.kind === 'log-volatility' ? [one.asset] : [])),
      ),
    ]
    for (const m of layout.trailingSteps ? this.#conditioned : []) {
      const squares = startingSquares(market.assets[m].model, layout.trailingSteps!, market.stepsPerYear)
      this.#windows.set(m, { sum: remember(sum(squares)), squares: squares.map(remember), lastSpot: remember(1) })
    }
    const remembered = job.history ? applyFixings(wholeProduct(job), job.history, market.stepsPerYear).memory : []
    this.#elapsed = elapsedSteps(job)
    this.#tracker = products[product.kind].follow?.(wholeProduct(job), {
      spots: startingSpots(job),
      stepsPerYear: market.stepsPerYear,
      memory: (initial) => new VectorValue(space, remember(remembered.shift() ?? initial)),
      pay: (amount) => this.#pay(amount),
      end: (condition) => this.#end(condition),
    })
  }

  /** Whether the simulator must output the models' conditional variances. */
  get needsVariances(): boolean {
    return this.#conditioned.length > this.#windows.size
  }

  /** What the seller would have paid so far with no early exercise, which this class does not apply. */
  get scheduled(): Row {
    return this.paid
  }

  /** Call this if the paths do not start at today's spots. */
  startFrom({ spots }: Snapshot): void {
    this.#space.queue([...this.#windows].map(([m, { lastSpot }]) => copy(lastSpot, spots[m])))
  }

  /** Allocates the rows that `record` fills in. */
  blankDate(): HedgeDate {
    const row = () => this.#space.blankRow()
    const spots = factorsOf(this.#job.market).map(row)
    return {
      step: 0,
      spots,
      levels: compositeFactors(this.#job).map((k, m) => (k === undefined ? spots[m] : row())),
      volatilities: Object.fromEntries(this.#conditioned.map((m) => [m, row()])),
      own: Object.fromEntries(this.#ownNames.map((name) => [name, row()])),
      paid: products[this.#job.product.kind].settlesEarly ? row() : undefined,
    }
  }

  /** Advances the contract by one step. Call it exactly once for each step after today. */
  observe(now: Snapshot): void {
    const { market, product } = this.#job
    this.#step = now.step
    this.#spots = now.spots
    this.#discount = discountAtStep(market, now.step)
    for (const [m, { sum, squares, lastSpot }] of this.#windows)
      this.#space.queue([call('trailVariance', sum, squares[(now.step - 1) % squares.length], lastSpot, now.spots[m])])
    if (this.#tracker) this.#tracker.observe(this.#elapsed + now.step, this.#closes(now))
    else if (now.step === product.tenorSteps) this.#settle(now)
  }

  /** Writes the current state into `date`. The current step may be today, or one restored from a checkpoint. */
  record(now: Snapshot, date: HedgeDate): void {
    const { assets, stepsPerYear } = this.#job.market
    date.step = now.step
    const closes = this.#ownNames.length > 0 ? this.#closes(now) : []
    for (const name of this.#ownNames) {
      const variable =
        name === EXERCISE_VALUE
          ? exerciseOf(this.#job)!.value(closes)
          : this.#tracker!.variables[name](this.#elapsed + now.step, closes)
      new VectorValue(this.#space, date.own[name]).set(variable)
    }
    this.#space.queue([
      ...now.spots.map((row, m) => copy(date.spots[m], row)),
      ...compositeFactors(this.#job).flatMap((k, m) =>
        k === undefined ? [] : call('multiply', date.levels[m], now.spots[m], now.spots[k]),
      ),
      ...this.#conditioned.map((m) => {
        const window = this.#windows.get(m)
        const variance = (assets[m].model.vol ** 2 * (window?.squares.length ?? 1)) / stepsPerYear
        return call('volatilityRatio', date.volatilities[m], window?.sum ?? now.variances![m]!, variance)
      }),
      ...(date.paid ? [copy(date.paid, this.paid)] : []),
    ])
  }

  /**
   * Returns the spots as prices, not relative to today's. This reuses the temporary rows, so earlier results become
   * invalid.
   */
  #closes({ spots }: Snapshot): PathValue[] {
    this.#space.takeBackSpareRows()
    return compositeFactors(this.#job).map((k, m) =>
      k === undefined ? this.#priceOf(m, spots) : this.#priceOf(m, spots).times(this.#priceOf(k, spots)),
    )
  }

  #priceOf(factor: number, spots: Row[]): PathValue {
    return new VectorValue(this.#space, spots[factor]).times(factorsOf(this.#job.market)[factor].spot)
  }

  #pay(amount: Operand): void {
    const live = new VectorValue(this.#space, this.endsAt).atLeast(this.#step)
    const k = paymentFactor(this.#job)
    const atHome = k === undefined ? amount : this.#priceOf(k, this.#spots).times(amount)
    this.#space.queue([add(this.paid, rowOf(live.times(atHome)), this.#discount)])
  }

  #end(condition: PathValue): void {
    const { tenorSteps } = this.#job.product
    const endsAt = new VectorValue(this.#space, this.endsAt)
    endsAt.set(endsAt.min(condition.times(this.#step - tenorSteps).plus(tenorSteps)))
  }

  #settle(expiry: Snapshot): void {
    const { market, product } = this.#job
    const payoff = products[product.kind].payoff!
    const scales = factorsOf(market).map(({ spot }) => spot)
    const [payment, composite] = [paymentFactor(this.#job), compositeFactors(this.#job)]
    const levels = contractLevels(this.#job)
    this.#space.flush()
    for (let path = 0; path < this.#space.paths; path++) {
      for (let m = 0; m < levels.length; m++) {
        const k = composite[m]
        levels[m] = scales[m] * expiry.spots[m][path] * (k === undefined ? 1 : scales[k] * expiry.spots[k][path])
      }
      const rate = payment === undefined ? 1 : scales[payment] * expiry.spots[payment][path]
      this.paid[path] = this.#discount * rate * payoff(product, levels)
    }
  }
}
