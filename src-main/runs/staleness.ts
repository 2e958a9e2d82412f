// Decides whether a stored result still describes the book. `domain/stale-inputs.ts` does the same for market data.
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import { ENGINE_VERSION, planRun, type Plan, type PlannedTrade } from './plan.ts'

export const isRunCurrent = (run: Run | undefined, plan: Plan): boolean => run?.fingerprint === plan.fingerprint

export const isValuationCurrent = (
  stored: { fingerprint: string | null } | undefined,
  planned: PlannedTrade,
): boolean => planned.status === 'live' && stored?.fingerprint === planned.fingerprint

/** Says why a run is out of date. Empty if it is current. */
export function staleRunWarnings(run: Run, plan: Plan): Warning[] {
  const cause =
    run.engineVersion === ENGINE_VERSION
      ? 'and the book has changed since. Run it again.'
      : `which was made by Hurdle ${run.engineVersion}. Run the book again to bring them up to date.`
  return warningIf(!isRunCurrent(run, plan), 'stale-run', `These figures are from the last run, ${cause}`)
}

export const lastRunWarnings = (book: BookFile): Warning[] => staleRunWarnings(book.runs.get(), planRun(book))
