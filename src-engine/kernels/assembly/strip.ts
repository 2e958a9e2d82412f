// Many payoffs on one asset, hedged together. The factors are 1 and the asset's gain H, and payoffs go sixteen to a
// group, with SIMD across them. ../../screen/strip-fit.ts says how the three kernels make a fit.
import { Basis } from './basis'
import { all, mulAdd, plusScaled } from './math'
import { clear, f32At, f64At, four, i32At, rowAt, scratch, setF32, setF64, setFour, setI32, wide } from './memory'
import { bandRow } from './normal-equations'
import { BLOCK, narrowRow, wideRow, writeCorners } from './shapes'

const GROUP = 16
/** The bytes in a line, which holds one number for each payoff of a group, in f32 and in f64. */
const NARROW_LINE: usize = GROUP * 4
const WIDE_LINE: usize = GROUP * 8

/** transition[i][j] = Σ over the paths of function_i(state)·laterFunction_j(later state)·(1, H). */
export function accumulateTransition(
  first: i32,
  end: i32,
  basis: Basis,
  cell: usize,
  positions: usize,
  gain: usize,
  later: Basis,
  laterCell: usize,
  laterPositions: usize,
  transition: usize,
): void {
  const rowBytes = (<usize>later.functions) << 4
  const weights = scratch,
    laterWeights = wideRow(narrowRow(weights, basis.corners), 4)
  clear(transition, rowBytes * basis.functions)
  for (let start = first; start < end; start += BLOCK) {
    const count = min(BLOCK, end - start)
    writeCorners(basis, positions, start, count, weights)
    writeCorners(later, laterPositions, start, count, laterWeights)
    // Corners come in pairs along the first axis.
    for (let c = 0; c < basis.corners; c += 2) {
      for (let d = 0; d < later.corners; d += 2) {
        const corner =
          transition + <usize>i32At(basis.cornerOffsets, c) * rowBytes + ((<usize>i32At(later.cornerOffsets, d)) << 4)
        const down = <usize>i32At(basis.cornerOffsets, 1) * rowBytes,
          across = (<usize>i32At(later.cornerOffsets, 1)) << 4
        const homes = basis.homes,
          laterHomes = later.homes
        for (let i = 0, path = start; i < count; i++, path++) {
          const factors = f64x2.replace_lane(f64x2.splat(1), 1, f32At(gain, path))
          const left = f64x2.mul(factors, wide(narrowRow(laterWeights, d), i)),
            right = f64x2.mul(factors, wide(narrowRow(laterWeights, d + 1), i))
          const sums =
            corner +
            <usize>i32At(homes, i32At(cell, path)) * rowBytes +
            ((<usize>i32At(laterHomes, i32At(laterCell, path))) << 4)
          addToTwo(sums, across, wide(narrowRow(weights, c), i), left, right)
          addToTwo(sums + down, across, wide(narrowRow(weights, c + 1), i), left, right)
        }
      }
    }
  }
}

function addToTwo(sums: usize, across: usize, weight: v128, left: v128, right: v128): void {
  v128.store(sums, plusScaled(v128.load(sums), weight, left))
  v128.store(sums + across, plusScaled(v128.load(sums + across), weight, right))
}

function wideLine(lines: usize, i: i32): usize {
  return lines + <usize>i * WIDE_LINE
}

/** out = a·out + b·x, on a line. */
function mixLine(out: usize, a: f64, b: f64, x: usize): void {
  const aWide = f64x2.splat(a),
    bWide = f64x2.splat(b)
  for (let at: usize = 0; at < WIDE_LINE; at += 16)
    v128.store(out + at, plusScaled(f64x2.mul(aWide, v128.load(out + at)), bWide, v128.load(x + at)))
}

/**
 * One backward step for a group of payoffs, without a pass over the paths. `values` holds the later date's value coefficients, as
 * [function][payoff], and is overwritten with this date's. `hedges` gets this date's hedge coefficients, in f32.
 */
export function solveStrip(
  _first: i32,
  _end: i32,
  basis: Basis,
  band: usize,
  transition: usize,
  laterFunctions: i32,
  values: usize,
  hedges: usize,
): void {
  const size = 2 * basis.functions,
    bandwidth = basis.bandwidth,
    work = scratch
  clear(work, WIDE_LINE * size)
  for (let i = 0, entry = transition; i < size; i += 2) {
    for (let j = 0; j < laterFunctions; j++, entry += 16) {
      if (f64At(entry, 0) == 0) continue // most entries are 0, as a path does not move far in one interval
      mixLine(wideLine(work, i), 1, f64At(entry, 0), wideLine(values, j))
      mixLine(wideLine(work, i + 1), 1, f64At(entry, 1), wideLine(values, j))
    }
  }
  for (let i = 0; i < size; i++) {
    const row = bandRow(band, bandwidth, i),
      own = wideLine(work, i)
    for (let j = max(0, i - bandwidth + 1); j < i; j++) mixLine(own, 1, -f64At(row, j), wideLine(work, j))
    mixLine(own, f64At(row, i), 0, own)
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = bandRow(band, bandwidth, i),
      own = wideLine(work, i)
    mixLine(own, f64At(row, i), 0, own)
    for (let j = max(0, i - bandwidth + 1); j < i; j++) mixLine(wideLine(work, j), 1, -f64At(row, j), own)
  }
  for (let i = 0; i < basis.functions; i++) {
    for (let k = 0; k < GROUP; k++) {
      setF64(wideLine(values, i), k, f64At(wideLine(work, 2 * i), k))
      setF32(hedges + <usize>i * NARROW_LINE, k, <f32>f64At(wideLine(work, 2 * i + 1), k))
    }
  }
}

/** For each path in turn, and each of its dates and corners: the offset of the hedge's line, and function·H. */
function writeTerms(first: i32, end: i32, basis: Basis, dates: i32, rows: usize, terms: usize): void {
  const corners = basis.corners,
    homes = basis.homes,
    pathBytes = (<usize>(dates * corners)) << 3
  for (let start = first; start < end; start += BLOCK) {
    const count = min(BLOCK, end - start)
    for (let date = 0; date < dates; date++) {
      const cell = rowAt(rows, 3 * date),
        gain = rowAt(rows, 3 * date + 2)
      writeCorners(basis, rowAt(rows, 3 * date + 1), start, count, scratch)
      for (let c = 0; c < corners; c++) {
        const line = date * basis.functions + i32At(basis.cornerOffsets, c)
        let term = terms + <usize>(start - first) * pathBytes + ((<usize>(date * corners + c)) << 3)
        for (let i = 0; i < count; i++, term += pathBytes) {
          setI32(term, 0, (line + i32At(homes, i32At(cell, start + i))) * <i32>NARROW_LINE)
          setF32(term, 1, f32At(narrowRow(scratch, c), i) * f32At(gain, start + i))
        }
      }
    }
  }
}

/** One path's Σ weight·line over its terms, for a group. */
function sumTerms(from: usize, to: usize, hedges: usize, out: usize): void {
  let a = all(0),
    b = a,
    c = a,
    d = a
  for (let term = from; term < to; term += 8) {
    const line = hedges + <usize>i32At(term, 0),
      weight = v128.load32_splat(term, 4)
    a = mulAdd(weight, v128.load(line), a)
    b = mulAdd(weight, v128.load(line, 16), b)
    c = mulAdd(weight, v128.load(line, 32), c)
    d = mulAdd(weight, v128.load(line, 48), d)
  }
  v128.store(out, a)
  v128.store(out, b, 16)
  v128.store(out, c, 32)
  v128.store(out, d, 48)
}

/**
 * out[payoff] −= Σ over the dates of φ(state)·H. `rows` holds each date's cell, positions and H, and `hedges` is
 * [group][date][function][payoff]. Taking several dates at once saves a pass over `out` for each.
 */
export function subtractHedgeGains(
  first: i32,
  end: i32,
  basis: Basis,
  dates: i32,
  rows: usize,
  hedges: usize,
  groupBytes: usize,
  payoffs: i32,
  out: usize,
): void {
  const paths = end - first,
    pathBytes = (<usize>(dates * basis.corners)) << 3
  const sums = wideRow(narrowRow(scratch, basis.corners), 4),
    terms = sums + NARROW_LINE * (paths + 3)
  writeTerms(first, end, basis, dates, rows, terms)
  for (let lowest = 0, own = hedges; lowest < payoffs; lowest += GROUP, own += groupBytes) {
    for (let i = 0, from = terms; i < paths; i++, from += pathBytes)
      sumTerms(from, from + pathBytes, own, sums + NARROW_LINE * i)
    for (let k = 0; k < min(GROUP, payoffs - lowest); k++) {
      const row = rowAt(out, lowest + k)
      for (let i = first, sum = sums + ((<usize>k) << 2); i < end; i += 4, sum += 4 * NARROW_LINE)
        setFour(row, i, f32x4.sub(four(row, i), column(sum)))
    }
  }
}

/** One payoff's number from each of four lines. */
function column(at: usize): v128 {
  const two = v128.load32_lane(at + NARROW_LINE, v128.load32_zero(at), 1)
  return v128.load32_lane(at + 3 * NARROW_LINE, v128.load32_lane(at + 2 * NARROW_LINE, two, 2), 3)
}
