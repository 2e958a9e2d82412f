import { clamp, negated } from './arrays.ts'
import { ascending } from './sort.ts'
import type { Distribution, Estimate } from './statistics.ts'

/** The first place in an ascending list whose entry is at least x, or else the last place. */
function placeOf(sorted: ArrayLike<number>, x: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle] < x) low = middle + 1
    else high = middle
  }
  return low
}

/**
 * One figure for each of some paths that were drawn under another law, each with the weight w that undoes that.
 * With the weights scaled to add up to 1, the mean of any f is Σ w·f, and its variance is Σ w²·(f − mean)².
 */
export class WeightedSample implements Distribution {
  readonly #sorted: Float32Array
  /** Of each sorted figure, w and w². Equal figures pool theirs on the first of them. */
  readonly #weights: Float64Array
  readonly #squares: Float64Array

  private constructor(sorted: Float32Array, weights: Float64Array, squares: Float64Array) {
    this.#sorted = sorted
    this.#weights = weights
    this.#squares = squares
  }

  static of(values: Float32Array, weights: Float32Array): WeightedSample {
    const sorted = ascending(values)
    const [pooled, squares] = [new Float64Array(values.length), new Float64Array(values.length)]
    let total = 0
    for (let path = 0; path < values.length; path++) total += weights[path]
    for (let path = 0; path < values.length; path++) {
      const place = placeOf(sorted, values[path])
      pooled[place] += weights[path] / total
      squares[place] += (weights[path] / total) ** 2
    }
    return new WeightedSample(sorted, pooled, squares)
  }

  /** The same figures, negated. */
  reversed(): WeightedSample {
    return new WeightedSample(
      negated(this.#sorted).reverse(),
      this.#weights.slice().reverse(),
      this.#squares.slice().reverse(),
    )
  }

  get mean(): Estimate {
    return this.#meanOf((x) => x)
  }

  get stdDev(): Estimate {
    const centre = this.mean.value
    const { value, error } = this.#meanOf((x) => (x - centre) ** 2)
    return { value: Math.sqrt(value), error: value > 0 ? error / (2 * Math.sqrt(value)) : 0 }
  }

  /** The error is that of the chance of falling below it, times the slope of value against chance around it. */
  quantile(level: number): Estimate {
    const chances = this.#weights.slice()
    for (let i = 1; i < chances.length; i++) chances[i] += chances[i - 1]
    const at = (chance: number) => this.#sorted[placeOf(chances, chance)]
    const value = at(level)
    const scatter = this.#meanOf((x) => Number(x <= value)).error
    const [low, high] = [-2, 2].map((reach) => clamp(level + reach * scatter, 0, 1))
    return { value, error: high > low ? (scatter * (at(high) - at(low))) / (high - low) : 0 }
  }

  #meanOf(f: (x: number) => number): Estimate {
    const [sorted, weights, squares] = [this.#sorted, this.#weights, this.#squares]
    const terms = new Float64Array(sorted.length)
    let value = 0
    let variance = 0
    for (let i = 0; i < terms.length; i++) value += weights[i] * (terms[i] = f(sorted[i]))
    for (let i = 0; i < terms.length; i++) variance += squares[i] * (terms[i] - value) ** 2
    return { value, error: Math.sqrt(variance) }
  }
}
