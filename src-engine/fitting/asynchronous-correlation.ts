// Correlation of assets that close at different hours. News that comes between the two closes moves one asset today
// and the other tomorrow, so the correlation of same-day returns is too low.
import { range, sum } from '../numerics/arrays.ts'
import { correlation } from '../numerics/statistics.ts'

/**
 * Returns over n days miss only the news at their ends, which leaves 1/n of the daily figure's bias. The sampling error
 * grows as √(2n/3).
 */
const OVERLAP_DAYS = 10

function centred(values: readonly number[]): number[] {
  const mean = sum(values) / values.length
  return values.map((value) => value - mean)
}

const overlapping = (returns: readonly number[]) =>
  range(returns.length - OVERLAP_DAYS + 1).map((start) =>
    sum(returns.slice(start, start + OVERLAP_DAYS).map(Math.log1p)),
  )

/** The correlation of overlapping ten-day log returns, from daily simple returns on the same dates. */
export const multiDayCorrelation = (first: readonly number[], second: readonly number[]): number =>
  correlation(overlapping(first), overlapping(second))

/**
 * The evidence that one asset closes later than the other: the t-statistic of x[t] y[t − 1] − y[t] x[t − 1]. It is
 * standard normal for simultaneous closes, with or without volatility clustering.
 */
export function leadLagStatistic(first: readonly number[], second: readonly number[]): number {
  const [x, y] = [centred(first), centred(second)]
  const terms = range(x.length - 1).map((t) => x[t + 1] * y[t] - y[t + 1] * x[t])
  return sum(terms) / Math.sqrt(sum(terms.map((term) => term * term))) || 0
}
