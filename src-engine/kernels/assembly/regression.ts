// The passes over paths of the regression  target ≈ Σ_function Σ_factor coefficient·function(state)·factor.
// Each builds a few rows for a block of paths in scratch, with SIMD across paths, and then visits the paths' cells.
import { Basis, paddedFactors, paddedProducts } from './basis'
import { all, mulAdd, plusScaled } from './math'
import { clear, i32At, rowAt, scratch, setFourRows, twoWide } from './memory'
import { BLOCK, narrowRow, WIDE_ROW, wideRow, writeCorners, writePairs } from './shapes'

/** Writes x·y in f64 as product q. Products are stored path by path, in groups of `group`. */
function writeProduct(x: usize, y: usize, start: i32, count: i32, products: usize, q: i32, group: i32): void {
  const pathBytes = (<usize>group) << 3
  let out = wideRow(products, q - (q % group)) + ((<usize>(q % group)) << 3)
  for (let i = start; i < start + count; i += 4, out += 4 * pathBytes) {
    const early = f64x2.mul(twoWide(x, i), twoWide(y, i)),
      late = f64x2.mul(twoWide(x, i + 2), twoWide(y, i + 2))
    v128.store64_lane(out, early, 0)
    v128.store64_lane(out + pathBytes, early, 1)
    v128.store64_lane(out + 2 * pathBytes, late, 0)
    v128.store64_lane(out + 3 * pathBytes, late, 1)
  }
}

/** moments[q / 6][cell][pair][q % 6] = Σ over the cell's paths of pair·factor_f·factor_g, for q = f·(f + 1)/2 + g, g ≤ f. */
export function accumulateMoments(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  factors: usize,
  moments: usize,
): void {
  const pairs = basis.pairs,
    productCount = paddedProducts(basis)
  const cellBytes = <usize>pairs * 48,
    groupBytes = cellBytes * basis.cells
  const weights = scratch,
    products = wideRow(weights, pairs)
  clear(moments, groupBytes * (productCount / 6))
  clear(products, WIDE_ROW * productCount)
  for (let start = first; start < end; start += BLOCK) {
    const count = min(BLOCK, end - start)
    writePairs(basis, positions, start, count, weights, wideRow(products, productCount))
    for (let f = 0, q = 0; f < basis.factors; f++) {
      for (let g = 0; g <= f; g++) writeProduct(rowAt(factors, f), rowAt(factors, g), start, count, products, q++, 6)
    }
    for (let q = 0, group = moments; q < productCount; q += 6, group += groupBytes) {
      for (let i = 0; i < count; i++) {
        const own = wideRow(products, q) + <usize>i * 48
        const a = v128.load(own),
          b = v128.load(own, 16),
          c = v128.load(own, 32)
        let sums = group + <usize>i32At(cell, start + i) * cellBytes
        for (let weight = weights + ((<usize>i) << 3); weight < products; weight += WIDE_ROW, sums += 48) {
          const w = v128.load64_splat(weight)
          v128.store(sums, plusScaled(v128.load(sums), w, a))
          v128.store(sums, plusScaled(v128.load(sums, 16), w, b), 16)
          v128.store(sums, plusScaled(v128.load(sums, 32), w, c), 32)
        }
      }
    }
  }
}

/** sums[slice][function][f] = Σ over the slice's paths of function·factor_f·target. */
export function accumulateTarget(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  factors: usize,
  target: usize,
  sums: usize,
  slicePaths: i32,
): void {
  const corners = basis.corners,
    offsets = basis.cornerOffsets,
    width = paddedFactors(basis)
  const functionBytes = (<usize>width) << 3,
    sliceBytes = functionBytes * basis.functions
  const slice = sums + sliceBytes * (first / slicePaths)
  const weights = scratch,
    products = wideRow(narrowRow(weights, corners), 4),
    homes = basis.homes
  clear(slice, sliceBytes)
  clear(products, WIDE_ROW * width)
  for (let start = first; start < end; start += BLOCK) {
    const count = min(BLOCK, end - start)
    writeCorners(basis, positions, start, count, weights)
    for (let f = 0; f < basis.factors; f++) writeProduct(rowAt(factors, f), target, start, count, products, f, 4)
    for (let f = 0; f < width; f += 4) {
      for (let i = 0; i < count; i++) {
        const product = wideRow(products, f) + <usize>i * 32
        const a = v128.load(product),
          b = v128.load(product, 16)
        const home = slice + <usize>i32At(homes, i32At(cell, start + i)) * functionBytes + ((<usize>f) << 3)
        for (let c = 0; c < corners; c++) {
          const w = f64x2.promote_low_f32x4(v128.load32_splat(narrowRow(weights, c) + ((<usize>i) << 2)))
          const sum = home + <usize>i32At(offsets, c) * functionBytes
          v128.store(sum, plusScaled(v128.load(sum), w, a))
          v128.store(sum, plusScaled(v128.load(sum, 16), w, b), 16)
        }
      }
    }
  }
}

/** fitted[f] = Σ_function coefficients[function][f]·function(state): what multiplies each factor. */
export function evaluate(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  coefficients: usize,
  fitted: usize,
): void {
  const corners = basis.corners,
    offsets = basis.cornerOffsets,
    factors = basis.factors,
    homes = basis.homes
  const functionBytes = (<usize>paddedFactors(basis)) << 2
  for (let start = first; start < end; start += BLOCK) {
    const count = min(BLOCK, end - start)
    writeCorners(basis, positions, start, count, scratch)
    for (let f = 0; f < factors; f += 4) {
      for (let i = 0, path = start; i < count; i += 4, path += 4) {
        const home0 = <usize>i32At(homes, i32At(cell, path)) * functionBytes,
          home1 = <usize>i32At(homes, i32At(cell, path + 1)) * functionBytes
        const home2 = <usize>i32At(homes, i32At(cell, path + 2)) * functionBytes,
          home3 = <usize>i32At(homes, i32At(cell, path + 3)) * functionBytes
        let sum0 = all(0),
          sum1 = sum0,
          sum2 = sum0,
          sum3 = sum0 // four factors of one path each
        for (let c = 0; c < corners; c++) {
          const corner = coefficients + <usize>i32At(offsets, c) * functionBytes + ((<usize>f) << 2)
          const weight = narrowRow(scratch, c) + ((<usize>i) << 2)
          sum0 = mulAdd(v128.load32_splat(weight), v128.load(corner + home0), sum0)
          sum1 = mulAdd(v128.load32_splat(weight, 4), v128.load(corner + home1), sum1)
          sum2 = mulAdd(v128.load32_splat(weight, 8), v128.load(corner + home2), sum2)
          sum3 = mulAdd(v128.load32_splat(weight, 12), v128.load(corner + home3), sum3)
        }
        setFourRows(fitted + ((<usize>f) << 2), factors - f, path, sum0, sum1, sum2, sum3)
      }
    }
  }
}
