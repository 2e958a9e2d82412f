import { all, clamp, exp, mulAdd } from './math'
import { four, setFour } from './memory'
import { noiseRow } from './random'

/** spot·exp(logReturn), kept where f32 can still square it and take its logarithm. */
export function grow(spot: v128, logReturn: v128): v128 {
  return clamp(f32x4.mul(spot, exp(logReturn)), all(1e-12), all(1e12))
}

/**
 * One step of GARCH(1,1), with drift and variance v per step:
 *     s ← s·exp(drift − v/2 + √v·ε)        v ← omega + v·(beta + alpha·ε²)
 */
export function stepGarch(
  first: i32,
  end: i32,
  source: i32,
  step: i32,
  spotFrom: usize,
  spotTo: usize,
  variance: usize,
  drift: f32,
  omega: f32,
  alpha: f32,
  beta: f32,
): void {
  const noise = noiseRow(source, step & 3)
  for (let i = first; i < end; i += 4) {
    const shock = four(noise, i - first),
      v = four(variance, i)
    setFour(spotTo, i, grow(four(spotFrom, i), mulAdd(f32x4.sqrt(v), shock, mulAdd(v, all(-0.5), all(drift)))))
    setFour(variance, i, mulAdd(v, mulAdd(all(alpha), f32x4.mul(shock, shock), all(beta)), all(omega)))
  }
}
