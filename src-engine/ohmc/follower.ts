import { elapsedSteps, startingSpots, wholeProduct, type Job } from '../job.ts'
import { call, copy, weightedSum, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { discountAtStep } from '../market/carry.ts'
import type { Model } from '../models/index.ts'
import type { Snapshot } from '../models/simulator.ts'
import { range, sum } from '../numerics/arrays.ts'
import type { Tracker } from '../products/definition.ts'
import { products } from '../products/index.ts'
import { lifeOf } from '../products/life.ts'
import { variablesOf, type Layout } from './layout.ts'
import { observingLoop, readingLoop, type Step } from './path-loops.ts'

/** All that is known of every path on a hedge date or at expiry. */
export interface HedgeDate extends Snapshot {
  /** For each asset that the layout conditions on it, volatility over its long-run level. */
  volatilities: Record<number, Row>
  /** The product's own variables. */
  own: Record<string, Row>
  /** For a product that settles early, what the seller has paid so far, discounted to today. */
  paid?: Row
}

/** The squared returns that a trailing window starts with, oldest first: the model's recent ones, or today's variance. */
function startingSquares(model: Model, steps: number, stepsPerYear: number): number[] {
  const usual = (('startVol' in model && model.startVol) || model.vol) ** 2 / stepsPerYear
  const recent = 'recentReturns' in model ? model.recentReturns : []
  return range(steps).map((i) => Math.expm1(recent.at(i - steps) ?? Math.sqrt(usual)) ** 2)
}

/** Follows a contract along the paths step by step: what it pays, when it ends, and the state that its hedge reads. */
export class Follower {
  /** What the seller has paid so far, discounted to today. */
  readonly paid: Row
  /** The step on which each path's contract ended, or its tenor. */
  readonly endsAt: Row
  /** Every row that the future depends on. */
  readonly memory: Row[] = []
  readonly #space: Workspace
  readonly #job: Job
  readonly #tracker?: Tracker
  /** The tracker counts steps from the contract's start, and all else from today. */
  readonly #elapsed: number
  readonly #ownNames: string[]
  readonly #conditioned: number[]
  readonly #windows = new Map<number, { sum: Row; squares: Row[]; lastSpot: Row }>()
  /** Every asset's spot in its own units, for a tracker that has asked. */
  #closes: Row[] = []
  #step = 0
  #discount = 1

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
    const remembered = job.history ? lifeOf(wholeProduct(job), job.history, market.stepsPerYear).memory : []
    this.#elapsed = elapsedSteps(job)
    this.#tracker = products[product.kind].follow?.(wholeProduct(job), {
      spots: startingSpots(job),
      stepsPerYear: market.stepsPerYear,
      memory: (initial) => remember(remembered.shift() ?? initial),
      closes: () => (this.#closes = space.rows(market.assets.length)),
      pay: (path, amount) => void (this.paid[path] += this.#discount * amount),
      end: (path) => void (this.endsAt[path] = this.#step),
    })
  }

  /** Whether the simulator must hand over the models' own variances. */
  get needsVariances(): boolean {
    return this.#conditioned.length > this.#windows.size
  }

  /** Rows to `record` a date in. */
  blankDate(): HedgeDate {
    const row = () => this.#space.blankRow()
    return {
      step: 0,
      spots: this.#job.market.assets.map(row),
      volatilities: Object.fromEntries(this.#conditioned.map((m) => [m, row()])),
      own: Object.fromEntries(this.#ownNames.map((name) => [name, row()])),
      paid: products[this.#job.product.kind].settlesEarly ? row() : undefined,
    }
  }

  /** To be shown every step after today, once. */
  observe(now: Snapshot): void {
    const { market, product } = this.#job
    this.#step = now.step
    this.#discount = discountAtStep(market, now.step)
    const trail = [...this.#windows].map(([m, { sum, squares, lastSpot }]) =>
      call('trailVariance', sum, squares[(now.step - 1) % squares.length], lastSpot, now.spots[m]),
    )
    const rescale = this.#closes.flatMap((row, m) => weightedSum(row, [market.assets[m].spot], [now.spots[m]]))
    if (trail.length + rescale.length > 0) this.#space.run([...trail, ...rescale])
    if (this.#tracker) this.#track(this.#tracker, now)
    else if (now.step === product.tenorSteps) this.#settle(now)
  }

  /** Writes the state at the latest step into `date`. The calls that it returns finish the job. */
  record(now: Snapshot, date: HedgeDate): Call[] {
    const { market, product } = this.#job
    const { assets, stepsPerYear } = market
    date.step = now.step
    this.#tracker?.beginStep?.(this.#elapsed + now.step) // this may be today, or a step gone back to
    for (const [name, row] of Object.entries(date.own)) {
      readingLoop(`${product.kind}: ${name}`)(this.#tracker!.variables[name], row, this.#stepOf(now))
      row.fill(row[0], this.#space.paths)
    }
    return [
      ...now.spots.map((row, m) => copy(date.spots[m], row)),
      ...this.#conditioned.map((m) => {
        const window = this.#windows.get(m)
        const usual = (assets[m].model.vol ** 2 * (window?.squares.length ?? 1)) / stepsPerYear
        return call('volatilityRatio', date.volatilities[m], window?.sum ?? now.variances![m]!, usual)
      }),
      ...(date.paid ? [copy(date.paid, this.paid)] : []),
    ]
  }

  #stepOf({ step, spots: [relative] }: Snapshot): Step {
    return {
      paths: this.#space.paths,
      step,
      age: this.#elapsed + step,
      spot: this.#job.market.assets[0].spot,
      relative,
    }
  }

  #track(tracker: Tracker, now: Snapshot): void {
    tracker.beginStep?.(this.#elapsed + now.step)
    observingLoop(this.#job.product.kind)(tracker.observe, this.endsAt, this.#stepOf(now))
  }

  #settle(expiry: Snapshot): void {
    const { market, product } = this.#job
    const payoff = products[product.kind].payoff!
    const scales = market.assets.map(({ spot }) => spot)
    const spots = [...scales]
    for (let path = 0; path < this.#space.paths; path++) {
      for (let m = 0; m < spots.length; m++) spots[m] = scales[m] * expiry.spots[m][path]
      this.paid[path] = this.#discount * payoff(product, spots)
    }
  }
}
