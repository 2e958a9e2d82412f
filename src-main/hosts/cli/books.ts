import { resolve } from 'node:path'
import { InputError, parseInput } from '../../../src-engine/base/input.ts'
import { repeatRun } from '../../analyses/repeat/run.ts'
import { REPORT_FORMATS } from '../../api/risk.ts'
import { auditTrail, undoChange } from '../../book/audit.ts'
import { bookView } from '../../book/blotter.ts'
import { writeSampleBook } from '../../book/sample.ts'
import { counted } from '../../display/format.ts'
import { simplerHedgeWarnings } from '../../display/simpler-hedge.ts'
import type { TradeView } from '../../domain/book-view.ts'
import { limitsSchema } from '../../domain/limits.ts'
import { bookSettingsSchema } from '../../domain/settings.ts'
import { staleBehind } from '../../domain/stale-inputs.ts'
import { formatOf, writeWhole } from '../../export/write.ts'
import { reportOn } from '../../reports/gather.ts'
import { valuationsOf } from '../../runs/positions.ts'
import { runBook } from '../../runs/run-book.ts'
import { listBackups, restore, restoredPath } from '../../store/backups.ts'
import { BookFile } from '../../store/book-file.ts'
import { checkFlags } from './check-flags.ts'
import { readJson } from './files.ts'
import { printFromBook, withPool } from './open-book.ts'
import { printResult, progressOf } from './output.ts'

export function newCommand(path: string): void {
  BookFile.create(path)
  printResult({ book: resolve(path), warnings: [] })
}

export async function sampleCommand(path: string): Promise<void> {
  await withPool((pool) => writeSampleBook(path, pool))
  printResult({ book: resolve(path), warnings: [] })
}

const backupsOf = (path: string) => listBackups(resolve(path)).map((backup, i) => ({ number: i + 1, ...backup }))

/** The list needs no book that opens. */
export async function backupCommand(path: string, { list }: { list?: boolean }): Promise<void> {
  if (list) return printResult({ backups: backupsOf(path), warnings: [] })
  await printFromBook(path, async (book) => {
    await book.backUp('manual')
    return { backups: backupsOf(path) }
  })
}

export function restoreCommand(path: string, { backup: number, out }: { backup: number; out?: string }): void {
  const backups = backupsOf(path)
  const backup = backups[number - 1]
  if (!backup) throw new InputError(`${path} has ${counted(backups.length, 'backup')}, and none numbered ${number}.`)
  const book = resolve(out ?? restoredPath(backup, '.'))
  restore(backup, book)
  printResult({ book, backup, warnings: [] })
}

type SettingFlags = Record<string, unknown> & { date?: string; rate?: number; from?: string }

const filedSettings = bookSettingsSchema.extend({ limits: limitsSchema.partial() }).partial()

/** The flags win over the file, and what neither names stays as it is. */
export const settingsCommand = (path: string, { date, rate, from, ...flags }: SettingFlags): Promise<void> =>
  printFromBook(path, (book) => {
    const filed = from ? readJson(from, (json) => parseInput(filedSettings, json)) : {}
    const changes = {
      ...filed,
      ...(filed.limits && { limits: { ...book.settings.limits, ...filed.limits } }),
      ...flags,
      ...(date && { valuationDate: date }),
      ...(rate !== undefined && { curve: { rate } }),
    }
    if (Object.keys(changes).length > 0) book.configure(checkFlags(bookSettingsSchema.partial(), changes))
    return { settings: book.settings }
  })

/** What the blotter shows of a valued trade, all on fresh paths. The capital's error is in money, and the bounds are for one unit. */
function blotterFigures({ figures, metrics, verdict }: TradeView) {
  const bounds = (of?: { buyerBound: number; sellerBound: number } | null) =>
    of && { buyerBound: of.buyerBound, sellerBound: of.sellerBound }
  return {
    ...bounds(figures),
    verdict,
    simplerHedge: metrics?.simplerHedge ?? null,
    standardErrors: { riskCapital: metrics?.capitalError, ...bounds(figures?.standardErrors) },
  }
}

export const runCommand = (path: string, { date }: { date?: string }): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    if (date) book.configure({ valuationDate: date })
    const run = await runBook(book, pool, { onProgress: ({ done }) => progressOf('Running').progress(done) })
    const results = new Map(valuationsOf(book, run).map(({ trade, quote }) => [trade.id, quote.result]))
    const { trades, hedges, limits, warnings } = bookView(book)
    const views = new Map(trades.map((trade) => [trade.id, trade]))
    const { currency } = run.inputs.settings
    const simpler = trades.map(({ id, quantity, metrics }) => ({ id, quantity, simpler: metrics?.simplerHedge }))
    const breaches = limits
      .filter(({ breached, used }) => breached || used === null)
      .map(({ label, breached }) => `${breached ? 'Over the limit' : 'Not known against its limit'}: ${label}.`)
    return {
      run: run.id,
      valuationDate: run.valuationDate,
      currency,
      trades: run.trades.map(({ trade: { id }, status, reason, paid, riskCapital, allocatedCapital }) => ({
        id,
        title: views.get(id)?.title,
        status,
        riskCapital,
        allocatedCapital,
        paid,
        ...(status === 'ok' ? { ...blotterFigures(views.get(id)!), perUnit: results.get(id) } : { reason }),
      })),
      book: { riskCapital: run.riskCapital, standardError: run.risk?.standardError ?? null, limits },
      staleInputs: staleBehind(hedges),
      warnings: [...breaches, ...warnings, ...simplerHedgeWarnings(simpler, currency)],
    }
  })

export const runsCommand = (path: string): Promise<void> => printFromBook(path, (book) => ({ runs: book.runs.list() }))

export const repeatCommand = (path: string, { run }: { run?: number }): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const outcome = await repeatRun(book, pool, run, progressOf('Repeating'))
    if (!outcome.identical) process.exitCode = 1
    return outcome
  })

export const auditCommand = (path: string, { trade, undo }: { trade?: number; undo?: number }): Promise<void> =>
  printFromBook(path, (book) => {
    if (undo !== undefined) undoChange(book, undo)
    const changes = auditTrail(book, trade)
    if (trade !== undefined && changes.length === 0) throw new InputError(`The book has no trade ${trade}.`)
    return { changes }
  })

export const reportCommand = (path: string, { out, trade }: { out: string; trade?: number }): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const format = formatOf(out, REPORT_FORMATS)
    const report = await reportOn(book, pool, trade)
    writeWhole(out, await pool.run('renderReport', [report, format]))
    return { file: resolve(out), warnings: report.warnings }
  })
