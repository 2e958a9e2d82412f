// A valuation's large parts. They live in the cache, and are worked out again from its stored job if they have left it.
import type { Job } from '../../src-engine/job.ts'
import type { Replay, Study } from '../../src-engine/study.ts'
import type { Quote } from '../api/trade.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool, TaskOptions } from '../workers/pool.ts'

type Parts = { study: Study; replay: Replay }

/** A valuation that is both in the book and in the cache. */
export function storedValuation(book: BookFile, fingerprint: string): { quote: Quote; replay: Replay } | undefined {
  const quote = book.valuations.find(fingerprint)
  const replay = quote && book.cache.get<Replay>(`${fingerprint}.replay`)
  return replay && { quote, replay }
}

export async function studyJob(
  { cache }: BookFile,
  pool: EnginePool,
  fingerprint: string,
  job: Job,
  options?: TaskOptions,
): Promise<Parts> {
  const parts = await pool.run('study', job, options)
  cache.put(`${fingerprint}.study`, parts.study)
  cache.put(`${fingerprint}.replay`, parts.replay)
  return parts
}

export async function partOf<Part extends keyof Parts>(
  book: BookFile,
  pool: EnginePool,
  fingerprint: string,
  part: Part,
  options?: TaskOptions,
): Promise<Parts[Part]> {
  const cached = book.cache.get<Parts[Part]>(`${fingerprint}.${part}`)
  return cached ?? (await studyJob(book, pool, fingerprint, book.valuations.find(fingerprint)!.job, options))[part]
}
