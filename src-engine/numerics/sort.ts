const DIGIT_BITS = 11
const DIGITS = 1 << DIGIT_BITS

/**
 * One radix digit of a float's sort key. The key flips every bit of a negative float and sets the sign bit of a
 * positive one, so that floats sort as unsigned integers do.
 */
const digitOf = (bits: number, shift: number) => ((bits ^ ((bits >> 31) | 0x80000000)) >>> shift) & (DIGITS - 1)

type Entries = { floats: Int32Array; indices?: Int32Array }

/** Copies the entries into `to`, stably sorted by one digit. */
function sortByDigit({ floats, indices }: Entries, to: Entries, shift: number): void {
  const starts = new Int32Array(DIGITS + 1)
  for (let i = 0; i < floats.length; i++) starts[digitOf(floats[i], shift) + 1]++
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit]
  for (let i = 0; i < floats.length; i++) {
    const at = starts[digitOf(floats[i], shift)]++
    to.floats[at] = floats[i]
    if (indices) to.indices![at] = indices[i]
  }
}

/** A radix sort, which takes about an eighth of the time of the built-in one. */
function sorted(values: Float32Array, indices?: Int32Array): Entries {
  const blank = () => ({ floats: new Int32Array(values.length), indices: indices && new Int32Array(values.length) })
  const [result, spare] = [blank(), blank()]
  sortByDigit({ floats: new Int32Array(values.buffer, values.byteOffset, values.length), indices }, result, 0)
  sortByDigit(result, spare, DIGIT_BITS)
  sortByDigit(spare, result, 2 * DIGIT_BITS)
  return result
}

/** A sorted copy. */
export const ascending = (values: Float32Array): Float32Array => new Float32Array(sorted(values).floats.buffer)

/** The indices that sort the values in ascending order. */
export function ascendingOrder(values: Float32Array): Int32Array {
  const indices = new Int32Array(values.length)
  for (let i = 0; i < indices.length; i++) indices[i] = i
  return sorted(values, indices).indices!
}

/** The first index in an ascending list whose entry is at least x, or the last index if there is none. */
export function firstAtLeast(list: ArrayLike<number>, x: number): number {
  let low = 0
  let high = list.length - 1
  while (low < high) {
    const middle = (low + high) >> 1
    if (list[middle] < x) low = middle + 1
    else high = middle
  }
  return low
}
