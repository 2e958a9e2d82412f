// The basis functions that are not zero in each path's cell, for a block of paths, as rows in scratch.
// `positions` holds three rows for each axis: the position u in the cell, and for a cubic axis its two slope scales.
import { Basis } from './basis'
import { all } from './math'
import { four, i32At, rowAt, setFour, twoWide } from './memory'

export const BLOCK = 128
export const WIDE_ROW: usize = BLOCK * 8
export const NARROW_ROW: usize = BLOCK * 4

export function wideRow(rows: usize, r: i32): usize {
  return rows + <usize>r * WIDE_ROW
}
export function narrowRow(rows: usize, r: i32): usize {
  return rows + <usize>r * NARROW_ROW
}
export function two(row: usize, i: i32): v128 {
  return v128.load(row + ((<usize>i) << 3))
}
export function setTwo(row: usize, i: i32, x: v128): void {
  v128.store(row + ((<usize>i) << 3), x)
}

/** One axis's functions, in f64 rows: 1 − u and u; or the Hermite cubics, as left value and slope, right value and slope. */
function writeAxis(cubic: bool, positions: usize, axis: i32, start: i32, count: i32, rows: usize): void {
  const one = f64x2.splat(1)
  for (let i = 0; i < count; i += 2) {
    const u = twoWide(rowAt(positions, 3 * axis), start + i),
      rest = f64x2.sub(one, u)
    if (cubic) {
      const bump = f64x2.mul(u, rest),
        right = f64x2.add(u, f64x2.mul(bump, f64x2.sub(u, rest)))
      setTwo(rows, i, f64x2.sub(one, right))
      setTwo(wideRow(rows, 1), i, f64x2.mul(f64x2.mul(bump, rest), twoWide(rowAt(positions, 3 * axis + 1), start + i)))
      setTwo(wideRow(rows, 2), i, right)
      setTwo(
        wideRow(rows, 3),
        i,
        f64x2.mul(f64x2.mul(bump, f64x2.neg(u)), twoWide(rowAt(positions, 3 * axis + 2), start + i)),
      )
    } else {
      setTwo(rows, i, rest)
      setTwo(wideRow(rows, 1), i, u)
    }
  }
}

/** Row c holds corner c's basis function, in f32: a product of one function from each axis, the first varying fastest. It also uses the four wide rows after them. */
export function writeCorners(basis: Basis, positions: usize, start: i32, count: i32, rows: usize): void {
  const own = narrowRow(rows, basis.corners)
  for (let i = 0; i < count; i += 4) setFour(rows, i, all(1))
  for (let axis = 0, built = 1; axis < basis.axes; built *= 2 * i32At(basis.orders, axis++)) {
    const cubic = i32At(basis.orders, axis) == 2,
      position = rowAt(positions, 3 * axis)
    if (cubic) writeAxis(true, positions, axis, start, (count + 3) & ~3, own)
    for (let r = 0; r < built; r++) {
      const earlier = narrowRow(rows, r)
      for (let k = cubic ? 3 : -1; k >= 0; k--) {
        for (let i = 0; i < count; i += 4) {
          const low = f32x4.demote_f64x2_zero(two(wideRow(own, k), i)),
            high = f32x4.demote_f64x2_zero(two(wideRow(own, k), i + 2))
          setFour(narrowRow(rows, k * built + r), i, f32x4.mul(four(earlier, i), v128.shuffle<f64>(low, high, 0, 2)))
        }
      }
      // Tents need no rows of their own: each existing row is split into shares 1 − u and u.
      for (let i = 0, right = narrowRow(rows, built + r); i < count && !cubic; i += 4) {
        const whole = four(earlier, i),
          share = f32x4.mul(whole, four(position, start + i))
        setFour(earlier, i, f32x4.sub(whole, share))
        setFour(right, i, share)
      }
    }
  }
}

/** Row p holds pair p, in f64. On one axis, functions a ≥ b make pair a·(a + 1)/2 + b; the first axis varies fastest. */
export function writePairs(basis: Basis, positions: usize, start: i32, count: i32, rows: usize, spare: usize): void {
  for (let i = 0; i < count; i += 2) setTwo(rows, i, f64x2.splat(1))
  for (let axis = 0, built = 1; axis < basis.axes; axis++) {
    const functions = 2 * i32At(basis.orders, axis),
      pairs = (functions * (functions + 1)) / 2
    writeAxis(functions == 4, positions, axis, start, count, spare)
    // In reverse order, so that the rows built so far are overwritten last.
    for (let a = functions - 1, pair = pairs - 1; a >= 0; a--) {
      for (let b = a; b >= 0; b--, pair--) {
        for (let r = 0; r < built; r++) {
          const earlier = wideRow(rows, r),
            out = wideRow(rows, pair * built + r),
            x = wideRow(spare, a),
            y = wideRow(spare, b)
          for (let i = 0; i < count; i += 2) setTwo(out, i, f64x2.mul(two(earlier, i), f64x2.mul(two(x, i), two(y, i))))
        }
      }
    }
    built *= pairs
  }
}
