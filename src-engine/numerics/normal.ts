export const normalDensity = (x: number): number => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)

// P and Q of Hart's rational approximation, with the highest power first.
const NUMERATOR = [
  0.0352624965998911, 0.700383064443688, 6.37396220353165, 33.912866078383, 112.079291497871, 221.213596169931,
  220.206867912376,
]
const DENOMINATOR = [
  0.0883883476483184, 1.75566716318264, 16.064177579207, 86.7807322029461, 296.564248779674, 637.333633378831,
  793.826512519948, 440.413735824752,
]

const polynomial = (coefficients: number[], x: number) => coefficients.reduce((sum, next) => sum * x + next)

/** Φ(−z) = exp(−z²/2)·P(z)/Q(z), with an absolute error of about 1e-15. It is taken as 0 beyond z = 8. */
export function normalCdf(x: number): number {
  const z = Math.abs(x)
  const tail = z > 8 ? 0 : (Math.exp(-0.5 * z * z) * polynomial(NUMERATOR, z)) / polynomial(DENOMINATOR, z)
  return x > 0 ? 1 - tail : tail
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

/** E f(Z) for a standard normal Z, by the midpoint rule out to six standard deviations. */
export function normalExpectation(f: (z: number) => number): number {
  const width = 0.01
  let total = 0
  for (let z = -6 + width / 2; z < 6; z += width) total += f(z) * normalDensity(z) * width
  return total
}
