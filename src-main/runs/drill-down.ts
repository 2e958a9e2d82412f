import { InputError } from '../../src-engine/base/input.ts'
import type { Side } from '../../src-engine/base/side.ts'
import { pathAtLevel } from '../../src-engine/numerics/ranking.ts'
import { ascending } from '../../src-engine/numerics/sort.ts'
import type { HedgeProfile } from '../../src-engine/valuation/hedge-profile.ts'
import { withOutOfSampleRisk, type PriceResult } from '../../src-engine/valuation/result.ts'
import { sideOf } from '../../src-engine/valuation/study.ts'
import type { SweepInput } from '../../src-engine/valuation/sweep-inputs.ts'
import type { Sweep } from '../../src-engine/valuation/sweep.ts'
import type { TaskOptions, TaskRunner } from '../compute/task-runner.ts'
import { shownValuation, type RangeAtInterval, type RankedPath, type TradeStudy } from '../domain/valuation.ts'
import { modelledHistory } from '../market-data/histories.ts'
import type { BookFile } from '../store/book-file.ts'
import { plannedTrade } from './live-trade.ts'
import { partOf } from './policies.ts'

/** On daily steps: daily, every other day, weekly and monthly. */
const DEFAULT_INTERVALS = [1, 2, 5, 21]

export async function studyOf(book: BookFile, runner: TaskRunner, id: number): Promise<TradeStudy | null> {
  const stored = book.valuations.latestOf(id)
  // The stored result is kept, even if the rest has left the cache and a later engine recomputes it.
  return stored
    ? { ...(await partOf(book, runner, stored.fingerprint, 'study')), ...shownValuation(stored.valuation) }
    : null
}

/** A valued trade's range of pricing at the usual hedge intervals and its own. */
export function intervalsOf(
  book: BookFile,
  runner: TaskRunner,
  id: number,
  signal?: AbortSignal,
): Promise<RangeAtInterval[]> {
  const { fingerprint, valuation } = book.valuations.requireLatestOf(id)
  const { job } = valuation
  const own = job.settings.hedgeEverySteps
  return book.cache.remember(`${fingerprint}.intervals`, async () => {
    const intervals: RangeAtInterval[] = []
    for (const hedgeEverySteps of new Set([
      ...DEFAULT_INTERVALS.filter((steps) => steps <= job.product.tenorSteps),
      own,
    ])) {
      const settings = { ...job.settings, hedgeEverySteps }
      const result: PriceResult =
        hedgeEverySteps === own ? valuation.result : await runner.run('price', { ...job, settings }, { signal })
      intervals.push({ ...withOutOfSampleRisk(result), hedgeEverySteps })
    }
    return intervals.sort((a, b) => a.hedgeEverySteps - b.hedgeEverySteps)
  })
}

/** A valued trade's job, and one side's policy for it. */
async function policyOf(book: BookFile, runner: TaskRunner, id: number, side: Side) {
  const { fingerprint, valuation } = book.valuations.requireLatestOf(id)
  return { job: valuation.job, ...sideOf(await partOf(book, runner, fingerprint, 'policies'), side) }
}

export async function pathOf(
  book: BookFile,
  runner: TaskRunner,
  { id, side, at }: { id: number; side: Side; at: { path: number } | { level: number } },
): Promise<RankedPath> {
  const { job, policy, charge, pnl } = await policyOf(book, runner, id, side)
  const path = 'path' in at ? at.path : pathAtLevel(pnl, ascending(pnl), at.level)
  if (path >= pnl.length) throw InputError.at('at.path', `must be below ${pnl.length}, the number of paths`)
  const worse = pnl.reduce((count, other) => count + Number(other < pnl[path]), 0)
  return { ...(await runner.run('tracePath', [job, { policy, charge }, path])), level: worse / (pnl.length - 1) }
}

export async function hedgeProfileOf(
  book: BookFile,
  runner: TaskRunner,
  { id, step }: { id: number; step: number },
): Promise<HedgeProfile> {
  const { job, policy } = await policyOf(book, runner, id, plannedTrade(book, id).trade.side)
  return runner.run('hedgeProfile', [job, policy, step])
}

/** A sweep over models fits each model to the histories that the trade's own models were fitted to. */
export function sweepOf(
  book: BookFile,
  runner: TaskRunner,
  { id, input, values }: { id: number; input: SweepInput; values?: number[] },
  options: TaskOptions,
): Promise<Sweep> {
  const { job } = book.valuations.requireLatestOf(id).valuation
  const assets =
    input === 'model' ? book.trades.get(id).underlyings.map(({ assetId }) => book.assets.get(assetId)) : undefined
  return runner.run(
    'sweep',
    { job, input, values, fresh: true, histories: assets?.map((asset) => modelledHistory(book, asset)) },
    options,
  )
}
