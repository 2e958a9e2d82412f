import { range } from './arrays.ts'
import { mean } from './statistics.ts'

/** The realized statistics of one path, annualised. They use simple returns, without subtracting the mean. */
export interface Realized {
  /** √(stepsPerYear·mean r²) for each asset. */
  volatilities: number[]
  /** The realized correlation, averaged over pairs of assets. It is null for a single asset. */
  correlation: number | null
  /** √(stepsPerYear·mean (r₁ − r₂)²), its square averaged over pairs; null for a single asset. */
  dispersion: number | null
}

/** `spots` is [asset][step]. */
export function realized(spots: readonly ArrayLike<number>[], stepsPerYear: number): Realized {
  const covariance = (m: number, n: number) => {
    const [x, y] = [spots[m], spots[n]]
    let total = 0
    for (let k = 1; k < x.length; k++) total += (x[k] / x[k - 1] - 1) * (y[k] / y[k - 1] - 1)
    return (stepsPerYear * total) / (x.length - 1)
  }
  const variances = spots.map((_, m) => covariance(m, m))
  const pairs = spots.flatMap((_, m) =>
    range(m).map((n) => ({ a: variances[m], b: variances[n], ab: covariance(m, n) })),
  )
  const overPairs = (f: (pair: (typeof pairs)[number]) => number) => mean(pairs.map(f))
  return {
    volatilities: variances.map(Math.sqrt),
    correlation: pairs.length ? overPairs(({ a, b, ab }) => (a * b > 0 ? ab / Math.sqrt(a * b) : 0)) : null,
    dispersion: pairs.length
      ? Math.sqrt(
          Math.max(
            0,
            overPairs(({ a, b, ab }) => a + b - 2 * ab),
          ),
        )
      : null,
  }
}
