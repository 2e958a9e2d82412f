import { negated } from '../numerics/arrays.ts'
import type { TensorBasis } from './basis.ts'
import type { Layout } from './layout.ts'

/** The fitted value and hedge functions of every hedge date, as plain data. */
export interface Policy {
  layout: Layout
  /** 1 for a seller, who owes the product's payments; −1 for a buyer, who owes their negative. */
  sign: number
  /** [date][axis][node], in the axis's own unit. */
  knots: Float32Array
  /** [date][basis function][factor, as the layout orders them]. Values are discounted to today; hedges are units × today's spot. */
  coefficients: Float32Array
}

export function emptyPolicy(layout: Layout, basis: TensorBasis, sign: number): Policy {
  const dates = layout.steps.length - 1
  return {
    layout,
    sign,
    knots: new Float32Array(dates * basis.knotCount),
    coefficients: new Float32Array(dates * basis.coefficientCount),
  }
}

/** One side of a trade under its policy, on the paths that it was fitted to. */
export interface HedgedSide {
  policy: Policy
  /** What the side must receive today to break even on average. A buyer's is the negative of its price. */
  charge: number
  /** Its own P&L on each path, at that charge. */
  pnl: Float32Array
}

/** The other side of the same hedge. Without costs or an uneven objective, that is the buyer's best. */
export const mirrored = ({ policy, charge, pnl }: HedgedSide): HedgedSide => ({
  policy: { ...policy, sign: -policy.sign, coefficients: negated(policy.coefficients) },
  charge: 0 - charge,
  pnl: negated(pnl),
})
