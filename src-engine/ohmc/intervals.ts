// The hedge intervals of a backward fit, in the order in which it solves them.
import type { Job } from '../job/job.ts'
import type { Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { range } from '../numerics/arrays.ts'
import type { HedgeDate, TrackedContract } from './contract-state.ts'
import type { Layout } from './layout.ts'
import { Regression } from './regression.ts'

/** One hedge interval, ready to solve. `payments` are the rows, with their weights, that add up to what the seller pays in it. */
export interface Interval {
  regression: Regression
  a: HedgeDate
  b: HedgeDate
  payments: [Row, number][]
  /** For a contract that can be exercised early: 1 on the paths where that has not happened by `a`, else 0. */
  alive?: Row
}

/** The memory limit for the regressions that are prepared in parallel. */
const BATCH_BUDGET_BYTES = 256 * 2 ** 20

/** Allocates two regressions per thread, or as many as the memory limit allows. */
export function regressionBatch(space: Workspace, job: Job, layout: Layout, endsAt: Row): Regression[] {
  const limit = space.usedBytes + BATCH_BUDGET_BYTES
  const batch: Regression[] = []
  while (batch.length < Math.min(2 * space.threads, layout.steps.length - 1) && space.usedBytes < limit) {
    batch.push(new Regression(space, job, layout, endsAt))
  }
  return batch
}

/**
 * Yields a segment's intervals from last to first, each with its regression ready to solve. Other threads prepare the
 * earlier intervals meanwhile.
 */
export function* preparedIntervals(
  space: Workspace,
  segment: HedgeDate[],
  batch: Regression[],
): Generator<Omit<Interval, 'payments'>> {
  const intervals = range(segment.length - 1)
    .reverse()
    .map((date, i) => ({ regression: batch[i % batch.length], a: segment[date], b: segment[date + 1] }))
  const prepare = ({ regression, a, b }: Omit<Interval, 'payments'>) =>
    space.startInBackground(regression.prepare(a, b))
  const pending = intervals.slice(0, batch.length).map(prepare)
  for (const [i, interval] of intervals.entries()) {
    pending.shift()!()
    yield interval
    if (i + batch.length < intervals.length) pending.push(prepare(intervals[i + batch.length]))
  }
}

/** What the seller pays between two dates, unless the contract is exercised. */
export function paymentsOver(
  contract: TrackedContract,
  a: HedgeDate,
  b: HedgeDate,
  tenorSteps: number,
): Interval['payments'] {
  if (a.paid && b.paid)
    return [
      [b.paid, 1],
      [a.paid, -1],
    ]
  return b.step === tenorSteps ? [[contract.scheduled, 1]] : []
}
