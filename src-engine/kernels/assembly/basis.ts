/** The index tables of a tensor basis. ../../ohmc/basis.ts writes them, in this order. */
@unmanaged
export class Basis {
  /** Flags are not among them: they only choose the cell. */
  axes: i32
  /** For each axis, its functions at a node: 1 for tents, or 2 for Hermite cubics, a value and a slope. */
  orders: usize
  functions: i32
  /** Cells are numbered as their lowest nodes are. `homes` gives each one's first basis function. */
  cells: i32
  homes: usize
  /** Regressors that each basis function multiplies. */
  factors: i32
  /** Basis functions that are not zero in a cell, and how far each lies from the cell's first. */
  corners: i32
  cornerOffsets: usize
  /** Distinct products of two of a cell's functions, and which one each (corner, corner) gives. */
  pairs: i32
  pairOfCorners: usize
  /** Entries in a row of the banded matrix, the diagonal included. */
  bandwidth: i32
  /** Pairs of functions whose coefficients are tied together, the later first. One paired with itself is tied to zero. */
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
