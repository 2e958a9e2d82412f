// Arithmetic on whole rows. The output may be one of the inputs.
import { all, log, mulAdd } from './math'
import { four, setFour } from './memory'

export function fill(first: i32, end: i32, out: usize, x: f32): void {
  for (let i = first; i < end; i += 4) setFour(out, i, all(x))
}

export function copy(first: i32, end: i32, out: usize, x: usize): void {
  for (let i = first; i < end; i += 4) setFour(out, i, four(x, i))
}

/** out = a·x + b·y */
export function combine(first: i32, end: i32, out: usize, a: f32, x: usize, b: f32, y: usize): void {
  const aWide = all(a),
    bWide = all(b)
  for (let i = first; i < end; i += 8) {
    setFour(out, i, mulAdd(aWide, four(x, i), f32x4.mul(bWide, four(y, i))))
    setFour(out, i + 4, mulAdd(aWide, four(x, i + 4), f32x4.mul(bWide, four(y, i + 4))))
  }
}

/** out += x·(a·y + b) */
export function addProduct(first: i32, end: i32, out: usize, x: usize, a: f32, y: usize, b: f32): void {
  const aWide = all(a),
    bWide = all(b)
  for (let i = first; i < end; i += 8) {
    setFour(out, i, mulAdd(four(x, i), mulAdd(aWide, four(y, i), bWide), four(out, i)))
    setFour(out, i + 4, mulAdd(four(x, i + 4), mulAdd(aWide, four(y, i + 4), bWide), four(out, i + 4)))
  }
}

/** out = ln x */
export function logarithm(first: i32, end: i32, out: usize, x: usize): void {
  for (let i = first; i < end; i += 4) setFour(out, i, log(four(x, i)))
}

/** out = x·y */
export function multiply(first: i32, end: i32, out: usize, x: usize, y: usize): void {
  for (let i = first; i < end; i += 4) setFour(out, i, f32x4.mul(four(x, i), four(y, i)))
}

/** x = max(floor, x + amount) */
export function shift(first: i32, end: i32, x: usize, amount: f32, floor: f32): void {
  for (let i = first; i < end; i += 4) setFour(x, i, f32x4.pmax(all(floor), f32x4.add(four(x, i), all(amount))))
}

/** out = 1/x */
export function reciprocal(first: i32, end: i32, out: usize, x: usize): void {
  for (let i = first; i < end; i += 4) setFour(out, i, f32x4.div(all(1), four(x, i)))
}

/** out = 1 where x > level, else 0 */
export function exceeds(first: i32, end: i32, out: usize, x: usize, level: f32): void {
  for (let i = first; i < end; i += 4) setFour(out, i, v128.and(all(1), f32x4.gt(four(x, i), all(level))))
}

/** out += a·|x − y| */
export function addDistance(first: i32, end: i32, out: usize, a: f32, x: usize, y: usize): void {
  for (let i = first; i < end; i += 4)
    setFour(out, i, mulAdd(all(a), f32x4.abs(f32x4.sub(four(x, i), four(y, i))), four(out, i)))
}
