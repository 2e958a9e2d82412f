import { clamp, negated, sum } from './arrays.ts'
import { ascending } from './sort.ts'

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length

export interface Moments {
  mean: number
  stdDev: number
  skewness: number
  /** Not excess kurtosis: it is 3 for a normal distribution. */
  kurtosis: number
}

/** Sample moments, dividing by n. A constant sample is given the skewness and kurtosis of a normal distribution. */
export function moments(values: ArrayLike<number>): Moments {
  const n = values.length
  const centre = mean(values)
  let second = 0
  let third = 0
  let fourth = 0
  for (let i = 0; i < n; i++) {
    const x = values[i] - centre
    second += x * x
    third += x * x * x
    fourth += x * x * x * x
  }
  const stdDev = Math.sqrt(second / n)
  if (stdDev === 0) return { mean: centre, stdDev, skewness: 0, kurtosis: 3 }
  return { mean: centre, stdDev, skewness: third / n / stdDev ** 3, kurtosis: fourth / n / stdDev ** 4 }
}

/** The root mean square distance from the mean, over the values below it (`side` −1) or above it (1) only. */
export function semiDeviation(values: ArrayLike<number>, side: -1 | 1): number {
  const centre = mean(values)
  let squares = 0
  let count = 0
  for (let i = 0; i < values.length; i++) {
    const beyond = Math.max(0, side * (values[i] - centre))
    squares += beyond * beyond
    count += Math.sign(beyond)
  }
  return count > 0 ? Math.sqrt(squares / count) : 0
}

export function covariance(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const [xMean, yMean] = [mean(x), mean(y)]
  let total = 0
  for (let i = 0; i < x.length; i++) total += (x[i] - xMean) * (y[i] - yMean)
  return total / x.length
}

export const correlation = (x: ArrayLike<number>, y: ArrayLike<number>): number =>
  covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y))

/** Autocorrelations at lags 1 to `lags`. */
export function autocorrelations(values: ArrayLike<number>, lags: number): number[] {
  const centre = mean(values)
  const centred = Float64Array.from(values, (x) => x - centre)
  const atLag = (lag: number) => {
    let total = 0
    for (let i = lag; i < centred.length; i++) total += centred[i] * centred[i - lag]
    return total
  }
  const variance = atLag(0)
  return Array.from({ length: lags }, (_, i) => (variance > 0 ? atLag(i + 1) / variance : 0))
}

/** The value at a fractional rank of an ascending list, interpolating between neighbours. */
export function atRank(sorted: ArrayLike<number>, rank: number): number {
  const within = clamp(rank, 0, sorted.length - 1)
  const below = Math.floor(within)
  return sorted[below] + (within - below) * (sorted[Math.ceil(within)] - sorted[below])
}

/** A Monte-Carlo estimate with its standard error. */
export interface Estimate {
  value: number
  error: number
}

/** The distribution of a quantity, as estimated from simulated paths. */
export interface Distribution {
  readonly mean: Estimate
  readonly stdDev: Estimate
  quantile(level: number): Estimate
}

/** An equally weighted sample with one value per path. It is sorted once, so that any quantile can be read off. */
export class Sample implements Distribution {
  readonly sorted: Float32Array
  readonly moments: Moments

  constructor(values: Float32Array, known?: Pick<Sample, 'sorted' | 'moments'>) {
    this.moments = known?.moments ?? moments(values)
    this.sorted = known?.sorted ?? ascending(values)
  }

  /** The sample with every value negated, which turns one side's P&L into the other's. */
  reversed(): Sample {
    const { mean, skewness } = this.moments
    const sorted = negated(this.sorted).reverse()
    return new Sample(sorted, { sorted, moments: { ...this.moments, mean: 0 - mean, skewness: 0 - skewness } })
  }

  get size(): number {
    return this.sorted.length
  }

  get mean(): Estimate {
    return { value: this.moments.mean, error: this.moments.stdDev / Math.sqrt(this.size) }
  }

  get stdDev(): Estimate {
    const { stdDev, kurtosis } = this.moments
    return { value: stdDev, error: stdDev * Math.sqrt(Math.max(0, kurtosis - 1) / (4 * this.size)) }
  }

  /** The standard error is the binomial standard deviation of the rank, times the local slope of value against rank. */
  quantile(level: number): Estimate {
    const last = this.size - 1
    const rank = level * last
    const noise = Math.max(1, Math.sqrt(this.size * level * (1 - level)))
    const [low, high] = [Math.max(0, rank - 2 * noise), Math.min(last, rank + 2 * noise)]
    const slope = (atRank(this.sorted, high) - atRank(this.sorted, low)) / (high - low)
    return { value: atRank(this.sorted, rank), error: slope * noise }
  }
}
