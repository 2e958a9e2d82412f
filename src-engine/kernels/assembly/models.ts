// One step of each asset model. Drifts and variances are per step.
import { all, clamp, exp, log, lookUp, mulAdd } from './math'
import { clear, f32At, four, rowAt, setFour } from './memory'
import { noiseRow } from './random'

/** spot·exp(logReturn), clamped so that f32 can still square it and take its logarithm. */
function grow(spot: v128, logReturn: v128): v128 {
  return clamp(f32x4.mul(spot, exp(logReturn)), all(1e-12), all(1e12))
}

/** Turns a row of log returns into spots. A model's step is quicker as two short loops than as one long one. */
function growAll(first: i32, end: i32, spotFrom: usize, spotTo: usize): void {
  for (let i = first; i < end; i += 4) setFour(spotTo, i, grow(four(spotFrom, i), four(spotTo, i)))
}

/** drift − v/2 + √v·ε */
function diffusion(drift: f32, variance: v128, shock: v128): v128 {
  return mulAdd(f32x4.sqrt(variance), shock, mulAdd(variance, all(-0.5), all(drift)))
}

/** v ← omega + v·(beta + (alpha + gamma·[ε < 0])·ε²), and at most `ceiling`. */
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
  gamma: f32,
  ceiling: f32,
): void {
  const noise = noiseRow(source, step & 3)
  const afterRise = all(alpha),
    afterFall = all(alpha + gamma),
    persistence = all(beta),
    floor = all(omega),
    top = all(ceiling)
  for (let i = first; i < end; i += 4) {
    const shock = four(noise, i - first),
      v = four(variance, i)
    const reaction = v128.bitselect(afterFall, afterRise, i32x4.shr_s(shock, 31))
    setFour(spotTo, i, diffusion(drift, v, shock))
    setFour(variance, i, f32x4.pmin(mulAdd(v, mulAdd(reaction, f32x4.mul(shock, shock), persistence), floor), top))
  }
  growAll(first, end, spotFrom, spotTo)
}

/**
 * Andersen's quadratic-exponential step, which gives the next variance its exact mean m = m0 + m1·v and variance
 * s0 + s1·v, and keeps it positive. Its noise z has correlation `rho` with the asset's. `survival` tabulates 1 − Φ.
 */
export function stepHeston(
  first: i32,
  end: i32,
  source: i32,
  ownSource: i32,
  step: i32,
  spotFrom: usize,
  spotTo: usize,
  variance: usize,
  drift: f32,
  m0: f32,
  m1: f32,
  s0: f32,
  s1: f32,
  rho: f32,
  survival: usize,
): void {
  const noise = noiseRow(source, step & 3),
    ownNoise = noiseRow(ownSource, step & 3),
    one = all(1)
  for (let i = first; i < end; i += 4) {
    const shock = four(noise, i - first),
      v = four(variance, i)
    const z = mulAdd(all(rho), shock, f32x4.mul(all(sqrt<f32>(1 - rho * rho)), four(ownNoise, i - first)))
    const mean = mulAdd(all(m1), v, all(m0))
    const psi = f32x4.pmax(f32x4.div(f32x4.div(mulAdd(all(s1), v, all(s0)), mean), mean), all(1e-10))
    // Away from zero: m·(b + z)²/(1 + b²).
    const c = f32x4.div(all(2), f32x4.pmin(psi, all(1.5))),
      cLess = f32x4.sub(c, one)
    const bSquared = f32x4.add(cLess, f32x4.sqrt(f32x4.mul(c, cLess))),
      root = f32x4.add(f32x4.sqrt(bSquared), z)
    const quadratic = f32x4.div(f32x4.mul(root, root), f32x4.add(one, bSquared))
    // Near zero: 0 with probability 1 − q, else exponential with mean m/q.
    const q = f32x4.div(all(2), f32x4.add(psi, one))
    const exponential = f32x4.div(f32x4.pmax(log(f32x4.div(q, lookUp(survival, z))), all(0)), q)
    setFour(spotTo, i, diffusion(drift, v, shock))
    setFour(variance, i, f32x4.mul(mean, v128.bitselect(quadratic, exponential, f32x4.le(psi, all(1.5)))))
  }
  growAll(first, end, spotFrom, spotTo)
}

/**
 * GARAM. `state` holds the rows of z and then of each factor; `weights` holds, for each factor, its persistence, its
 * loading on the last z, a constant, and its loading on each factor's noise. Those noises are `stride` sources apart.
 *     z ← memory·z + √(1 − memory²)·ε      log return = drift ± size(Σ factors + white·w(z)),  up if z > threshold
 */
export function stepGaram(
  first: i32,
  end: i32,
  source: i32,
  stride: i32,
  step: i32,
  spotFrom: usize,
  spotTo: usize,
  state: usize,
  factors: i32,
  weights: usize,
  drift: f32,
  memory: f32,
  threshold: f32,
  white: f32,
  whiteNoise: usize,
  size: usize,
): void {
  const noise = noiseRow(source, step & 3),
    signs = rowAt(state, 0)
  // Until the last loop, `spotTo` holds the sum of the factors.
  clear(spotTo + ((<usize>first) << 2), (<usize>((end - first + 3) & ~3)) << 2)
  for (let f = 0, at = 0; f < factors; f++, at += 3 + factors) {
    const row = rowAt(state, 1 + f)
    const persistence = all(f32At(weights, at)),
      leverage = all(f32At(weights, at + 1)),
      constant = all(f32At(weights, at + 2))
    for (let i = first; i < end; i += 4)
      setFour(row, i, mulAdd(persistence, four(row, i), mulAdd(leverage, four(signs, i), constant)))
    for (let g = 0; g <= f; g++) {
      const loading = f32At(weights, at + 3 + g),
        own = noiseRow(source + (g + 1) * stride, step & 3)
      if (loading == 0) continue // its noise may not have been drawn
      for (let i = first; i < end; i += 4) setFour(row, i, mulAdd(all(loading), four(own, i - first), four(row, i)))
    }
    for (let i = first; i < end; i += 4) setFour(spotTo, i, f32x4.add(four(spotTo, i), four(row, i)))
  }
  for (let i = first; i < end; i += 4) {
    const z = mulAdd(
      all(memory),
      four(signs, i),
      f32x4.mul(all(sqrt<f32>(1 - memory * memory)), four(noise, i - first)),
    )
    setFour(signs, i, z)
    setFour(spotTo, i, mulAdd(all(white), lookUp(whiteNoise, z), four(spotTo, i)))
  }
  for (let i = first; i < end; i += 4) {
    const move = lookUp(size, four(spotTo, i)),
      signed = v128.bitselect(move, f32x4.neg(move), f32x4.gt(four(signs, i), all(threshold)))
    setFour(spotTo, i, f32x4.add(all(drift), signed))
  }
  growAll(first, end, spotFrom, spotTo)
}
