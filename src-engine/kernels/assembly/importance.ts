// Importance sampling of the noise. ../../simulation/importance-sampler.ts describes the method.
import { all, exp, mulAdd } from './math'
import { four, setFour } from './memory'
import { noiseRow } from './random'

/** `scrambled` of ../../numerics/random-stream.ts, on four lanes. */
function scrambled(key: v128): v128 {
  let x = i32x4.mul(v128.xor(key, i32x4.shr_u(key, 16)), i32x4.splat(<i32>0x85ebca6b))
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(<i32>0xc2b2ae35))
  return v128.xor(x, i32x4.shr_u(x, 16))
}

/** On the four steps from `firstStep`: ε ← ε ± shift where start ≤ step < end. The path's key and the step set the sign. */
export function shiftNoise(
  first: i32,
  end: i32,
  source: i32,
  firstStep: i32,
  starts: usize,
  ends: usize,
  keys: usize,
  shifts: usize,
): void {
  for (let i = first; i < end; i += 4) {
    const from = four(starts, i),
      to = four(ends, i)
    if (!v128.any_true(v128.and(f32x4.lt(from, all(<f32>(firstStep + 4))), f32x4.gt(to, all(<f32>firstStep))))) continue
    const shift = four(shifts, i)
    for (let step = firstStep; step < firstStep + 4; step++) {
      const noise = noiseRow(source, step & 3),
        inside = v128.and(f32x4.le(from, all(<f32>step)), f32x4.gt(to, all(<f32>step))),
        signBit = i32x4.shl(scrambled(i32x4.add(four(keys, i), i32x4.splat(step))), 31)
      const signed = v128.xor(shift, signBit)
      setFour(noise, i - first, f32x4.add(four(noise, i - first), v128.and(signed, inside)))
    }
  }
}

/**
 * ratio ← ratio·exp(−μ²/2)·cosh(μ·ε), for one step's noise.
 * A `chance` above 0 ends the burst: total += chance·ratio, and the ratio starts again from 1.
 */
export function weighNoise(
  first: i32,
  end: i32,
  source: i32,
  step: i32,
  shift: f32,
  ratio: usize,
  chance: f32,
  total: usize,
): void {
  const noise = noiseRow(source, step & 3),
    scale = f32x4.mul(all(0.5), exp(all(-0.5 * shift * shift)))
  for (let i = first; i < end; i += 4) {
    const growth = exp(f32x4.mul(all(shift), four(noise, i - first)))
    const product = f32x4.mul(four(ratio, i), mulAdd(scale, growth, f32x4.div(scale, growth)))
    if (chance > 0) setFour(total, i, mulAdd(all(chance), product, four(total, i)))
    setFour(ratio, i, chance > 0 ? all(1) : product)
  }
}
