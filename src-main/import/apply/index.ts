import { setImmediate } from 'node:timers/promises'
import type { ChosenSeries, ImportOutcome } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Staged } from '../staged.ts'
import { planCurves } from './curves.ts'
import { planChains, planPrices } from './series.ts'
import type { ImportPlan, Steps } from './tally.ts'
import { planTrades } from './trades.ts'

export interface ImportOrder {
  fileName: string
  series: ChosenSeries
  /** False only finds out what would change. */
  commit: boolean
}

/** A desktop window stalls for as long as the main process does. */
const LONGEST_STALL_MS = 30

async function patiently<Result>(steps: Steps<Result>): Promise<Result> {
  for (let since = Date.now(); ;) {
    const step = steps.next()
    if (step.done) return step.value
    if (Date.now() - since < LONGEST_STALL_MS) continue
    await setImmediate()
    since = Date.now()
  }
}

function plan(book: BookFile, staged: Staged, { fileName, series }: ImportOrder): Steps<ImportPlan> {
  if (staged.kind === 'prices') return planPrices(book, staged.series, series, fileName)
  if (staged.kind === 'chain') return planChains(book, staged.series, series)
  return staged.kind === 'curve' ? planCurves(book, staged) : planTrades(book, staged, fileName)
}

/** Imports all of what was chosen, or none of it. */
export function applyImport(book: BookFile, staged: Staged, order: ImportOrder): Promise<ImportOutcome> {
  const apply = async () => {
    const { write, ...outcome } = await patiently(plan(book, staged, order))
    if (order.commit) await patiently(write())
    return outcome
  }
  return order.commit ? book.longTransaction(apply) : apply()
}
