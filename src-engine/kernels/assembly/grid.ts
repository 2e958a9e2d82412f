import { all, clamp } from './math'
import { clear, f32At, f64At, four, i32At, scratch, setF32, setFour, setI32 } from './memory'

const BINS = 4096
/** Enough paths to put about 30 beyond the outermost inner knot. */
const HISTOGRAM_PATHS = 65536
const SCALE_PATHS = 1024

/**
 * Puts knots at the given probability levels of x, the first at its minimum and the last at its maximum.
 * Quantiles are read off a histogram of z/(1 + |z|), z being x standardised, which suits any tail.
 */
export function placeKnots(first: i32, end: i32, x: usize, levels: usize, nodes: i32, knots: usize): void {
  let lows = all(f32At(x, first)),
    highs = lows
  for (let i = first; i < end; i += 4) {
    lows = f32x4.pmin(lows, four(x, i))
    highs = f32x4.pmax(highs, four(x, i))
  }
  v128.store(scratch, lows)
  v128.store(scratch, highs, 16)
  let lowest = f32At(scratch, 0),
    highest = lowest
  for (let lane = 0; lane < 8; lane++) {
    lowest = min(lowest, f32At(scratch, lane))
    highest = max(highest, f32At(scratch, lane))
  }

  const few = min(end - first, SCALE_PATHS)
  let centre: f64 = 0,
    scale: f64 = 1e-6 * (highest - lowest) + 1e-20
  for (let i = 0; i < few; i++) centre += <f64>f32At(x, first + i) / few
  for (let i = 0; i < few; i++) scale += abs(f32At(x, first + i) - centre) / few

  const counted = min(end - first, HISTOGRAM_PATHS),
    counts = scratch
  clear(counts, BINS * 4 + 16)
  for (let i = first; i < first + counted; i += 4) {
    const offset = f32x4.sub(four(x, i), all(<f32>centre))
    const squashed = f32x4.div(offset, f32x4.add(all(<f32>scale), f32x4.abs(offset)))
    const bins = i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.add(squashed, all(1)), all(<f32>BINS / 2)))
    tally(counts, i32x4.extract_lane(bins, 0))
    tally(counts, i32x4.extract_lane(bins, 1))
    tally(counts, i32x4.extract_lane(bins, 2))
    tally(counts, i32x4.extract_lane(bins, 3))
  }

  let bin = 0,
    below = 0
  for (let node = 1; node < nodes - 1; node++) {
    const wanted = f64At(levels, node) * counted
    while (below + i32At(counts, bin) < wanted) below += i32At(counts, bin++)
    const squashed = min((bin + (wanted - below) / i32At(counts, bin)) / (BINS / 2) - 1, 1 - 1e-9)
    setF32(knots, node, min(max(<f32>(centre + (scale * squashed) / (1 - abs(squashed))), lowest), highest))
  }
  setF32(knots, 0, lowest)
  setF32(knots, nodes - 1, highest)
}

function tally(counts: usize, bin: i32): void {
  setI32(counts, bin, i32At(counts, bin) + 1)
}

/**
 * Finds each path's interval j among the knots of one axis, and its position in it from 0 to 1.
 * Beyond the outer knots the position stops at 0 or 1, so fitted functions extend flat.
 * Axes fold into one index: cell ← cell·earlierWeight + j, with a weight of 0 on the first axis and `nodes` after.
 */
export function locate(
  first: i32,
  end: i32,
  x: usize,
  knots: usize,
  nodes: i32,
  earlierWeight: i32,
  cell: usize,
  position: usize,
): void {
  for (let i = first; i < end; i += 16) {
    const x0 = four(x, i),
      x1 = four(x, i + 4),
      x2 = four(x, i + 8),
      x3 = four(x, i + 12)
    let j0 = i32x4.splat(0),
      j1 = j0,
      j2 = j0,
      j3 = j0
    for (let node = 1; node < nodes - 1; node++) {
      const knot = v128.load32_splat(knots + ((<usize>node) << 2))
      j0 = i32x4.sub(j0, f32x4.lt(knot, x0)) // a true comparison is −1
      j1 = i32x4.sub(j1, f32x4.lt(knot, x1))
      j2 = i32x4.sub(j2, f32x4.lt(knot, x2))
      j3 = i32x4.sub(j3, f32x4.lt(knot, x3))
    }
    storeLocation(i, x0, j0, knots, earlierWeight, cell, position)
    storeLocation(i + 4, x1, j1, knots, earlierWeight, cell, position)
    storeLocation(i + 8, x2, j2, knots, earlierWeight, cell, position)
    storeLocation(i + 12, x3, j3, knots, earlierWeight, cell, position)
  }
}

function storeLocation(i: i32, x: v128, j: v128, knots: usize, earlierWeight: i32, cell: usize, position: usize): void {
  const ends01 = twoIntervals(knots, i32x4.extract_lane(j, 0), i32x4.extract_lane(j, 1))
  const ends23 = twoIntervals(knots, i32x4.extract_lane(j, 2), i32x4.extract_lane(j, 3))
  const left = v128.shuffle<f32>(ends01, ends23, 0, 2, 4, 6),
    right = v128.shuffle<f32>(ends01, ends23, 1, 3, 5, 7)
  const width = f32x4.pmax(f32x4.sub(right, left), all(1e-20))
  setFour(position, i, clamp(f32x4.div(f32x4.sub(x, left), width), all(0), all(1)))
  setFour(cell, i, i32x4.add(i32x4.mul(four(cell, i), i32x4.splat(earlierWeight)), j))
}

/** The left and right knots of intervals a and b. */
function twoIntervals(knots: usize, a: i32, b: i32): v128 {
  return v128.load64_lane(knots + ((<usize>b) << 2), v128.load64_zero(knots + ((<usize>a) << 2)), 1)
}
