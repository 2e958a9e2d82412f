import { InputError } from '../../src-engine/input.ts'
import type { PriceResult } from '../../src-engine/price.ts'
import { pathAtLevel, rankPaths } from '../../src-engine/risk/ranking.ts'
import type { Input } from '../api/index.ts'
import type { IntervalFigures, RankedPath, TradeStudy } from '../api/trade.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool } from '../workers/pool.ts'

/** Daily, every other day, weekly and monthly. */
const USUAL_INTERVALS = [1, 2, 5, 21]

export function studyOf(book: BookFile, id: number): TradeStudy | null {
  const stored = book.valuations.quote(id)
  return stored ? { ...stored.quote, ...book.valuations.study(id) } : null
}

/** A valued trade's range of pricing at the usual hedge intervals and its own. Computed when first asked for, then kept. */
export async function intervalsOf(
  book: BookFile,
  pool: EnginePool,
  id: number,
  signal?: AbortSignal,
): Promise<IntervalFigures[]> {
  const known = book.valuations.intervals(id)
  if (known) return known
  const { fingerprint, quote } = book.valuations.requireQuote(id)
  const { job } = quote
  const own = job.settings.hedgeEverySteps
  const intervals: IntervalFigures[] = []
  for (const hedgeEverySteps of new Set([...USUAL_INTERVALS.filter((steps) => steps <= job.product.tenorSteps), own])) {
    const settings = { ...job.settings, hedgeEverySteps, validationPaths: undefined }
    const result: PriceResult =
      hedgeEverySteps === own ? quote.result : await pool.run('price', { ...job, settings }, { signal })
    intervals.push({ ...result, hedgeEverySteps })
  }
  intervals.sort((a, b) => a.hedgeEverySteps - b.hedgeEverySteps)
  book.valuations.saveIntervals(id, fingerprint, intervals)
  return intervals
}

export async function pathOf(book: BookFile, pool: EnginePool, { id, at }: Input<'trade.path'>): Promise<RankedPath> {
  const { job } = book.valuations.requireQuote(id).quote
  const { policy, pnl } = book.valuations.replay(id)
  const path = 'path' in at ? at.path : pathAtLevel(rankPaths(pnl), at.level)
  if (path >= pnl.length) throw InputError.at('at.path', `must be below ${pnl.length}, the number of paths`)
  const worse = pnl.reduce((count, other) => count + Number(other < pnl[path]), 0)
  return { ...(await pool.run('tellPath', { job, policy, path })), level: worse / (pnl.length - 1) }
}
