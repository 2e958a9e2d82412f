// Variables that a hedge is conditioned on.
import { all, exp, log, mulAdd } from './math'
import { f32At, four, rowAt, setFour } from './memory'

/** Advances a trailing sum of squared returns by one step: the newest square replaces the `oldest`. */
export function trailVariance(first: i32, end: i32, sum: usize, oldest: usize, lastSpot: usize, spot: usize): void {
  for (let i = first; i < end; i += 4) {
    const move = f32x4.sub(f32x4.div(four(spot, i), four(lastSpot, i)), all(1)),
      square = f32x4.mul(move, move)
    setFour(sum, i, f32x4.add(f32x4.pmax(f32x4.sub(four(sum, i), four(oldest, i)), all(0)), square))
    setFour(oldest, i, square)
    setFour(lastSpot, i, four(spot, i))
  }
}

/** out = √(variance/reference), floored at 0.05 so that it has a logarithm. */
export function volatilityRatio(first: i32, end: i32, out: usize, variance: usize, reference: f32): void {
  for (let i = first; i < end; i += 4) {
    setFour(out, i, f32x4.pmax(f32x4.sqrt(f32x4.mul(four(variance, i), all(1 / reference))), all(0.05)))
  }
}

/**
 * With x_m = lines[2m]·rows[m] + lines[2m + 1]:  out = softness·ln Σ exp(x_m/softness), a smooth maximum,
 * and shares[m] = its derivative in x_m.
 */
export function softMaximum(
  first: i32,
  end: i32,
  rows: usize,
  lines: usize,
  count: i32,
  softness: f32,
  out: usize,
  shares: usize,
): void {
  for (let i = first; i < end; i += 4) {
    let highest = all(-Infinity),
      total = all(0)
    for (let m = 0; m < count; m++) {
      const x = mulAdd(all(f32At(lines, 2 * m)), four(rowAt(rows, m), i), all(f32At(lines, 2 * m + 1)))
      setFour(rowAt(shares, m), i, x)
      highest = f32x4.pmax(highest, x)
    }
    for (let m = 0; m < count; m++) {
      // The floor keeps far smaller shares from going subnormal, which is slow.
      const weight = exp(f32x4.pmax(f32x4.div(f32x4.sub(four(rowAt(shares, m), i), highest), all(softness)), all(-20)))
      setFour(rowAt(shares, m), i, weight)
      total = f32x4.add(total, weight)
    }
    for (let m = 0; m < count; m++) setFour(rowAt(shares, m), i, f32x4.div(four(rowAt(shares, m), i), total))
    setFour(out, i, mulAdd(all(softness), log(total), highest))
  }
}
