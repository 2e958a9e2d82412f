import type { TensorBasis } from './basis.ts'
import type { Layout } from './layout.ts'

/** The fitted value and hedge functions of every hedge date, as plain data. */
export interface Policy {
  layout: Layout
  /** [date][axis][node], in the axis's own unit. */
  knots: Float32Array
  /** [date][basis function][value, then each asset's hedge]. Values are discounted to today; hedges are units × today's spot. */
  coefficients: Float32Array
}

export function emptyPolicy(layout: Layout, basis: TensorBasis): Policy {
  const dates = layout.steps.length - 1
  return {
    layout,
    knots: new Float32Array(dates * basis.knotCount),
    coefficients: new Float32Array(dates * basis.coefficientCount),
  }
}
