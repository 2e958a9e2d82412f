// A valuation's study and policies are large, so they are cached outside the book, and recomputed from its stored job if they have been evicted.
import type { Job } from '../../src-engine/job/job.ts'
import type { FittedPolicies, Study } from '../../src-engine/valuation/study.ts'
import type { TaskOptions, TaskRunner } from '../compute/task-runner.ts'
import type { TradeValuation } from '../domain/valuation.ts'
import type { BookFile } from '../store/book-file.ts'

type Parts = { study: Study; policies: FittedPolicies }

/** A stored valuation with its policies. Undefined if the book or the cache lacks its part. */
export function storedValuation(
  book: BookFile,
  fingerprint: string,
): { valuation: TradeValuation; policies: FittedPolicies } | undefined {
  const valuation = book.valuations.find(fingerprint)
  const policies = valuation && book.cache.get<FittedPolicies>(`${fingerprint}.policies`)
  return policies && { valuation, policies }
}

export async function studyJob(
  { cache }: BookFile,
  runner: TaskRunner,
  fingerprint: string,
  job: Job,
  options?: TaskOptions,
): Promise<Parts> {
  const parts = await runner.run('study', job, options)
  cache.put(`${fingerprint}.study`, parts.study)
  cache.put(`${fingerprint}.policies`, parts.policies)
  return parts
}

export async function partOf<Part extends keyof Parts>(
  book: BookFile,
  runner: TaskRunner,
  fingerprint: string,
  part: Part,
  options?: TaskOptions,
): Promise<Parts[Part]> {
  const cached = book.cache.get<Parts[Part]>(`${fingerprint}.${part}`)
  return cached ?? (await studyJob(book, runner, fingerprint, book.valuations.find(fingerprint)!.job, options))[part]
}
