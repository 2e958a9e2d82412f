// Correlation of assets that close at different hours. News that comes between the two closes moves one asset today
// and the other tomorrow, so the correlation of same-day returns is too low.
import { clamp, range, sum } from '../numerics/arrays.ts'

/**
 * The weight of each lag, from 0. The first lag counts in full, because that is where the missing covariance is:
 * overlapping five-day returns give it 4/5, and so keep a fifth of the bias. The later lags taper to zero.
 */
const LAG_WEIGHTS = [1, 1, 0.75, 0.5, 0.25]

function centred(values: readonly number[]): number[] {
  const mean = sum(values) / values.length
  return values.map((value) => value - mean)
}

/** Σ x[t] y[t − lag], for a lag of 0 or more. */
const laggedProduct = (x: number[], y: number[], lag: number) =>
  sum(range(x.length - lag).map((t) => x[t + lag] * y[t]))

const longRunCovariance = (x: number[], y: number[]) =>
  sum(LAG_WEIGHTS.map((weight, lag) => weight * (laggedProduct(x, y, lag) + (lag > 0 ? laggedProduct(y, x, lag) : 0))))

/** The correlation of returns over a week or more, from daily returns on the same dates. NaN if either does not vary. */
export function multiDayCorrelation(first: readonly number[], second: readonly number[]): number {
  const [x, y] = [centred(first), centred(second)]
  return clamp(
    longRunCovariance(x, y) / (Math.sqrt(longRunCovariance(x, x)) * Math.sqrt(longRunCovariance(y, y))),
    -1,
    1,
  )
}

/**
 * The evidence that one asset closes later than the other: the t-statistic of x[t] y[t − 1] − y[t] x[t − 1]. It is
 * standard normal for simultaneous closes, with or without volatility clustering.
 */
export function leadLagStatistic(first: readonly number[], second: readonly number[]): number {
  const [x, y] = [centred(first), centred(second)]
  const terms = range(x.length - 1).map((t) => x[t + 1] * y[t] - y[t + 1] * x[t])
  return sum(terms) / Math.sqrt(sum(terms.map((term) => term * term))) || 0
}
