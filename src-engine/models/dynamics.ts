import { z } from 'zod'
import { decimal } from '../base/decimal.ts'
import type { Call, Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'

export const volatility = decimal(0.001, 5)

/** What every model has: the drift of the price, without dividends, and its long-run volatility. */
export const driftAndVol = { mu: decimal(-2, 2), vol: volatility }

/** For a model whose other parameters make sense only on the steps of its history. */
export const fittedStepsPerYear = z.int().min(1)

/** Where an asset stands in a simulation. Its k-th further noise is source `source + k·assets`. */
export interface ModelContext {
  space: Workspace
  stepYears: number
  source: number
  assets: number
}

/** How one asset moves, in the form that the simulator runs. */
export interface Dynamics {
  /** The rows that the model carries beside the spot, at today's values. */
  state: Row[]
  /** Which of them is the next step's variance, if one is. */
  variance?: Row
  /** Normal noises that it needs on each step. The k-th noises of all assets are correlated with one another. */
  noises: number
  /** Those of them that only the first step uses. */
  firstStepOnly?: number[]
  /** Runs after each draw of four steps' noise. */
  shapeNoise?: Call[]
  /** Moves every path on from `step`, updating `state` in place. */
  step(step: number, spotFrom: Row, spotTo: Row): Call
}
