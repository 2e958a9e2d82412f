import { InputError } from '../../src-engine/input.ts'
import type { RiskReport } from '../api/risk.ts'
import { headingOf, labelOf } from '../runs/labels.ts'
import { planRun } from '../runs/plan.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'

/** The latest run, for a caller that needs its joint paths. */
export function measuredRun(book: BookFile): Run & { risk: NonNullable<Run['risk']> } {
  const run = book.runs.get()
  if (!run.risk)
    throw new InputError(
      run.riskCapital === null
        ? run.warnings.join(' ')
        : 'The last run had no live trade, so there is no risk to show.',
    )
  return { ...run, risk: run.risk }
}

export function riskReport(book: BookFile): RiskReport {
  const run = measuredRun(book)
  const {
    settings: { paths, seed, confidence },
    assets,
    assetIds,
  } = run.inputs
  const trades = run.trades.filter(({ status }) => status === 'ok')
  return {
    ...headingOf(run),
    ...run.risk,
    stale: planRun(book).fingerprint !== run.fingerprint,
    settings: { paths, seed, confidence },
    assets: assets.filter(({ id }) => assetIds.flat().includes(id)).map(({ id, name }) => ({ id, name })),
    trades: trades.map((one) => ({
      ...labelOf(run, one.trade),
      riskCapital: one.riskCapital!,
      allocatedCapital: one.allocatedCapital!,
    })),
    warnings: run.warnings,
  }
}
