import { negated } from '../numerics/arrays.ts'
import type { TensorBasis } from './basis.ts'
import type { Layout } from './layout.ts'

/**
 * When to exercise: the fitted value of continuing, discounted to today, on each date on which exercise can be optimal.
 * Its layout lists those dates only, and its coefficients have no hedges.
 */
export type ExerciseRule = Pick<Policy, 'layout' | 'knots' | 'coefficients'>

/** The fitted value and hedge functions of every hedge date, as plain data. */
export interface Policy {
  layout: Layout
  /** 1 for a seller, who owes the product's payments; −1 for a buyer, who owes their negative. */
  sign: number
  /** [date][axis][node], in the axis's own unit. */
  knots: Float32Array
  /** [date][basis function][factor, as the layout orders them]. Values are discounted to today; hedges are units × today's spot. */
  coefficients: Float32Array
  /** For a contract that can be exercised early. Both sides have the same rule. */
  exercise?: ExerciseRule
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

/** One side of a trade with its policy and in-sample P&L, per unit of the contract. */
export interface HedgedSide {
  policy: Policy
  /** The premium that the side must receive today to break even on average. For a buyer it is minus the price paid. */
  charge: number
  /** The side's P&L on each path, given that premium. */
  pnl: Float32Array
}

/**
 * Negates a side's policy and P&L. With no trading costs and a symmetric objective, this is the buyer's optimal hedge.
 */
export const mirrored = ({ policy, charge, pnl }: HedgedSide): HedgedSide => ({
  policy: { ...policy, sign: -policy.sign, coefficients: negated(policy.coefficients) },
  charge: 0 - charge,
  pnl: negated(pnl),
})
