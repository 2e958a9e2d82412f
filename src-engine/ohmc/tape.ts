import type { Workspace } from '../kernels/workspace.ts'
import type { Simulator, Snapshot } from '../models/simulator.ts'

/** The most memory that stored spots may take before they are simulated twice instead. */
export const TAPE_BUDGET_BYTES = 640 * 2 ** 20

/**
 * The paths at the given steps, in stretches, the last stretch first. Each is in order of time, and ends on the step
 * that the one before it began with. Paths that fit the budget make one stretch. Longer ones are simulated once to
 * leave checkpoints, and again stretch by stretch, with the same result.
 */
export function* playBackward(
  space: Workspace,
  simulator: Simulator,
  steps: readonly number[],
  budgetBytes = TAPE_BUDGET_BYTES,
): Generator<Snapshot[]> {
  const intervals = steps.length - 1
  const affordable = Math.floor(budgetBytes / (space.rowBytes * simulator.now.spots.length))
  // Under about √n intervals a stretch, the checkpoints would take more room than they save.
  const longest = Math.max(affordable, Math.ceil(Math.sqrt(2 * intervals)))
  const length = Math.ceil(intervals / Math.ceil(intervals / longest))
  const storage = Array.from({ length }, () => simulator.blankSpots())
  const stopsFrom = (start: number) =>
    steps.slice(start + 1, start + length + 1).map((step, i): Snapshot => ({ step, spots: storage[i] }))

  const stretches: { start: number; rewind: () => void }[] = []
  for (let start = 0; start < intervals; start += length) {
    stretches.push({ start, rewind: simulator.checkpoint() })
    if (start + length < intervals) simulator.advance([{ step: steps[start + length], spots: storage[0] }])
  }
  for (const { start, rewind } of stretches.reverse()) {
    rewind()
    const stretch = [simulator.now, ...stopsFrom(start)]
    simulator.advance(stretch.slice(1))
    yield stretch
  }
}
