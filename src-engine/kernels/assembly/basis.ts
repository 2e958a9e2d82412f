import { i32At } from './memory'

/** The index tables of a tensor basis. ../../ohmc/basis.ts writes them, in this order. */
@unmanaged
export class Basis {
  axes: i32
  /** Basis functions in all. A cell is named by its first one. */
  functions: i32
  /** Regressors that each basis function multiplies: 1 for the value, then each hedge's gain. */
  factors: i32
  /** Basis functions that are not zero in a cell, and how far each lies from the cell's first. */
  corners: i32
  cornerOffsets: usize
  /** Distinct products of two of a cell's functions, and which one each (corner, corner) gives. */
  pairs: i32
  pairOfCorners: usize
  /** Entries in a row of the banded matrix, the diagonal included. */
  bandwidth: i32
  /** The smoothing penalty's lower triangle, as (function, function, integer weight). */
  penaltyEntries: i32
  penalty: usize
}

export function lastCell(basis: Basis): i32 {
  return basis.functions - 1 - i32At(basis.cornerOffsets, basis.corners - 1)
}

/** A function's coefficients are padded to whole vectors of four. */
export function paddedFactors(basis: Basis): i32 {
  return (basis.factors + 3) & ~3
}

/** The products of two factors are padded to whole groups of six. */
export function paddedProducts(basis: Basis): i32 {
  return (((basis.factors * (basis.factors + 1)) / 2 + 5) / 6) * 6
}
