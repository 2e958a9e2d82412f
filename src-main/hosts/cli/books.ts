import { resolve } from 'node:path'
import { writeSampleBook } from '../../book/sample.ts'
import { runBook } from '../../runs/run-book.ts'
import { BookFile } from '../../store/book-file.ts'
import { childProcessWorkers } from '../../workers/child-process.ts'
import { EnginePool } from '../../workers/pool.ts'
import { WORKER_ENTRY } from '../installation.ts'
import { clearProgress, printResult, showProgress } from './output.ts'

const workers = childProcessWorkers(WORKER_ENTRY)

export async function sampleCommand(path: string): Promise<void> {
  await EnginePool.use(workers, (pool) => writeSampleBook(path, pool))
  printResult({ book: resolve(path), warnings: [] })
}

export async function runCommand(path: string): Promise<void> {
  const book = BookFile.open(path)
  try {
    const { valuationDate, trades, capital } = await EnginePool.use(workers, (pool) =>
      runBook(book, pool, { onProgress: ({ done }) => showProgress('Running', done) }),
    )
    clearProgress()
    printResult({
      valuationDate,
      currency: book.settings.currency,
      trades: trades.map(({ id, status, reason, riskCapital, allocatedCapital, quote }) => ({
        id,
        status,
        riskCapital,
        allocatedCapital,
        ...(quote ? { perUnit: quote.result } : { reason }),
      })),
      book: { riskCapital: capital.riskCapital, standardError: capital.standardError },
      warnings: [...new Set([...trades.flatMap(({ quote }) => quote?.warnings ?? []), ...capital.warnings])],
    })
  } finally {
    book.close()
  }
}
