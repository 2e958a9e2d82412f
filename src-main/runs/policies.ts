// A valuation's large parts. They live in the cache, and are worked out again from its stored job if they have left it.
import type { Job } from '../../src-engine/job/job.ts'
import type { FittedPolicies, Study } from '../../src-engine/valuation/study.ts'
import type { EnginePool, TaskOptions } from '../compute/local/pool.ts'
import type { TradeValuation } from '../domain/valuation.ts'
import type { BookFile } from '../store/book-file.ts'

type Parts = { study: Study; policies: FittedPolicies }

/** A valuation that is both in the book and in the cache. */
export function storedValuation(
  book: BookFile,
  fingerprint: string,
): { quote: TradeValuation; policies: FittedPolicies } | undefined {
  const quote = book.valuations.find(fingerprint)
  const policies = quote && book.cache.get<FittedPolicies>(`${fingerprint}.policies`)
  return policies && { quote, policies }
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
  cache.put(`${fingerprint}.policies`, parts.policies)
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
