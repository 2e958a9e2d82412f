import { normalCdf } from './normal.ts'

/** ln Γ(x), by Stirling's series once x has been raised past 10. */
export function logGamma(x: number): number {
  if (x < 10) return logGamma(x + 1) - Math.log(x)
  return (
    (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5)
  )
}

/** The log density of Student's t with `dof` degrees of freedom, scaled to unit variance. */
export function studentLogDensity(dof: number): (x: number) => number {
  const constant = logGamma((dof + 1) / 2) - logGamma(dof / 2) - 0.5 * Math.log(Math.PI * (dof - 2))
  return (x) => constant - ((dof + 1) / 2) * Math.log1p((x * x) / (dof - 2))
}

/**
 * Maps each normal score to the unit-variance Student's t value of the same probability. `scores` must be ascending.
 */
export function studentFromNormal(dof: number, scores: readonly number[]): number[] {
  // Integrate the tail inward from far out, in u = asinh(t), where it decays exponentially.
  const logDensity = studentLogDensity(dof)
  const width = 1e-3
  let [u, tail] = [-12, 0]
  const slab = () => Math.exp(logDensity(Math.sinh(u + width / 2))) * Math.cosh(u + width / 2) * width
  return scores.map((score) => {
    const wanted = normalCdf(score)
    for (; u < 12 && tail + slab() < wanted; u += width) tail += slab()
    return Math.sinh(u + width * Math.min(1, (wanted - tail) / slab()))
  })
}
