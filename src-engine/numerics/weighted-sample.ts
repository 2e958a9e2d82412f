import { clamp, negated, sum } from './arrays.ts'
import { ascendingOrder, firstAtLeast } from './sort.ts'
import type { Distribution, Estimate } from './statistics.ts'

/**
 * An importance-weighted sample: each path has a value and a likelihood ratio w. With the weights normalised to sum to
 * 1, the estimate of E f is Σ w·f, and the variance of that estimate is Σ w²·(f − mean)².
 */
export class WeightedSample implements Distribution {
  readonly sorted: Float32Array
  /** The weight of each value in `sorted`. The weights sum to 1. */
  readonly weights: Float64Array

  private constructor(sorted: Float32Array, weights: Float64Array) {
    this.sorted = sorted
    this.weights = weights
  }

  static of(values: Float32Array, weights: Float32Array): WeightedSample {
    const order = ascendingOrder(values)
    const sorted = new Float32Array(order.length)
    const scaled = new Float64Array(order.length)
    const total = sum(weights)
    for (let i = 0; i < order.length; i++) {
      sorted[i] = values[order[i]]
      scaled[i] = weights[order[i]] / total
    }
    return new WeightedSample(sorted, scaled)
  }

  /** The sample with every value negated, which turns one side's P&L into the other's. */
  reversed(): WeightedSample {
    return new WeightedSample(negated(this.sorted).reverse(), this.weights.slice().reverse())
  }

  get mean(): Estimate {
    return this.#meanOf(this.sorted)
  }

  get stdDev(): Estimate {
    const centre = this.mean.value
    const squares = new Float64Array(this.sorted)
    for (let i = 0; i < squares.length; i++) squares[i] = (squares[i] - centre) * (squares[i] - centre)
    const { value, error } = this.#meanOf(squares)
    return { value: Math.sqrt(value), error: value > 0 ? error / (2 * Math.sqrt(value)) : 0 }
  }

  /**
   * The standard error is that of the cumulative probability at the quantile, times the local slope of value against
   * probability.
   */
  quantile(level: number): Estimate {
    const chances = this.weights.slice()
    for (let i = 1; i < chances.length; i++) chances[i] += chances[i - 1]
    const at = (chance: number) => this.sorted[firstAtLeast(chances, chance)]
    const value = at(level)
    const below = new Float32Array(chances.length)
    for (let i = 0; this.sorted[i] <= value; i++) below[i] = 1
    const noise = this.#meanOf(below).error
    const [low, high] = [-2, 2].map((reach) => clamp(level + reach * noise, 0, 1))
    return { value, error: high > low ? (noise * (at(high) - at(low))) / (high - low) : 0 }
  }

  /** Expected shortfall at `level`: VaR + E[max(0, loss − VaR)]/(1 − level). VaR's own error cancels to first order. */
  shortfall(level: number): Estimate {
    const quantile = this.quantile(1 - level).value
    const excess = this.#meanOf(this.sorted.map((pnl) => Math.max(0, quantile - pnl)))
    return { value: excess.value / (1 - level) - quantile, error: excess.error / (1 - level) }
  }

  #meanOf(terms: ArrayLike<number>): Estimate {
    const weights = this.weights
    let value = 0
    let variance = 0
    for (let i = 0; i < terms.length; i++) value += weights[i] * terms[i]
    for (let i = 0; i < terms.length; i++) variance += weights[i] * weights[i] * (terms[i] - value) * (terms[i] - value)
    return { value, error: Math.sqrt(variance) }
  }
}
