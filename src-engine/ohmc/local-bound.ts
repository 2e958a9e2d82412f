import type { Job } from '../job/job.ts'
import { call, weightedSum, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { range, sum } from '../numerics/arrays.ts'
import { atRank, mean, moments, type Estimate } from '../numerics/statistics.ts'
import { basketReturn, ruinChance } from '../numerics/tail-measures.ts'

/** Ways of halving the paths, one for each low bit of a path's number. */
const SPLITS = 8
const HALVES = range(SPLITS).flatMap((bit) => [0, 1 << bit].map((bits) => ({ mask: 1 << bit, bits })))
/** Among this many paths, every half has a few. */
const SPARE_PATHS = 24
/** Paths sampled for the mix and the spread of an interval's basket. Every job has this many. */
const SAMPLED_PATHS = 1000

/** An expected count of paths, and ten deviations more. */
const capacityFor = (expected: number) => Math.ceil(expected + 10 * Math.sqrt(expected) + 6)

/** The lowest values of a row, found without sorting it. */
class LowerTail {
  readonly #space: Workspace
  readonly #keep: number
  readonly #sums: Float64Array
  readonly #values: Float32Array
  readonly #paths: Uint32Array
  readonly #indices: number[]

  /** Good for quantiles up to `chance`. Each slice keeps room for its fair share of them. */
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
    // No quantile reads further than this, so only those up to it are put in order.
    const cutoff = values.slice().sort()[Math.min(values.length - 1, capacityFor(chance * this.#space.paths) + SPARE_PATHS)]
    const order = this.#indices
      .filter((i) => values[i] <= cutoff && values[i] < Infinity)
      .sort((i, j) => values[i] - values[j])
    /** Over the paths whose numbers have the given bits under a mask. */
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
 * What a seller charges who must earn the hurdle in every hedge interval alone: the sum over intervals of capital·Θ,
 * each at that interval's own survival. The basket is the size of the interval's average hedge, held long.
 * One wild path moves many intervals at once, so the error comes from how far halves of the paths disagree on the sum.
 */
export class LocalBound {
  readonly #space: Workspace
  readonly #chanceOver: (steps: number) => number
  /** Θ over so many steps, where the user has set the hurdle rate. */
  readonly #givenReturn?: (steps: number) => number
  readonly #slips: LowerTail
  readonly #baskets: LowerTail
  readonly #basket: Row
  readonly #byHalf = new Float64Array(2 * SPLITS)
  #total = 0
  /** From the baskets' means, which the halves share. */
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

  /** The calls that collect an interval's tails. `fit` writes its hedges, and has yet to run. */
  observe(fit: Call[], slip: Row, hedges: Row[], gains: Row[]): Call[] {
    if (hedges.length > 1) this.#space.preview(fit, SAMPLED_PATHS)
    const sizes = hedges.map((hedge) => Math.abs(mean(hedge.subarray(0, SAMPLED_PATHS))) + 1e-12)
    const mix = hedges.length > 1 ? sizes.map((size) => size / sum(sizes)) : [1]
    return [...weightedSum(this.#basket, mix, gains), this.#baskets.collect(this.#basket), this.#slips.collect(slip)]
  }

  /** Once those calls have run. */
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
