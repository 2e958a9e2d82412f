// Arithmetic on whole rows. The output may be one of the inputs.
import { all, log, mulAdd } from './math'
import { four, setFour } from './memory'

/** out = a·x + b·y */
export function combine(first: i32, end: i32, out: usize, a: f32, x: usize, b: f32, y: usize): void {
  const aWide = all(a),
    bWide = all(b)
  for (let i = first; i < end; i += 4) setFour(out, i, mulAdd(aWide, four(x, i), f32x4.mul(bWide, four(y, i))))
}

/** out += x·(a·y + b) */
export function addProduct(first: i32, end: i32, out: usize, x: usize, a: f32, y: usize, b: f32): void {
  const aWide = all(a),
    bWide = all(b)
  for (let i = first; i < end; i += 4)
    setFour(out, i, mulAdd(four(x, i), mulAdd(aWide, four(y, i), bWide), four(out, i)))
}

/** out = ln x */
export function logarithm(first: i32, end: i32, out: usize, x: usize): void {
  for (let i = first; i < end; i += 4) setFour(out, i, log(four(x, i)))
}
