// Elementary functions on four f32 lanes, each accurate to about 2e-7.
import { twoIntervals } from './memory'

export function all(x: f32): v128 {
  return f32x4.splat(x)
}

/** a·b + c */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c)
}

/** sum + weight·x, on two f64 lanes. */
export function plusScaled(sum: v128, weight: v128, x: v128): v128 {
  return f64x2.add(sum, f64x2.mul(weight, x))
}

/** The point a share u of the way from a to b. */
function between(a: v128, b: v128, u: v128): v128 {
  return mulAdd(u, f32x4.sub(b, a), a)
}

/** ⌊x⌋ as integers, for x from 0 to 8191. Adding 2²³ leaves it in the low bits, and the mask keeps even a NaN in range. */
export function smallIndex(x: v128): v128 {
  return v128.and(f32x4.add(f32x4.floor(x), all(8388608)), i32x4.splat(8191))
}

export function clamp(x: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, low), high)
}

/** exp(x) = 2ⁿ·exp(r) with |r| ≤ ln(2)/2, by Taylor's series in r. */
export function exp(argument: v128): v128 {
  const x = clamp(argument, all(-80), all(80))
  const rounder = all(12582912) // 1.5·2²³: adding it leaves the nearest integer in the low bits
  const shifted = mulAdd(x, all(<f32>Math.LOG2E), rounder)
  const r = mulAdd(f32x4.sub(shifted, rounder), all(<f32>-Math.LN2), x)
  // Grouped in powers of r², which shortens the chain of dependent instructions.
  const square = f32x4.mul(r, r)
  const high = mulAdd(square, all(1.0 / 720), mulAdd(r, all(1.0 / 120), all(1.0 / 24))),
    low = mulAdd(square, mulAdd(r, all(1.0 / 6), all(0.5)), r)
  const series = f32x4.add(mulAdd(f32x4.mul(square, square), high, low), all(1))
  return i32x4.add(series, i32x4.shl(shifted, 23))
}

/** ln(x) = n·ln 2 + 2·atanh((m − 1)/(m + 1)), where x = 2ⁿ·m and m is within √2 of 1. Needs x > 0. */
export function log(x: v128): v128 {
  const n = i32x4.shr_s(i32x4.sub(x, all(<f32>Math.SQRT1_2)), 23)
  const m = i32x4.sub(x, i32x4.shl(n, 23))
  const s = f32x4.div(f32x4.sub(m, all(1)), f32x4.add(m, all(1)))
  const square = f32x4.mul(s, s)
  let series = mulAdd(square, all(2.0 / 7), all(2.0 / 5))
  series = mulAdd(square, series, all(2.0 / 3))
  series = mulAdd(square, series, all(2))
  return mulAdd(f32x4.convert_i32x4_s(n), all(<f32>Math.LN2), f32x4.mul(s, series))
}

/** sin(x) for |x| ≤ π/4. */
export function sinNearZero(x: v128): v128 {
  const square = f32x4.mul(x, x)
  let series = mulAdd(square, all(-1.0 / 5040), all(1.0 / 120))
  series = mulAdd(square, series, all(-1.0 / 6))
  return f32x4.mul(x, mulAdd(square, series, all(1)))
}

/** Points in a function's table, evenly spaced from −6 to 6. ../tables.ts makes them. */
const TABLE_POINTS = 4097

/** A tabulated function at x, interpolated linearly and flat beyond the table. */
export function lookUp(table: usize, x: v128): v128 {
  const position = f32x4.mul(f32x4.add(clamp(x, all(-6), all(5.999)), all(6)), all(<f32>(TABLE_POINTS - 1) / 12))
  const below = smallIndex(position)
  const ends01 = twoIntervals(table, i32x4.extract_lane(below, 0), i32x4.extract_lane(below, 1))
  const ends23 = twoIntervals(table, i32x4.extract_lane(below, 2), i32x4.extract_lane(below, 3))
  const left = v128.shuffle<f32>(ends01, ends23, 0, 2, 4, 6),
    right = v128.shuffle<f32>(ends01, ends23, 1, 3, 5, 7)
  return between(left, right, f32x4.sub(position, f32x4.convert_i32x4_s(below)))
}
