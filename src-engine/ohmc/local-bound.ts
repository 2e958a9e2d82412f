import type { Job } from '../job/job.ts'
import { call, weightedSum, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { range, sum } from '../numerics/arrays.ts'
import { atRank, mean, moments, type Estimate } from '../numerics/statistics.ts'
import { basketReturn, ruinChance } from '../numerics/tail-measures.ts'

/** The number of ways to split the paths in half: one for each low bit of the path index. */
const SPLITS = 8
const HALVES = range(SPLITS).flatMap((bit) => [0, 1 << bit].map((bits) => ({ mask: 1 << bit, bits })))
/** Extra paths to sort beyond the quantile, so that every half has a few of them. */
const SPARE_PATHS = 24
/**
 * The paths used to estimate the weights and standard deviation of an interval's basket. Every job has at least this
 * many.
 */
const SAMPLED_PATHS = 1000

/** The expected number of paths plus ten standard deviations, so that a buffer of this size does not overflow. */
const capacityFor = (expected: number) => Math.ceil(expected + 10 * Math.sqrt(expected) + 6)

/** The lowest values of a row, found without sorting it. */
class LowerTail {
  readonly #space: Workspace
  readonly #keep: number
  readonly #sums: Float64Array
  readonly #values: Float32Array
  readonly #paths: Uint32Array
  readonly #indices: number[]

  /** Supports quantile levels up to `chance`. Each slice of the paths keeps enough values for its part of the tail. */
  constructor(space: Workspace, chance: number) {
    this.#space = space
    this.#keep = Math.min(space.slicePaths, capacityFor(chance * space.slicePaths))
    this.#sums = space.doubles(space.slices)
    this.#values = space.floats(space.slices * this.#keep)
    this.#paths = space.integers(space.slices * this.#keep)
    this.#indices = range(this.#values.length)
  }

  collect(row: Row): Call {
    return call('keepLowest', row, this.#space.slicePaths, this.#keep, this.#sums, this.#values, this.#paths)
  }

  get mean(): number {
    return sum(this.#sums) / this.#space.paths
  }

  /** The quantile of all the paths, and of each half under each split. */
  quantiles(chance: number): { all: number; halves: number[] } {
    const [values, paths] = [this.#values, this.#paths]
    // No quantile needs a value above this cutoff, so only the values up to it are ranked.
    const cutoff = values.slice().sort()[
      Math.min(values.length - 1, capacityFor(chance * this.#space.paths) + SPARE_PATHS)
    ]
    const order = this.#indices
      .filter((i) => values[i] <= cutoff && values[i] < Infinity)
      .sort((i, j) => values[i] - values[j])
    /** The quantile over the paths whose index satisfies (index & mask) === bits. */
    const quantileOf = (mask: number, bits: number) => {
      const rank = chance * (this.#space.paths / (mask ? 2 : 1) - 1)
      const lowest: number[] = []
      for (let k = 0; k < order.length && lowest.length < rank + 1; k++)
        if ((paths[order[k]] & mask) === bits) lowest.push(values[order[k]])
      return lowest.length > 0 ? atRank(lowest, rank) : undefined
    }
    const all = quantileOf(0, 0) ?? NaN
    const halves = HALVES.map(({ mask, bits }) => quantileOf(mask, bits) ?? all)
    return { all, halves }
  }
}

/**
 * The premium over cost at which a seller earns the hurdle in every hedge interval separately: Σ capital·Θ over the
 * intervals, each at the survival probability for its own length. Θ is that of a long basket as large as the interval's
 * average hedge. One extreme path affects many intervals at once, so the standard error is estimated from the
 * difference between the sums on two halves of the paths.
 */
export class LocalBound {
  readonly #space: Workspace
  readonly #chanceOver: (steps: number) => number
  /** The hurdle Θ over a number of steps, if the job sets its own hurdle rate. */
  readonly #givenReturn?: (steps: number) => number
  readonly #slips: LowerTail
  readonly #baskets: LowerTail
  readonly #basket: Row
  readonly #byHalf = new Float64Array(2 * SPLITS)
  #total = 0
  /** The sampling variance due to the baskets' means. The halves share those means, so their difference omits it. */
  #driftVariance = 0

  constructor(space: Workspace, { market, product, settings }: Job) {
    this.#space = space
    this.#chanceOver = (steps) => ruinChance(settings.confidence, steps / market.stepsPerYear)
    const { hurdleRate } = settings
    if (hurdleRate !== undefined) this.#givenReturn = (steps) => Math.expm1((hurdleRate * steps) / market.stepsPerYear)
    const largestChance = this.#chanceOver(Math.min(settings.hedgeEverySteps, product.tenorSteps))
    this.#slips = new LowerTail(space, largestChance)
    this.#baskets = new LowerTail(space, largestChance)
    this.#basket = space.row()
  }

  /** Returns the calls that collect an interval's tails. `fit` holds the calls, not yet run, that write its hedges. */
  observe(fit: Call[], slip: Row, hedges: Row[], gains: Row[]): Call[] {
    if (hedges.length > 1) this.#space.preview(fit, SAMPLED_PATHS)
    const sizes = hedges.map((hedge) => Math.abs(mean(hedge.subarray(0, SAMPLED_PATHS))) + 1e-12)
    const mix = hedges.length > 1 ? sizes.map((size) => size / sum(sizes)) : [1]
    return [...weightedSum(this.#basket, mix, gains), this.#baskets.collect(this.#basket), this.#slips.collect(slip)]
  }

  /** Adds the interval's premium to the total. Call it after the calls from `observe` have run. */
  addInterval(steps: number): void {
    const chance = this.#chanceOver(steps)
    const [slips, baskets] = [this.#slips.quantiles(chance), this.#baskets.quantiles(chance)]
    const basketMean = this.#baskets.mean
    const given = this.#givenReturn?.(steps)
    this.#total -= slips.all * (given ?? basketReturn(basketMean, baskets.all))
    if (basketMean > 0 && given === undefined) {
      const meanError = moments(this.#basket.subarray(0, SAMPLED_PATHS)).stdDev / Math.sqrt(this.#space.paths)
      this.#driftVariance += ((slips.all * meanError) / (basketMean - baskets.all)) ** 2 || 0
    }
    slips.halves.forEach(
      (quantile, i) => (this.#byHalf[i] -= quantile * (given ?? basketReturn(basketMean, baskets.halves[i]))),
    )
  }

  total(): Estimate {
    const gaps = range(SPLITS).map((split) => (this.#byHalf[2 * split] - this.#byHalf[2 * split + 1]) ** 2)
    return { value: this.#total, error: Math.sqrt(mean(gaps) / 4 + this.#driftVariance) }
  }
}
