import { setImmediate } from 'node:timers/promises'
import type { ChosenSeries, ImportOutcome } from '../../domain/import.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { Staged } from '../staged.ts'
import { planActions } from './actions.ts'
import { planChains } from './chains.ts'
import { planCurves } from './curves.ts'
import { planPrices } from './prices.ts'
import type { ImportPlan, Steps } from './tally.ts'
import { importTrades } from './trades/index.ts'

export interface ImportOrder {
  fileName: string
  series: ChosenSeries
  /** If false, the import only reports what it would change. */
  commit: boolean
}

/** The desktop window freezes while the main process is busy, so an import yields at least this often. */
const MAX_BLOCKING_MS = 30

async function runYielding<Result>(steps: Steps<Result>): Promise<Result> {
  for (let since = Date.now(); ;) {
    const step = steps.next()
    if (step.done) return step.value
    if (Date.now() - since < MAX_BLOCKING_MS) continue
    await setImmediate()
    since = Date.now()
  }
}

function plan(
  book: BookFile,
  staged: Exclude<Staged, { kind: 'trades' }>,
  { fileName, series }: ImportOrder,
): Steps<ImportPlan> {
  switch (staged.kind) {
    case 'prices':
      return planPrices(book, staged.series, series, staged.reading, fileName)
    case 'dividends':
    case 'splits':
      return planActions(book, staged.series, series, staged.reading, fileName)
    case 'chain':
      return planChains(book, staged.series, series)
    case 'curve':
      return planCurves(book, staged)
  }
}

/** Imports the chosen data in one transaction: all of it, or none. */
export function applyImport(book: BookFile, staged: Staged, order: ImportOrder): Promise<ImportOutcome> {
  if (staged.kind === 'trades') {
    const booked = book.longTransaction(() => runYielding(importTrades(book, staged, order.fileName)), order)
    return order.commit ? booked : booked.then((outcome) => ({ ...outcome, importId: undefined }))
  }
  const apply = async () => {
    const { write, ...outcome } = await runYielding(plan(book, staged, order))
    if (order.commit) await runYielding(write())
    return outcome
  }
  return order.commit ? book.longTransaction(apply) : apply()
}
