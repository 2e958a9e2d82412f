import { copy, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import type { Simulator } from '../models/simulator.ts'
import { range } from '../numerics/arrays.ts'
import type { Follower, HedgeDate } from './follower.ts'

/** The most memory that stored dates may take before they are simulated twice instead. */
export const TAPE_BUDGET_BYTES = 640 * 2 ** 20

/** Keeps a copy of the present. Calling the result goes back to it. */
function checkpoint(space: Workspace, simulator: Simulator, follower: Follower): () => void {
  const { step, spots, variances = [] } = simulator.now
  const live = [...spots, ...variances.filter((row) => row !== undefined), ...simulator.memory, ...follower.memory]
  const saved = live.map((row): Row => space.floats(row))
  return () => {
    simulator.rewindTo(step)
    space.run(live.map((row, i) => copy(row, saved[i])))
  }
}

/**
 * The paths at the given steps, in stretches, the last stretch first. Each is in order of time, and ends on the step
 * that the one before it began with. Paths that fit the budget make one stretch. Longer ones are simulated once to
 * leave checkpoints, and again stretch by stretch, with the same result.
 */
export function* playBackward(
  space: Workspace,
  simulator: Simulator,
  follower: Follower,
  steps: readonly number[],
  budgetBytes = TAPE_BUDGET_BYTES,
): Generator<HedgeDate[]> {
  const intervals = steps.length - 1
  const first = follower.blankDate()
  const rows = [
    first.spots,
    Object.values(first.volatilities),
    Object.values(first.own),
    first.paid ? [first.paid] : [],
  ].flat().length
  // Under about √n intervals a stretch, the checkpoints would take more room than they save.
  const longest = Math.max(Math.floor(budgetBytes / (space.rowBytes * rows)), Math.ceil(Math.sqrt(2 * intervals)))
  const length = Math.ceil(intervals / Math.ceil(intervals / longest))
  const storage = [first, ...range(length).map(() => follower.blankDate())]

  /** Simulates from the first of the steps to the last, and records each of them if asked to. */
  function play(stretch: readonly number[], recording: boolean): void {
    let date = 0
    for (const now of simulator.walk(stretch.at(-1)!)) {
      if (now.step > stretch[0]) follower.observe(now)
      if (recording && now.step === stretch[date]) space.run(follower.record(now, storage[date++]))
    }
  }

  const stretches = range(Math.ceil(intervals / length)).map((i) => steps.slice(i * length, (i + 1) * length + 1))
  const rewinds = stretches.slice(0, -1).map((stretch) => {
    const rewind = checkpoint(space, simulator, follower)
    play(stretch, false)
    return rewind
  })
  for (let i = stretches.length - 1; i >= 0; i--) {
    rewinds[i]?.()
    play(stretches[i], true)
    yield storage.slice(0, stretches[i].length)
  }
}
