// Two axes of tents are by far the commonest basis. These are regression.ts's passes for it, with each path's weights
// made in registers instead of rows, which takes half the instructions. A path's positions in its cell are u and v.
import { Basis, paddedFactors } from './basis'
import { mulAdd } from './math'
import { clear, i32At, rowAt, scratch, setFourRows, twoWide } from './memory'

/** The paths in one run: few enough for their rows to stay in the cache while every pair of products goes over them. */
const RUN_PATHS = 8192
/** A cell's nine sums for two products of factors, and its four for two factors times the target. */
const CELL_BYTES: usize = 9 * 16
const PLANE_BYTES: usize = 4 * 16

export function isPlanar(basis: Basis): bool {
  return basis.axes == 2 && basis.corners == 4
}

// The sums take two paths at a time, with one in each lane. These regroup two such vectors by path.
function ofFirst(x: v128, y: v128): v128 {
  return v128.shuffle<f64>(x, y, 0, 2)
}
function ofSecond(x: v128, y: v128): v128 {
  return v128.shuffle<f64>(x, y, 1, 3)
}

function addTo(sums: usize, x: v128): void {
  v128.store(sums, f64x2.add(v128.load(sums), x))
}

/** Adds x·(1, u, u²) to three sums. */
function addPowers(sums: usize, x: v128, u: v128): void {
  const once = f64x2.mul(x, u)
  addTo(sums, x)
  addTo(sums + 16, once)
  addTo(sums + 32, f64x2.mul(once, u))
}

/** Adds two products times uᵃ·vᵇ to a cell, for a and b up to 2. */
function addToCell(sums: usize, products: v128, u: v128, v: v128): void {
  const once = f64x2.mul(products, v)
  addPowers(sums, products, u)
  addPowers(sums + 48, once, u)
  addPowers(sums + 96, f64x2.mul(once, v), u)
}

/** Turns sums over 1, u and u² into sums over the pairs of tents, (1 − u)², u·(1 − u) and u². */
function powersToPairs(sums: usize, stride: usize): void {
  const once = v128.load(sums + stride),
    mixed = f64x2.sub(once, v128.load(sums + 2 * stride))
  v128.store(sums, f64x2.sub(f64x2.sub(v128.load(sums), once), mixed))
  v128.store(sums + stride, mixed)
}

/** The larger factor f of product q = f·(f + 1)/2 + g. */
function largerFactor(q: i32): i32 {
  return <i32>((sqrt<f64>(8 * q + 1) - 1) / 2)
}

/** As `accumulateMoments`, but in groups of two products, so that the sums in use fit the fastest cache. */
export function planarMoments(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  factors: usize,
  moments: usize,
): void {
  const us = rowAt(positions, 0),
    vs = rowAt(positions, 3)
  const products = (basis.factors * (basis.factors + 1)) / 2,
    groupBytes = CELL_BYTES * basis.cells,
    bytes = groupBytes * ((products + 1) / 2)
  clear(moments, bytes)
  for (let start = first; start < end; start += RUN_PATHS) {
    const stop = min(start + RUN_PATHS, end)
    for (let q = 0, sums = moments; q < products; q += 2, sums += groupBytes) {
      const r = min(q + 1, products - 1),
        f = largerFactor(q),
        g = largerFactor(r)
      const a = rowAt(factors, f),
        b = rowAt(factors, q - (f * (f + 1)) / 2),
        c = rowAt(factors, g),
        d = rowAt(factors, r - (g * (g + 1)) / 2)
      for (let i = start; i < stop; i += 2) {
        const ab = f64x2.mul(twoWide(a, i), twoWide(b, i)),
          cd = f64x2.mul(twoWide(c, i), twoWide(d, i))
        const u = twoWide(us, i),
          v = twoWide(vs, i)
        addToCell(sums + CELL_BYTES * i32At(cell, i), ofFirst(ab, cd), ofFirst(u, u), ofFirst(v, v))
        if (i + 1 == stop) break
        addToCell(sums + CELL_BYTES * i32At(cell, i + 1), ofSecond(ab, cd), ofSecond(u, u), ofSecond(v, v))
      }
    }
  }
  for (let sums = moments; sums < moments + bytes; sums += CELL_BYTES) {
    for (let k: usize = 0; k < 3; k++) powersToPairs(sums + 48 * k, 16)
    for (let k: usize = 0; k < 3; k++) powersToPairs(sums + 16 * k, 48)
  }
}

/** Adds x·(1, u, v, u·v) to a cell's four sums. */
function addToPlane(sums: usize, x: v128, u: v128, v: v128): void {
  const alongV = f64x2.mul(x, v)
  addTo(sums, x)
  addTo(sums + 16, f64x2.mul(x, u))
  addTo(sums + 32, alongV)
  addTo(sums + 48, f64x2.mul(alongV, u))
}

/** Distributes those sums among the functions at the cell's corners. The next along u is `nextU` bytes on, and along v `nextV`. */
function spread(plane: usize, corner: usize, nextU: usize, nextV: usize): void {
  const both = v128.load(plane, 48),
    alongV = v128.load(plane, 32),
    onlyU = f64x2.sub(v128.load(plane, 16), both)
  addTo(corner, f64x2.sub(f64x2.sub(v128.load(plane), alongV), onlyU))
  addTo(corner + nextV, f64x2.sub(alongV, both))
  addTo(corner + nextU, onlyU)
  addTo(corner + nextU + nextV, both)
}

/** As `accumulateTarget`, two factors at a time. */
export function planarTarget(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  factors: usize,
  target: usize,
  allSums: usize,
  slicePaths: i32,
): void {
  const us = rowAt(positions, 0),
    vs = rowAt(positions, 3)
  const functionBytes = (<usize>paddedFactors(basis)) << 3,
    nextU = functionBytes * i32At(basis.cornerOffsets, 1),
    nextV = functionBytes * i32At(basis.cornerOffsets, 2)
  const slice = allSums + functionBytes * basis.functions * (first / slicePaths)
  const planes = scratch,
    cells = basis.functions - i32At(basis.cornerOffsets, 3)
  clear(slice, functionBytes * basis.functions)
  for (let f = 0, sums = slice; f < basis.factors; f += 2, sums += 16) {
    const a = rowAt(factors, f),
      b = rowAt(factors, min(f + 1, basis.factors - 1))
    clear(planes, PLANE_BYTES * cells)
    for (let i = first; i < end; i += 2) {
      const targets = twoWide(target, i),
        x = f64x2.mul(twoWide(a, i), targets),
        y = f64x2.mul(twoWide(b, i), targets)
      const u = twoWide(us, i),
        v = twoWide(vs, i)
      addToPlane(planes + PLANE_BYTES * i32At(cell, i), ofFirst(x, y), ofFirst(u, u), ofFirst(v, v))
      if (i + 1 == end) break
      addToPlane(planes + PLANE_BYTES * i32At(cell, i + 1), ofSecond(x, y), ofSecond(u, u), ofSecond(v, v))
    }
    for (let c = 0; c < cells; c++) spread(planes + PLANE_BYTES * c, sums + functionBytes * c, nextU, nextV)
  }
}

/** A cell's four factors as a + b·u + c·v + d·u·v, from the coefficients at its corners. */
function writePlane(plane: usize, corner: usize, nextU: usize, nextV: usize): void {
  const near = v128.load(corner),
    far = v128.load(corner + nextU),
    alongV = f32x4.sub(v128.load(corner + nextV), near)
  v128.store(plane, near)
  v128.store(plane, f32x4.sub(far, near), 16)
  v128.store(plane, alongV, 32)
  v128.store(plane, f32x4.sub(f32x4.sub(v128.load(corner + nextU + nextV), far), alongV), 48)
}

/** The four factors at path i's place in its cell. */
function interpolate(i: i32, cell: usize, us: usize, vs: usize, planes: usize): v128 {
  const plane = planes + PLANE_BYTES * i32At(cell, i),
    u = v128.load32_splat(us + ((<usize>i) << 2))
  const slope = mulAdd(u, v128.load(plane, 48), v128.load(plane, 32))
  return mulAdd(v128.load32_splat(vs + ((<usize>i) << 2)), slope, mulAdd(u, v128.load(plane, 16), v128.load(plane)))
}

/** As `evaluate`. */
export function planarValues(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  coefficients: usize,
  fitted: usize,
): void {
  const us = rowAt(positions, 0),
    vs = rowAt(positions, 3)
  const functionBytes = (<usize>paddedFactors(basis)) << 2,
    nextU = functionBytes * i32At(basis.cornerOffsets, 1),
    nextV = functionBytes * i32At(basis.cornerOffsets, 2)
  const planes = scratch,
    cells = basis.functions - i32At(basis.cornerOffsets, 3)
  for (let f = 0, own = coefficients; f < basis.factors; f += 4, own += 16) {
    const rows = fitted + ((<usize>f) << 2),
      count = basis.factors - f
    for (let c = 0; c < cells; c++) writePlane(planes + PLANE_BYTES * c, own + functionBytes * c, nextU, nextV)
    for (let i = first; i < end; i += 4) {
      const path0 = interpolate(i, cell, us, vs, planes),
        path1 = interpolate(i + 1, cell, us, vs, planes),
        path2 = interpolate(i + 2, cell, us, vs, planes),
        path3 = interpolate(i + 3, cell, us, vs, planes)
      setFourRows(rows, count, i, path0, path1, path2, path3)
    }
  }
}
