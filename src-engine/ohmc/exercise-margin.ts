import { exerciseOf } from '../job/exercise-dates.ts'
import type { Job } from '../job/job.ts'
import { call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import { scrambled } from '../numerics/random-stream.ts'
import { basisOf, type Layout } from './layout.ts'
import type { Regression } from './regression.ts'
import { Holdings } from './state-grid.ts'

/** The weight of the latest date in each node's moving average of squared errors. */
const LATEST_WEIGHT = 0.2

/** An issuer has few dates to decide on. With modifiers, a node's coefficient alone is not the value there. */
export const needsMargin = (job: Job, layout: Layout) =>
  layout.modifiers.length === 0 && exerciseOf(job)!.by === 'holder'

/**
 * Exercise must beat the fitted value by one standard error. Waiting a day too long costs a day's interest, whereas exercising
 * too soon loses all the time value, and a path has many dates on which noise can tempt it. With no margin, the few
 * paths in a crash are exercised too soon, which understates the seller's capital.
 *
 * Regressing the hedging errors with random signs gives one draw of each node's estimation error (a wild bootstrap).
 * The nodes are at the same quantiles on every date, so the draws of neighbouring dates are averaged.
 */
export class ExerciseMargin {
  readonly #space: Workspace
  readonly #signs: Row
  readonly #flipped: Row
  readonly #holdings: Holdings
  readonly #squares: Float64Array
  #weight = 0

  constructor(space: Workspace, job: Job, layout: Layout) {
    const factors = factorsOf(job.market).length
    this.#space = space
    this.#signs = space.floats(
      Float32Array.from({ length: space.rowBytes / 4 }, (_, path) => (scrambled(path) & 2) - 1),
    )
    this.#flipped = space.row()
    this.#holdings = new Holdings(space, factors, layout.modifiers.length)
    this.#squares = new Float64Array(basisOf(layout, factors).functions)
  }

  /** Adds the margin to the values of the regression's latest fit, whose errors are `slip`. Returns the new values. */
  raise({ whole }: Regression, slip: Row): Row {
    const { coefficients, basis } = whole
    const fitted = coefficients.slice()
    const evaluate = whole.solve([call('multiply', this.#flipped, slip, this.#signs)], this.#flipped, this.#holdings)
    this.#weight += LATEST_WEIGHT * (1 - this.#weight)
    this.#squares.forEach((square, node) => {
      const at = node * basis.width
      this.#squares[node] = square + LATEST_WEIGHT * (coefficients[at] ** 2 - square)
      fitted[at] += Math.sqrt(this.#squares[node] / this.#weight)
    })
    coefficients.set(fitted)
    this.#space.queue(evaluate)
    return this.#holdings.value
  }
}
