// Two axes of tents are by far the commonest basis. These are regression.ts's inner loops for it, with each path's
// weights made in registers instead of rows, which takes half the instructions.
import { Basis } from './basis'
import { i32At, rowAt } from './memory'

export function isPlanar(basis: Basis): bool {
  return basis.axes == 2 && basis.corners == 4
}

export function plusScaled(sum: v128, weight: v128, x: v128): v128 {
  return f64x2.add(sum, f64x2.mul(weight, x))
}

/** Element i of a row, in both f64 lanes. */
export function wide(row: usize, i: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load32_splat(row + ((<usize>i) << 2)))
}

/** Adds two products to three pairs, which lie 48 bytes apart. */
function addToPairs(sums: usize, products: v128, w0: v128, w1: v128, w2: v128): void {
  v128.store(sums, plusScaled(v128.load(sums), w0, products))
  v128.store(sums, plusScaled(v128.load(sums, 48), w1, products), 48)
  v128.store(sums, plusScaled(v128.load(sums, 96), w2, products), 96)
}

/** Adds two products to all nine pairs: the u weights within each of the v weights. */
function addToCell(sums: usize, products: v128, u0: v128, u1: v128, u2: v128, v0: v128, v1: v128, v2: v128): void {
  addToPairs(sums, f64x2.mul(products, v0), u0, u1, u2)
  addToPairs(sums + 144, f64x2.mul(products, v1), u0, u1, u2)
  addToPairs(sums + 288, f64x2.mul(products, v2), u0, u1, u2)
}

/** Adds a group of up to six products, stored path by path, to each path's cell. */
export function addPlanarMoments(
  start: i32,
  count: i32,
  cell: usize,
  positions: usize,
  products: usize,
  inGroup: i32,
  moments: usize,
  cellBytes: usize,
): void {
  const us = rowAt(positions, 0),
    vs = rowAt(positions, 3),
    one = f64x2.splat(1)
  for (let path = start, own = products; path < start + count; path++, own += 48) {
    const u = wide(us, path),
      uRest = f64x2.sub(one, u),
      v = wide(vs, path),
      vRest = f64x2.sub(one, v)
    const u0 = f64x2.mul(uRest, uRest),
      u1 = f64x2.mul(u, uRest),
      u2 = f64x2.mul(u, u)
    const v0 = f64x2.mul(vRest, vRest),
      v1 = f64x2.mul(v, vRest),
      v2 = f64x2.mul(v, v)
    const sums = moments + <usize>i32At(cell, path) * cellBytes
    addToCell(sums, v128.load(own), u0, u1, u2, v0, v1, v2)
    addToCell(sums + 16, v128.load(own, 16), u0, u1, u2, v0, v1, v2)
    if (inGroup > 4) addToCell(sums + 32, v128.load(own, 32), u0, u1, u2, v0, v1, v2)
  }
}

/** Adds four products to one function's sums. */
function addToFunction(sums: usize, weight: v128, low: v128, high: v128): void {
  v128.store(sums, plusScaled(v128.load(sums), weight, low))
  v128.store(sums, plusScaled(v128.load(sums, 16), weight, high), 16)
}

/** Adds a group of four products, stored path by path, to the four functions around each path. */
export function addPlanarTarget(
  start: i32,
  count: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  products: usize,
  sums: usize,
  functionBytes: usize,
): void {
  const us = rowAt(positions, 0),
    vs = rowAt(positions, 3),
    one = f64x2.splat(1)
  const nextU = <usize>i32At(basis.cornerOffsets, 1) * functionBytes
  for (let path = start, own = products; path < start + count; path++, own += 32) {
    const u = wide(us, path),
      uRest = f64x2.sub(one, u),
      v = wide(vs, path),
      vRest = f64x2.sub(one, v)
    const low = v128.load(own),
      high = v128.load(own, 16),
      home = sums + <usize>i32At(cell, path) * functionBytes
    addToFunction(home, f64x2.mul(uRest, vRest), low, high)
    addToFunction(home + functionBytes, f64x2.mul(uRest, v), low, high)
    addToFunction(home + nextU, f64x2.mul(u, vRest), low, high)
    addToFunction(home + nextU + functionBytes, f64x2.mul(u, v), low, high)
  }
}
