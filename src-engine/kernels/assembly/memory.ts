/** This thread's private working memory. Globals belong to an instance, and each thread has its own. */
export let scratch: usize = 0

export function useScratch(address: usize): void {
  scratch = address
}

export function f32At(array: usize, i: i32): f32 {
  return load<f32>(array + ((<usize>i) << 2))
}
export function f64At(array: usize, i: i32): f64 {
  return load<f64>(array + ((<usize>i) << 3))
}
export function i32At(array: usize, i: i32): i32 {
  return load<i32>(array + ((<usize>i) << 2))
}
export function setF32(array: usize, i: i32, x: f32): void {
  store<f32>(array + ((<usize>i) << 2), x)
}
export function setF64(array: usize, i: i32, x: f64): void {
  store<f64>(array + ((<usize>i) << 3), x)
}
export function setI32(array: usize, i: i32, x: i32): void {
  store<i32>(array + ((<usize>i) << 2), x)
}
export function addF64(array: usize, i: i32, x: f64): void {
  setF64(array, i, f64At(array, i) + x)
}

/** The address of row `i` in a table of rows. */
export function rowAt(table: usize, i: i32): usize {
  return <usize>i32At(table, i)
}

/** Elements i to i + 3 of a row. */
export function four(row: usize, i: i32): v128 {
  return v128.load(row + ((<usize>i) << 2))
}
export function setFour(row: usize, i: i32, x: v128): void {
  v128.store(row + ((<usize>i) << 2), x)
}

/** Elements i and i + 1 of a row, widened to f64. */
export function twoWide(row: usize, i: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(row + ((<usize>i) << 2)))
}

/** Element i of a row, in both f64 lanes. */
export function wide(row: usize, i: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load32_splat(row + ((<usize>i) << 2)))
}

/** Transposes four numbers of each of four paths into elements i to i + 3 of a table's first `count` rows, four at most. */
export function setFourRows(rows: usize, count: i32, i: i32, path0: v128, path1: v128, path2: v128, path3: v128): void {
  const low01 = v128.shuffle<f32>(path0, path1, 0, 4, 1, 5),
    low23 = v128.shuffle<f32>(path2, path3, 0, 4, 1, 5)
  setFour(rowAt(rows, 0), i, v128.shuffle<f64>(low01, low23, 0, 2))
  if (count > 1) setFour(rowAt(rows, 1), i, v128.shuffle<f64>(low01, low23, 1, 3))
  if (count > 2) {
    const high01 = v128.shuffle<f32>(path0, path1, 2, 6, 3, 7),
      high23 = v128.shuffle<f32>(path2, path3, 2, 6, 3, 7)
    setFour(rowAt(rows, 2), i, v128.shuffle<f64>(high01, high23, 0, 2))
    if (count > 3) setFour(rowAt(rows, 3), i, v128.shuffle<f64>(high01, high23, 1, 3))
  }
}

/** Zeroes a multiple of 16 bytes. `memory.fill` is slow on shared memory. */
export function clear(address: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(address + at, i32x4.splat(0))
}

/** Elements a, a + 1, b and b + 1 of an f32 array. */
export function twoIntervals(array: usize, a: i32, b: i32): v128 {
  return v128.load64_lane(array + ((<usize>b) << 2), v128.load64_zero(array + ((<usize>a) << 2)), 1)
}
