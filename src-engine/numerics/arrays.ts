/** [0, 1, …, count − 1] */
export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i)

/** `count` evenly spaced values from `first` to `last`. */
export const evenlySpaced = (first: number, last: number, count: number): number[] =>
  range(count).map((i) => (count === 1 ? (first + last) / 2 : first + ((last - first) * i) / (count - 1)))

export const clamp = (x: number, low: number, high: number): number => Math.min(high, Math.max(low, x))

export function sum(values: ArrayLike<number>): number {
  let total = 0
  for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

/** a·x + b for each x. A plain loop is several times as fast as a typed array's `map`. */
export function affine(values: Float32Array, a: number, b: number): Float32Array {
  const out = new Float32Array(values.length)
  for (let i = 0; i < values.length; i++) out[i] = a * values[i] + b
  return out
}

export const negated = (values: Float32Array): Float32Array => affine(values, -1, 0)
