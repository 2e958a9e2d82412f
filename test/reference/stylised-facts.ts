import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { correlation, moments } from '../../src-engine/numerics/statistics.ts'

/**
 * What sets real returns apart from a random walk, from one or more series of daily simple returns: the shape of log
 * returns by horizon, the autocorrelation of their size, and the correlation of their sign with later size.
 */
export function stylisedFacts(series) {
  const logs = series.map((returns) => returns.map(Math.log1p))
  const lagged = (earlier, lag) =>
    correlation(
      logs.flatMap((x) => x.slice(0, -lag).map(earlier)),
      logs.flatMap((x) => x.slice(lag).map(Math.abs)),
    )
  const facts = { stdDev: moments(series.flat()).stdDev }
  for (const days of [1, 5, 21, 63]) {
    const shape = moments(logs.flatMap((x) => range(x.length - days + 1).map((i) => sum(x.slice(i, i + days)))))
    facts[`skewness over ${days} days`] = shape.skewness
    facts[`kurtosis over ${days} days`] = shape.kurtosis
  }
  for (const lag of [1, 10, 63, 252]) facts[`clustering at ${lag} days`] = lagged(Math.abs, lag)
  for (const lag of [1, 5, 21]) facts[`leverage at ${lag} days`] = lagged(Math.sign, lag)
  return facts
}
