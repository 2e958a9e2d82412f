import type { Warning } from '../../../src-engine/base/warnings.ts'
import type { CommandCall, CommandDefinition, CommandHandlers } from '../../command-line/command.ts'
import { childProcessWorkers } from '../../compute/local/child-process.ts'
import { EnginePool } from '../../compute/local/pool.ts'
import { isMoney } from '../../domain/money.ts'
import { writeSheets } from '../../export/write.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { WorkerPool } from '../../workstation/worker-tasks.ts'
import { WORKER_ENTRY } from '../installation.ts'
import { printResult, showing } from './terminal.ts'
export type Handler = CommandHandlers<Record<string, CommandDefinition>>[string]

/** Runs one command: its handler, then `--out`, then any change to the book, and last the printing. */
export async function execute(
  definition: CommandDefinition,
  handler: Handler,
  values: Pick<CommandCall, 'args' | 'flags'>,
  out?: string,
): Promise<void> {
  const runner: WorkerPool = new EnginePool(childProcessWorkers(WORKER_ENTRY))
  const warnings: Warning[] = []
  let book: BookFile | undefined

  async function openBook(path: string): Promise<BookFile> {
    book = await (await import('../../store/book-file.ts')).BookFile.open(path)
    warnings.push(...(await book.backUpDaily()))
    return book
  }

  try {
    const { printed, sheets = [], commit, failed } = await handler({ ...values, openBook, runner, showing })
    if (book && definition.usesLastRun)
      warnings.push(...(await import('../../runs/staleness.ts')).lastRunWarnings(book))
    if (out !== undefined) await writeSheets(out, sheets)
    const committed = commit?.() ?? {}
    printResult({
      ...(book && hasMoney(printed) && { currency: book.settings.currency }),
      ...printed,
      ...committed,
      warnings: [...warnings, ...(printed.warnings ?? [])],
    })
    if (failed) process.exitCode = 1
  } finally {
    runner.close()
    book?.close()
  }
}

const hasMoney = (value: unknown): boolean =>
  isMoney(value) || (typeof value === 'object' && value !== null && Object.values(value).some(hasMoney))
