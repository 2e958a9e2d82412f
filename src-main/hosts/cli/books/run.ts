import { resolve } from 'node:path'
import { InputError, parseInput } from '../../../../src-engine/base/input.ts'
import { auditTrail, undoChange } from '../../../book/audit.ts'
import { runSummary } from '../../../book/run-summary.ts'
import { writeSampleBook } from '../../../book/sample.ts'
import { keepingPositionsSound } from '../../../book/sound-positions.ts'
import { checkFlags } from '../../../command-line/check-flags.ts'
import type { CommandHandlers } from '../../../command-line/command.ts'
import { readJson } from '../../../command-line/files.ts'
import { counted } from '../../../display/format.ts'
import { limitsSchema } from '../../../domain/limits.ts'
import { bookSettingsSchema } from '../../../domain/settings.ts'
import { REPORT_FORMATS } from '../../../domain/sheets.ts'
import { formatOf, writeWhole } from '../../../export/write.ts'
import { configureBook } from '../../../market-data/book-currency.ts'
import { reportOn } from '../../../reports/gather.ts'
import { lifeOfTrade } from '../../../runs/ageing.ts'
import { runBook } from '../../../runs/run-book.ts'
import { listBackups, restore, restoredPath } from '../../../store/backups.ts'
import { BookFile } from '../../../store/book-file.ts'
import type { bookCommands } from './definition.ts'

const numberedBackups = (path: string) => listBackups(resolve(path)).map((backup, i) => ({ number: i + 1, ...backup }))

const settingsFileSchema = bookSettingsSchema.extend({ limits: limitsSchema.partial() }).partial()

export const commands: CommandHandlers<typeof bookCommands> = {
  new({ args }) {
    BookFile.create(args.book)
    return { printed: { book: resolve(args.book) } }
  },

  async sample({ args, runner }) {
    await writeSampleBook(args.book, runner)
    return { printed: { book: resolve(args.book) } }
  },

  /** Listing does not open the book, which may be damaged. */
  async backup({ args, flags, openBook }) {
    if (!flags.list) await (await openBook(args.book)).backUp('manual')
    return { printed: { backups: numberedBackups(args.book) } }
  },

  restore({ args, flags }) {
    const backups = numberedBackups(args.book)
    const backup = backups[flags.backup - 1]
    if (!backup)
      throw new InputError(`${args.book} has ${counted(backups.length, 'backup')}, and none numbered ${flags.backup}.`)
    const book = resolve(flags.out ?? restoredPath(backup, '.'))
    restore(backup, book)
    return { printed: { book, backup } }
  },

  /** Flags override the file. A setting that neither names is unchanged. */
  async settings({ args, flags: { date, rate, from, ...flags }, openBook }) {
    const book = await openBook(args.book)
    const filed = from ? readJson(from, (json) => parseInput(settingsFileSchema, json)) : {}
    const changes = {
      ...filed,
      ...(filed.limits && { limits: { ...book.settings.limits, ...filed.limits } }),
      ...flags,
      ...(date && { valuationDate: date }),
      ...(rate !== undefined && { curve: { rate } }),
    }
    const warnings =
      Object.keys(changes).length > 0 ? configureBook(book, checkFlags(bookSettingsSchema.partial(), changes)) : []
    return { printed: { settings: book.settings, warnings } }
  },

  async run({ args, flags, openBook, runner, showing }) {
    const book = await openBook(args.book)
    if (flags.date) book.configure({ valuationDate: flags.date })
    const run = await runBook(book, runner, { onProgress: ({ done }) => showing('Running').progress(done) })
    return { printed: runSummary(book, run) }
  },

  runs: async ({ args, openBook }) => ({ printed: { runs: (await openBook(args.book)).runs.list() } }),

  async audit({ args, flags: { trade, undo, undoSplit, undoImport }, openBook }) {
    const book = await openBook(args.book)
    if (undo !== undefined) keepingPositionsSound(book, () => undoChange(book, undo))
    if (undoSplit !== undefined) undoChange(book, undoSplit, 'split')
    if (undoImport !== undefined) keepingPositionsSound(book, () => undoChange(book, undoImport, 'import'))
    const changes = auditTrail(book, trade)
    if (trade !== undefined && changes.length === 0) throw new InputError(`The book has no trade ${trade}.`)
    return { printed: { changes } }
  },

  life: async ({ args, openBook }) => ({ printed: lifeOfTrade(await openBook(args.book), args.trade) }),

  async report({ args, flags: { out, trade }, openBook, runner }) {
    const book = await openBook(args.book)
    const format = formatOf(out, REPORT_FORMATS)
    const report = await reportOn(book, runner, trade)
    const { renderReport } = await import('../../../reports/render.ts')
    writeWhole(out, await renderReport(report, format))
    return { printed: { file: resolve(out), warnings: report.warnings } }
  },
}
