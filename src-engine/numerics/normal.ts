export const normalDensity = (x: number): number => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI)

/** Φ(x) = ½ + φ(x)·(x + x³/3 + x⁵/(3·5) + …), to about 1e-15 absolute. */
export function normalCdf(x: number): number {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0
  let series = 0
  for (let term = x, odd = 3; series + term !== series; term *= (x * x) / odd, odd += 2) series += term
  return 0.5 + normalDensity(x) * series
}
