import type { Call, Row } from '../kernels/calls.ts'

/** How one asset moves, in the form that the simulator runs. */
export interface Dynamics {
  /** Today's value of each variable that the model carries beside the spot. The first is the next step's variance. */
  startingState: number[]
  /** Moves every path on from `step`, updating `state` in place. `source` names the asset's correlated noise. */
  step(rows: { source: number; step: number; spotFrom: Row; spotTo: Row; state: Row[] }): Call
}
