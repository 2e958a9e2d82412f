import { copy, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { range } from '../numerics/arrays.ts'
import type { Simulator, Snapshot } from '../simulation/simulator.ts'
import type { HedgeDate, TrackedContract } from './contract-state.ts'

export interface CheckpointOptions {
  /** The memory for the stored hedge dates of one segment, in bytes. */
  budgetBytes?: number
  /** Called once for each step from today, in order, before the first segment is yielded. */
  watch?: (now: Snapshot) => void
}

/** Allocates a copy of the simulator's and the contract's state, with functions to save and restore it. */
function checkpoint(space: Workspace, simulator: Simulator, contractState: TrackedContract) {
  function live(): Row[] {
    const { spots, variances = [] } = simulator.now
    return [...spots, ...variances.filter((row) => row !== undefined), ...simulator.memory, ...contractState.memory]
  }
  const saved = live().map(() => space.blankRow())
  return {
    save: () => space.run(live().map((row, i) => copy(saved[i], row))),
    restore(step: number): void {
      simulator.rewindTo(step)
      space.run(live().map((row, i) => copy(row, saved[i])))
    },
  }
}

/**
 * Yields the paths at the given steps in segments, the last segment first. Each segment is in time order, and ends on
 * the step where the previously yielded one begins. Paths that fit the memory budget form one segment. Longer ones are
 * simulated once to save checkpoints, and then again segment by segment, which gives identical results.
 */
export function* playBackward(
  space: Workspace,
  simulator: Simulator,
  contractState: TrackedContract,
  steps: readonly number[],
  { budgetBytes = space.budgetBytes, watch }: CheckpointOptions = {},
): Generator<HedgeDate[]> {
  const intervals = steps.length - 1
  const first = contractState.blankDate()
  const rows = [
    [...new Set([...first.spots, ...first.levels])],
    Object.values(first.volatilities),
    Object.values(first.own),
    [first.paid, first.settled].filter((row) => row !== undefined),
    first.gains ?? [],
  ].flat().length
  // With fewer than about √n intervals per segment, the checkpoints would use more memory than they save.
  const longest = Math.max(Math.floor(budgetBytes / (space.rowBytes * rows)), Math.ceil(Math.sqrt(2 * intervals)))
  const length = Math.min(longest, intervals)
  const storage = [first, ...range(length).map(() => contractState.blankDate())]

  let watched = -1
  /** Simulates one segment, and stores the state on each of its steps if `recording` is true. */
  function play(segment: readonly number[], recording: boolean): void {
    let date = 0
    for (const now of simulator.queueWalk(segment.at(-1)!)) {
      if (now.step > segment[0]) contractState.observe(now)
      if (now.step > watched) watch?.(now)
      watched = Math.max(watched, now.step)
      if (recording && now.step === segment[date]) contractState.record(now, storage[date++])
    }
    space.flush()
  }

  // The last segment is simulated only once, so it has the full length, and the first takes the remainder.
  const segments = range(Math.ceil(intervals / length))
    .map((i) => steps.slice(Math.max(0, intervals - (i + 1) * length), intervals - i * length + 1))
    .reverse()
  const checkpoints = segments.slice(0, -1).map(() => checkpoint(space, simulator, contractState))
  checkpoints.forEach(({ save }, i) => {
    save()
    play(segments[i], false)
  })
  for (let i = segments.length - 1; i >= 0; i--) {
    checkpoints[i]?.restore(segments[i][0])
    play(segments[i], true)
    yield storage.slice(0, segments[i].length)
  }
}
