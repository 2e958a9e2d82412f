import { all, clamp, mulAdd } from './math'
import { f32At, four, i32At, setF32, setF64, setFour, setI32, twoWide } from './memory'

/**
 * For one slice of paths: the sum of x, and the paths with the `keep` lowest values, as a heap with the highest first.
 * Unused places hold +∞.
 */
export function keepLowest(
  first: i32,
  end: i32,
  x: usize,
  slicePaths: i32,
  keep: i32,
  sums: usize,
  allValues: usize,
  allPaths: usize,
): void {
  const slice = first / slicePaths,
    offset = (<usize>(slice * keep)) << 2
  const values = allValues + offset,
    paths = allPaths + offset
  for (let k = 0; k < keep; k++) setF32(values, k, Infinity)
  let lanes = all(0),
    i = first
  for (; i + 16 <= end; i += 16) {
    const a = four(x, i),
      b = four(x, i + 4),
      c = four(x, i + 8),
      d = four(x, i + 12)
    lanes = f32x4.add(lanes, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)))
    const threshold = v128.load32_splat(values)
    if (!v128.any_true(f32x4.lt(f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)), threshold))) continue
    const low = i16x8.narrow_i32x4_s(f32x4.lt(a, threshold), f32x4.lt(b, threshold)),
      high = i16x8.narrow_i32x4_s(f32x4.lt(c, threshold), f32x4.lt(d, threshold))
    // A bit for each path that is below the threshold.
    for (let under = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)); under != 0; under &= under - 1)
      offer(values, paths, keep, f32At(x, i + ctz(under)), i + ctz(under))
  }
  let sum = <f64>f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1)
  sum += <f64>f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3)
  for (; i < end; i++) {
    sum += f32At(x, i)
    offer(values, paths, keep, f32At(x, i), i)
  }
  setF64(sums, slice, sum)
}

/** sums = Σ x² and the count, over the paths on which x is negative. */
export function sumLosses(first: i32, end: i32, x: usize, sums: usize): void {
  const zero = f64x2.splat(0)
  let squares = zero,
    counts = zero
  for (let i = first; i < end; i += 2) {
    const pair = twoWide(x, i),
      losses = f64x2.pmin(i + 1 < end ? pair : f64x2.replace_lane(pair, 1, 0), zero)
    squares = f64x2.add(squares, f64x2.mul(losses, losses))
    counts = i64x2.sub(counts, f64x2.lt(losses, zero)) // a true comparison is −1
  }
  setF64(sums, 0, f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1))
  setF64(sums, 1, <f64>(i64x2.extract_lane(counts, 0) + i64x2.extract_lane(counts, 1)))
}

/** Replaces the heap's highest value, if this one is lower. */
function offer(values: usize, paths: usize, size: i32, value: f32, path: i32): void {
  if (!(value < f32At(values, 0))) return
  let hole = 0
  for (let child = 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size && f32At(values, child + 1) > f32At(values, child)) child++
    if (f32At(values, child) <= value) break
    setF32(values, hole, f32At(values, child))
    setI32(paths, hole, i32At(paths, child))
    hole = child
  }
  setF32(values, hole, value)
  setI32(paths, hole, path)
}

/**
 * The target for one step of a quantile regression: fitted + rate·scale·(level − [target < fitted]).
 * The indicator is a short ramp, a tenth of the scale to each side, so that the iteration converges.
 */
export function nudgeToQuantile(
  first: i32,
  end: i32,
  out: usize,
  fitted: usize,
  target: usize,
  scale: usize,
  rate: f32,
  level: f32,
): void {
  for (let i = first; i < end; i += 4) {
    const size = f32x4.pmax(four(scale, i), all(1e-20)),
      excess = f32x4.div(f32x4.sub(four(fitted, i), four(target, i)), size)
    const below = clamp(mulAdd(excess, all(5), all(0.5)), all(0), all(1))
    setFour(out, i, mulAdd(f32x4.mul(all(rate), size), f32x4.sub(all(level), below), four(fitted, i)))
  }
}
