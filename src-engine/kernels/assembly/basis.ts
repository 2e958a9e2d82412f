/** The index tables of a tensor basis. ../../ohmc/basis.ts writes them, in this order. */
@unmanaged
export class Basis {
  /** The number of continuous axes. Flags are not counted, because they only select the cell. */
  axes: i32
  /** For each axis, the number of functions at a node: 1 for tents, or 2 for Hermite cubics, a value and a slope. */
  orders: usize
  functions: i32
  /** A cell has the number of its lowest node. `homes` gives the index of each cell's first basis function. */
  cells: i32
  homes: usize
  /** The number of regressors that each basis function multiplies. */
  factors: i32
  /** The number of basis functions that are non-zero in a cell, and each one's offset from the cell's first. */
  corners: i32
  cornerOffsets: usize
  /** The number of distinct products of two of a cell's functions, and the product's index for each (corner, corner). */
  pairs: i32
  pairOfCorners: usize
  /** The number of entries in a row of the banded matrix, the diagonal included. */
  bandwidth: i32
  /** Pairs of functions whose difference in coefficients is penalised, higher index first. A function paired with itself is shrunk to 0. */
  ties: i32
  tied: usize
}

/** A function's coefficients are padded to whole vectors of four. */
export function paddedFactors(basis: Basis): i32 {
  return (basis.factors + 3) & ~3
}

/** The products of two factors are padded to whole groups of six. */
export function paddedProducts(basis: Basis): i32 {
  return (((basis.factors * (basis.factors + 1)) / 2 + 5) / 6) * 6
}
