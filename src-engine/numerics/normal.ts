export const normalDensity = (x: number): number => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)

/** Φ(x) = ½ + φ(x)·(x + x³/3 + x⁵/(3·5) + …), to about 1e-15 absolute. */
export function normalCdf(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0
  let series = 0
  for (let term = x, odd = 3; series + term !== series; term *= (x * x) / odd, odd += 2) series += term
  return 0.5 + normalDensity(x) * series
}

/** Φ⁻¹(p), by Newton's method on ln Φ, which is concave and so converges from the left. Good for p in [1e-12, 1 − 1e-12]. */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p)
  const target = Math.log(Math.max(p, 1e-12))
  let x = -Math.sqrt(-2 * target)
  for (let round = 0; round < 8; round++) {
    const cdf = normalCdf(x)
    x -= ((Math.log(cdf) - target) * cdf) / normalDensity(x)
  }
  return x
}

/** E f(Z) for a standard normal Z, by the midpoint rule out to six deviations. */
export function normalExpectation(f: (z: number) => number): number {
  const width = 0.01
  let total = 0
  for (let z = -6 + width / 2; z < 6; z += width) total += f(z) * normalDensity(z) * width
  return total
}
