const DIGIT_BITS = 11
const DIGITS = 1 << DIGIT_BITS

/** A float's bits, changed so that they order as unsigned integers do: a negative's are all flipped, a positive's sign set. */
const digitOf = (bits: number, shift: number) => ((bits ^ ((bits >> 31) | 0x80000000)) >>> shift) & (DIGITS - 1)

/** Copies the places in order of one digit of their floats, keeping the order of those that share it. */
function sortByDigit(floats: Int32Array, from: Int32Array, to: Int32Array, shift: number): void {
  const starts = new Int32Array(DIGITS + 1)
  for (let i = 0; i < floats.length; i++) starts[digitOf(floats[i], shift) + 1]++
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit]
  for (let i = 0; i < from.length; i++) to[starts[digitOf(floats[from[i]], shift)]++] = from[i]
}

/** The values' places, from the lowest's to the highest's. A radix sort takes a fraction of the built-in one's time. */
export function ascendingOrder(values: Float32Array): Int32Array {
  const floats = new Int32Array(values.buffer, values.byteOffset, values.length)
  const [order, spare] = [new Int32Array(values.length), new Int32Array(values.length)]
  for (let i = 0; i < spare.length; i++) spare[i] = i
  sortByDigit(floats, spare, order, 0)
  sortByDigit(floats, order, spare, DIGIT_BITS)
  sortByDigit(floats, spare, order, 2 * DIGIT_BITS)
  return order
}

/** A sorted copy. */
export function ascending(values: Float32Array): Float32Array {
  const [order, sorted] = [ascendingOrder(values), new Float32Array(values.length)]
  for (let i = 0; i < order.length; i++) sorted[i] = values[order[i]]
  return sorted
}

/** The first place in an ascending list whose entry is at least x, or else the last place. */
export function firstAtLeast(sorted: ArrayLike<number>, x: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle] < x) low = middle + 1
    else high = middle
  }
  return low
}
