import { range } from '../numerics/arrays.ts'
import { mean } from '../numerics/statistics.ts'

/** How one path's assets really moved. From raw simple returns, not demeaned, and annualised. */
export interface Realized {
  /** √(stepsPerYear·mean r²) for each asset. */
  volatilities: number[]
  /** Averaged over pairs of assets; null for a single asset. */
  correlation: number | null
  /** √(stepsPerYear·mean (r₁ − r₂)²), its square averaged over pairs; null for a single asset. */
  dispersion: number | null
}

/** `spots` is [asset][step]. */
export function realized(spots: readonly ArrayLike<number>[], stepsPerYear: number): Realized {
  const steps = range(spots[0].length - 1)
  const returns = spots.map((spot) => steps.map((k) => spot[k + 1] / spot[k] - 1))
  const covariance = (m: number, n: number) => stepsPerYear * mean(steps.map((k) => returns[m][k] * returns[n][k]))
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
