import { all, clamp, smallIndex } from './math'
import { clear, f32At, f64At, four, i32At, scratch, setF32, setFour, setI32, twoIntervals } from './memory'

const BINS = 4096
/** Enough paths to put about 30 beyond the outermost inner knot. */
const HISTOGRAM_PATHS = 65536
const SCALE_PATHS = 1024
/** With up to this many nodes, comparing with every knot is the quickest search. */
const FEW_NODES = 12

/**
 * Puts knots at the given probability levels of x over the live paths, the first at its minimum and the last at its
 * maximum. Quantiles are read off a histogram of z/(1 + |z|), z being x standardised, which suits any tail.
 */
export function placeKnots(first: i32, end: i32, x: usize, live: usize, levels: usize, nodes: i32, knots: usize): void {
  let lows = all(Infinity),
    highs = all(-Infinity)
  for (let i = first; i < end; i += 4) {
    const orNaN = v128.or(four(x, i), f32x4.eq(four(live, i), all(0))) // pmin and pmax ignore the NaN
    lows = f32x4.pmin(lows, orNaN)
    highs = f32x4.pmax(highs, orNaN)
  }
  v128.store(scratch, lows)
  v128.store(scratch, highs, 16)
  let lowest: f32 = Infinity,
    highest: f32 = -Infinity
  for (let lane = 0; lane < 4; lane++) {
    lowest = min(lowest, f32At(scratch, lane))
    highest = max(highest, f32At(scratch, 4 + lane))
  }
  for (let node = 0; node < nodes; node++) setF32(knots, node, lowest > highest ? 0 : node == 0 ? lowest : highest)
  if (lowest >= highest) return

  const sample = scratch + BINS * 8
  let count = 0
  for (let i = first; i < end && count < HISTOGRAM_PATHS; i += 4) {
    if (i + 4 <= end && i32x4.all_true(four(live, i))) {
      setFour(sample, count, four(x, i))
      count += 4
      continue
    }
    for (let path = i; path < min(i + 4, end); path++) {
      setF32(sample, count, f32At(x, path))
      count += <i32>(f32At(live, path) > 0)
    }
  }
  if (count < 4) return
  count &= ~3

  const few = min(count, SCALE_PATHS)
  let centre: f64 = 0,
    scale: f64 = 1e-6 * (highest - lowest)
  for (let i = 0; i < few; i++) centre += <f64>f32At(sample, i) / few
  for (let i = 0; i < few; i++) scale += abs(f32At(sample, i) - centre) / few

  const counts = scratch
  clear(counts, BINS * 4 + 16)
  for (let i = 0; i < count; i += 4) {
    const offset = f32x4.sub(four(sample, i), all(<f32>centre))
    const squashed = f32x4.div(offset, f32x4.add(all(<f32>scale), f32x4.abs(offset)))
    const bins = smallIndex(f32x4.mul(f32x4.add(squashed, all(1)), all(<f32>BINS / 2)))
    tally(counts, i32x4.extract_lane(bins, 0))
    tally(counts, i32x4.extract_lane(bins, 1))
    tally(counts, i32x4.extract_lane(bins, 2))
    tally(counts, i32x4.extract_lane(bins, 3))
  }

  let bin = 0,
    below = 0
  for (let node = 1; node < nodes - 1; node++) {
    const wanted = f64At(levels, node) * count
    while (below + i32At(counts, bin) < wanted) below += i32At(counts, bin++)
    const squashed = min((bin + (wanted - below) / i32At(counts, bin)) / (BINS / 2) - 1, 1 - 1e-9)
    setF32(knots, node, min(max(<f32>(centre + (scale * squashed) / (1 - abs(squashed))), lowest), highest))
  }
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
  // The inner knots, padded to whole groups of four. With many knots, a path finds its group first, and then its place in it.
  const inner = scratch,
    stride = nodes > FEW_NODES ? 4 : 1
  for (let k = 0; k < nodes + 2; k++) setF32(inner, k, k < nodes - 2 ? f32At(knots, k + 1) : Infinity)
  for (let i = first; i < end; i += 16) {
    const x0 = four(x, i),
      x1 = four(x, i + 4),
      x2 = four(x, i + 8),
      x3 = four(x, i + 12)
    let j0 = i32x4.splat(0),
      j1 = j0,
      j2 = j0,
      j3 = j0
    for (let k = stride - 1; k < nodes - 2; k += stride) {
      const knot = v128.load32_splat(inner + ((<usize>k) << 2))
      j0 = countIfPast(j0, knot, x0)
      j1 = countIfPast(j1, knot, x1)
      j2 = countIfPast(j2, knot, x2)
      j3 = countIfPast(j3, knot, x3)
    }
    if (stride > 1) {
      j0 = withinGroup(inner, j0, x0)
      j1 = withinGroup(inner, j1, x1)
      j2 = withinGroup(inner, j2, x2)
      j3 = withinGroup(inner, j3, x3)
    }
    storeLocation(i, x0, j0, knots, earlierWeight, cell, position)
    storeLocation(i + 4, x1, j1, knots, earlierWeight, cell, position)
    storeLocation(i + 8, x2, j2, knots, earlierWeight, cell, position)
    storeLocation(i + 12, x3, j3, knots, earlierWeight, cell, position)
  }
}

function countIfPast(count: v128, knot: v128, x: v128): v128 {
  return i32x4.sub(count, f32x4.lt(knot, x)) // a true comparison is −1
}

/** The count of knots below x, from the count of whole groups below it. */
function withinGroup(knots: usize, groups: v128, x: v128): v128 {
  const j = i32x4.shl(groups, 2)
  const path0 = four(knots, i32x4.extract_lane(j, 0)),
    path1 = four(knots, i32x4.extract_lane(j, 1)),
    path2 = four(knots, i32x4.extract_lane(j, 2)),
    path3 = four(knots, i32x4.extract_lane(j, 3))
  const low01 = v128.shuffle<f32>(path0, path1, 0, 4, 1, 5),
    low23 = v128.shuffle<f32>(path2, path3, 0, 4, 1, 5)
  const high01 = v128.shuffle<f32>(path0, path1, 2, 6, 3, 7),
    high23 = v128.shuffle<f32>(path2, path3, 2, 6, 3, 7)
  const pastFirst = countIfPast(j, v128.shuffle<f64>(low01, low23, 0, 2), x)
  const pastSecond = countIfPast(pastFirst, v128.shuffle<f64>(low01, low23, 1, 3), x)
  return countIfPast(pastSecond, v128.shuffle<f64>(high01, high23, 0, 2), x)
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

/** Folds a flag into the cells' index: cell ← 2·cell + [flag > 0]. */
export function splitCells(first: i32, end: i32, flag: usize, cell: usize): void {
  for (let i = first; i < end; i += 4) setFour(cell, i, countIfPast(i32x4.shl(four(cell, i), 1), all(0), four(flag, i)))
}

/**
 * For a cubic axis: the width of each path's interval, divided by the mean interval width at its left node and at its right node.
 * A node's slope coefficient is in units of that mean, so that both its intervals see the same slope in x.
 */
export function scaleSlopes(first: i32, end: i32, x: usize, knots: usize, nodes: i32, left: usize, right: usize): void {
  for (let i = first; i < end; i++) {
    let j = 0
    while (j < nodes - 2 && f32At(knots, j + 1) < f32At(x, i)) j++
    const twice = (f32At(knots, j + 1) - f32At(knots, j)) * 2
    setF32(left, i, twice / max<f32>(f32At(knots, j + 1) - f32At(knots, max(j - 1, 0)), 1e-20))
    setF32(right, i, twice / max<f32>(f32At(knots, min(j + 2, nodes - 1)) - f32At(knots, j), 1e-20))
  }
}
