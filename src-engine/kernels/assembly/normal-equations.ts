// The regression's symmetric, positive, banded system, in f64. Unknown function·factors + f is one coefficient.
// Row i of the band holds columns i − bandwidth + 1 to i.
import { Basis, paddedFactors } from './basis'
import { plusScaled } from './math'
import { addF64, clear, f32At, f64At, i32At, rowAt, scratch, setF32, setF64, setI32 } from './memory'
import { isPlanar } from './planar'

/** The number of paths sampled for a factor's mean square, which only scales the penalty. */
const SCALE_PATHS = 4096
/** The number of matrix rows that are factorised together, with SIMD across them. */
const PANEL = 8

/** An address such that element j of it is entry (i, j) of the matrix. */
export function bandRow(band: usize, bandwidth: i32, i: i32): usize {
  return band + ((<usize>((i + 1) * (bandwidth - 1))) << 3)
}

/** Σ x[k]·y[k] for k from `from` up to `to`. */
function dot(x: usize, y: usize, from: i32, to: i32): f64 {
  let even = f64x2.splat(0),
    odd = even,
    k = from
  for (; k + 4 <= to; k += 4) {
    const at = (<usize>k) << 3
    even = f64x2.add(even, f64x2.mul(v128.load(x + at), v128.load(y + at)))
    odd = f64x2.add(odd, f64x2.mul(v128.load(x + at, 16), v128.load(y + at, 16)))
  }
  even = f64x2.add(even, odd)
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1)
  for (; k < to; k++) sum += f64At(x, k) * f64At(y, k)
  return sum
}

function addMoments(basis: Basis, moments: usize, band: usize): void {
  const factors = basis.factors,
    corners = basis.corners,
    pairs = basis.pairs,
    group = isPlanar(basis) ? 2 : 6
  // The offset of each product of two factors from the first product of its cell and pair.
  const places = scratch
  for (let f = 0; f < factors; f++) {
    for (let g = 0; g < factors; g++) {
      const q = (max(f, g) * (max(f, g) + 1)) / 2 + min(f, g)
      setI32(places, f * factors + g, (q - (q % group)) * basis.cells * pairs + (q % group))
    }
  }
  for (let cell = 0; cell < basis.cells; cell++) {
    const home = i32At(basis.homes, cell)
    if (home + i32At(basis.cornerOffsets, corners - 1) >= basis.functions) break
    for (let a = 0; a < corners; a++) {
      for (let b = 0; b < corners; b++) {
        const i = (home + i32At(basis.cornerOffsets, a)) * factors,
          j = (home + i32At(basis.cornerOffsets, b)) * factors
        if (j > i) continue
        const sums = moments + ((<usize>(group * (cell * pairs + i32At(basis.pairOfCorners, a * corners + b)))) << 3)
        for (let f = 0; f < factors; f++) {
          const row = bandRow(band, basis.bandwidth, i + f)
          for (let g = 0; g < factors && j + g <= i + f; g++)
            addF64(row, j + g, f64At(sums, i32At(places, f * factors + g)))
        }
      }
    }
  }
}

/** Factor f's mean square over the paths near basis functions i and j. Factor 0 is 1 on every live path. */
function localSquare(basis: Basis, diagonal: usize, i: i32, j: i32, f: i32): f64 {
  const factors = basis.factors
  const paths = f64At(diagonal, i * factors) + f64At(diagonal, j * factors)
  return paths > 1e-3 ? (f64At(diagonal, i * factors + f) + f64At(diagonal, j * factors + f)) / paths : 0
}

/**
 * `penalties` holds three weights for each factor, in units of paths. The first two penalise differences between
 * neighbouring coefficients, scaled by the factor's overall and local mean square; the larger applies. The third is a ridge.
 */
function addPenalty(first: i32, end: i32, basis: Basis, factors: usize, penalties: usize, band: usize): void {
  const sampled = min(end - first, SCALE_PATHS),
    width = basis.factors,
    bandwidth = basis.bandwidth
  for (let i = 0; i < basis.functions * width; i++) setF64(scratch, i, f64At(bandRow(band, bandwidth, i), i))
  for (let f = 0; f < width; f++) {
    let meanSquare: f64 = 0
    for (let i = first; i < first + sampled; i++) {
      const x = <f64>f32At(rowAt(factors, f), i)
      meanSquare += x * x
    }
    meanSquare /= sampled
    for (let i = f; i < basis.functions * width; i += width)
      addF64(bandRow(band, bandwidth, i), i, f64At(penalties, 3 * f + 2) * meanSquare)
    for (let tie = 0; tie < basis.ties; tie++) {
      const a = i32At(basis.tied, 2 * tie),
        b = i32At(basis.tied, 2 * tie + 1),
        i = a * width + f,
        j = b * width + f
      const weight = max(
        f64At(penalties, 3 * f) * meanSquare,
        f64At(penalties, 3 * f + 1) * localSquare(basis, scratch, a, b, f),
      )
      addF64(bandRow(band, bandwidth, i), i, weight)
      if (a == b) continue
      addF64(bandRow(band, bandwidth, j), j, weight)
      addF64(bandRow(band, bandwidth, i), j, -weight)
    }
  }
}

/** Cholesky's L_ij = (A_ij − Σ_k L_ik·L_jk)/L_jj for rows `top` up to `bottom`, held in scratch column by column. */
function factorisePanel(band: usize, bandwidth: i32, top: i32, bottom: i32): void {
  const from = max(0, top - bandwidth + 1),
    columnBytes = <usize>PANEL * 8
  const panel = scratch - columnBytes * from
  clear(scratch, columnBytes * (bottom - from))
  for (let i = top; i < bottom; i++) {
    const row = bandRow(band, bandwidth, i)
    for (let j = max(0, i - bandwidth + 1); j <= i; j++) setF64(panel, j * PANEL + i - top, f64At(row, j))
  }
  for (let j = from; j < bottom; j++) {
    const row = bandRow(band, bandwidth, j),
      column = panel + columnBytes * j,
      start = max(from, j - bandwidth + 1)
    if (j >= top) for (let k = start; k < j; k++) setF64(row, k, f64At(panel, k * PANEL + j - top))
    let a = f64x2.splat(0),
      b = a,
      c = a,
      d = a
    for (let k = start, earlier = panel + columnBytes * start; k < j; k++, earlier += columnBytes) {
      const weight = v128.load64_splat(row + ((<usize>k) << 3))
      a = plusScaled(a, weight, v128.load(earlier))
      b = plusScaled(b, weight, v128.load(earlier, 16))
      c = plusScaled(c, weight, v128.load(earlier, 32))
      d = plusScaled(d, weight, v128.load(earlier, 48))
    }
    if (j >= top) {
      const pivot = f64At(row, j) - dot(row, row, start, j)
      setF64(row, j, pivot > 1e-12 * f64At(row, j) ? 1 / sqrt(pivot) : 0)
    }
    const scale = f64x2.splat(f64At(row, j))
    v128.store(column, f64x2.mul(f64x2.sub(v128.load(column), a), scale))
    v128.store(column, f64x2.mul(f64x2.sub(v128.load(column, 16), b), scale), 16)
    v128.store(column, f64x2.mul(f64x2.sub(v128.load(column, 32), c), scale), 32)
    v128.store(column, f64x2.mul(f64x2.sub(v128.load(column, 48), d), scale), 48)
  }
}

/**
 * Builds the matrix from the moments and replaces it by its Cholesky factor, with 1/L_ii on the diagonal.
 * An unknown that is collinear with earlier ones gets 0 there, which leaves it out of the fit.
 */
export function factorise(
  first: i32,
  end: i32,
  basis: Basis,
  moments: usize,
  factors: usize,
  penalties: usize,
  band: usize,
): void {
  const size = basis.functions * basis.factors,
    bandwidth = basis.bandwidth
  clear(band, (<usize>(size * bandwidth)) << 3)
  addMoments(basis, moments, band)
  addPenalty(first, end, basis, factors, penalties, band)
  for (let top = 0; top < size; top += PANEL) factorisePanel(band, bandwidth, top, min(top + PANEL, size))
}

/** Adds the slices' sums in slice order, whichever threads computed them, and solves for the coefficients. */
export function solve(basis: Basis, band: usize, sums: usize, slices: i32, work: usize, coefficients: usize): void {
  const factors = basis.factors,
    width = paddedFactors(basis),
    bandwidth = basis.bandwidth
  const size = basis.functions * factors,
    sliceBytes = (<usize>(basis.functions * width)) << 3
  for (let slice = 1; slice < slices; slice++) {
    const own = sums + sliceBytes * slice
    for (let at: usize = 0; at < sliceBytes; at += 16)
      v128.store(sums + at, f64x2.add(v128.load(sums + at), v128.load(own + at)))
  }
  for (let i = 0; i < size; i++) {
    const row = bandRow(band, bandwidth, i),
      sum = f64At(sums, (i / factors) * width + (i % factors))
    setF64(work, i, (sum - dot(row, work, max(0, i - bandwidth + 1), i)) * f64At(row, i))
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = bandRow(band, bandwidth, i),
      x = f64At(work, i) * f64At(row, i)
    setF32(coefficients, (i / factors) * width + (i % factors), <f32>x)
    for (let j = max(0, i - bandwidth + 1); j < i; j++) addF64(work, j, -x * f64At(row, j))
  }
}
