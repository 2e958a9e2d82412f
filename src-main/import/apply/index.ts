import { deserialize } from 'node:v8'
import type { ChosenSeries, ImportOutcome } from '../../api/import.ts'
import { BookFile } from '../../store/book-file.ts'
import type { Contents } from '../read-file.ts'
import { planChains, planCurves, planPrices } from './market.ts'
import type { ImportPlan } from './tally.ts'
import { planTrades } from './trades.ts'

export interface ImportOrder {
  fileName: string
  series: ChosenSeries
  /** False only finds out what would change. */
  commit: boolean
}

function plan(book: BookFile, contents: Contents, { fileName, series }: ImportOrder): ImportPlan {
  if (contents.kind === 'prices') return planPrices(book, contents, series, fileName)
  if (contents.kind === 'chain') return planChains(book, contents, series)
  return contents.kind === 'curve' ? planCurves(book, contents) : planTrades(book, contents, fileName)
}

/** Imports all of what was chosen, or none of it. */
export function applyImport(book: BookFile, contents: Contents, order: ImportOrder): ImportOutcome {
  const apply = () => {
    const { write, ...outcome } = plan(book, contents, order)
    if (order.commit) write()
    return outcome
  }
  return order.commit ? book.transaction(apply) : apply()
}

/** For a worker, on a connection of its own: a million rows would stall the main process for seconds. */
export function applyStaged({
  bookPath,
  staged,
  ...order
}: ImportOrder & { bookPath: string; staged: Uint8Array }): ImportOutcome {
  const book = BookFile.open(bookPath)
  try {
    return applyImport(book, deserialize(staged), order)
  } finally {
    book.close()
  }
}
