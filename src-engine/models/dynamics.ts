import type { Call, Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'

/** What a model needs to know about the simulation of its asset. */
export interface ModelContext {
  space: Workspace
  /** The length of a step, in years. */
  stepYears: number
  /** The asset's index, which is also the number of its first noise source. Its k-th extra one is `source + k·assets`. */
  source: number
  /** The number of assets in the market. */
  assets: number
}

/** How one asset moves, as kernel calls for the simulator to run. */
export interface Dynamics {
  /** The rows of state that the model carries beside the spot, filled with today's values. */
  state: Row[]
  /** The row of `state` that holds the next step's variance, per step, if there is one. */
  variance?: Row
  /** The number of standard normal draws that each step needs. The k-th draws of all assets are correlated with one another. */
  noises: number
  /** The indices of the draws that only the first step uses. */
  firstStepOnly?: number[]
  /** Calls that transform the normal draws in place. They run each time four steps' noise has been drawn. */
  shapeNoise?: Call[]
  /** The indices of the assets that share a draw with this one. It is simulated for as long as any of them is. */
  movesWith?: number[]
  /** Advances every path from `step` to the next, and updates `state` in place. Spots are relative to today's. */
  step(step: number, spotFrom: Row, spotTo: Row): Call
}
