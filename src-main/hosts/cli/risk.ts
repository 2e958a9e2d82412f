import { InputError } from '../../../src-engine/base/input.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import type { Grouping } from '../../analyses/capital/allocation.ts'
import { riskReport } from '../../analyses/capital/run.ts'
import { explain } from '../../analyses/explain/run.ts'
import { replay, simulatedPath } from '../../analyses/replay/run.ts'
import { historicalStresses } from '../../analyses/stress/historical.ts'
import { stressBook, stressGrid } from '../../analyses/stress/revalue.ts'
import { marginalOf } from '../../analyses/what-if/run.ts'
import type { BookPath } from '../../api/risk.ts'
import { bookView } from '../../book/blotter.ts'
import { estimate } from '../../book/ticket.ts'
import { sheetOf } from '../../display/fields.ts'
import { causeFields, outcomeFields, stressFields } from '../../display/risk-fields.ts'
import type { Reading } from '../../domain/import.ts'
import { stressSchema } from '../../domain/stress.ts'
import { titleOf } from '../../domain/trade-names.ts'
import { contractOf, describeTerms } from '../../domain/trade.ts'
import { summaryOf } from '../../domain/valuation.ts'
import { allocationOf } from '../../risk/allocation.ts'
import { lifeOfTrade } from '../../runs/ageing.ts'
import { planRun } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'
import { checkFlags } from './check-flags.ts'
import { assetNamed, printFromBook } from './open-book.ts'
import { progressOf } from './output.ts'
import { readContents } from './reading.ts'
import { tabled, type Out } from './tables.ts'

const staleness = (book: BookFile) =>
  planRun(book).fingerprint === book.runs.get().fingerprint
    ? []
    : ['These figures are from the last run, and the book has changed since. Run it again.']

export const explainCommand = (path: string, options: Out & { from?: number; to?: number }): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const result = await explain(book, pool, options, progressOf('Explaining'))
    return tabled(options, result, sheetOf('Change by trade', causeFields(book.settings.currency), result.byTrade))
  })

export const lifeCommand = (path: string, id: number): Promise<void> =>
  printFromBook(path, (book) => lifeOfTrade(book, id))

export const riskCommand = (path: string, { by }: { by: Grouping }): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const { trades, horizons, horizonNotes, warnings, ...report } = riskReport(book)
    const alone = sum(trades.map(({ riskCapital }) => riskCapital))
    return {
      ...report,
      diversificationBenefit: alone - report.riskCapital,
      horizons: horizons.map((horizon) => ({ ...horizon, histogram: undefined })),
      allocation: await allocationOf(book, pool, by, progressOf('Simulating each group')),
      limits: bookView(book).limits,
      warnings: [...staleness(book), ...warnings, ...horizonNotes],
    }
  })

const printedPath = (book: BookFile, options: Out, trace: BookPath) =>
  tabled(
    options,
    { ...trace, warnings: [...staleness(book), ...trace.warnings] },
    sheetOf('Trades', outcomeFields(book.settings.currency), trace.trades),
  )

export const pathCommand = (path: string, number: number | undefined, options: Out): Promise<void> =>
  printFromBook(path, async (book, pool) =>
    printedPath(book, options, await simulatedPath(book, pool, number ?? riskReport(book).worst[0].path)),
  )

export const replayCommand = (
  path: string,
  options: Out & { from: string; to: string; standIn?: string; full?: boolean },
): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const proxy = options.standIn === undefined ? undefined : assetNamed(book, options.standIn).id
    return printedPath(book, options, await replay(book, pool, { ...options, proxy }, progressOf('Replaying')))
  })

export const stressCommand = (
  path: string,
  { grid, out, save, ...moves }: Out & { grid?: boolean; save?: string },
): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const { stresses: saved, currency } = book.settings
    const given =
      Object.keys(moves).length > 0 &&
      checkFlags(stressSchema, { ...moves, name: save ?? 'As given' }, { name: '--save' })
    if (save && !given) throw InputError.at('--save', 'needs a move to save, such as --spot -0.2')
    const progress = progressOf('Stressing')
    const stresses = await (grid
      ? stressGrid(book, pool, progress)
      : stressBook(book, pool, given ? [given] : saved, progress))
    if (save && given) book.configure({ stresses: [...saved.filter(({ name }) => name !== given.name), given] })
    const past = grid || given ? undefined : await historicalStresses(book, pool, progressOf('Searching the history'))
    const warnings = [...staleness(book), ...book.runs.get().warnings, ...(past?.warnings ?? [])]
    return tabled(
      { out },
      { stresses, historical: past?.stresses, searched: past?.searched, warnings },
      sheetOf('Stresses', stressFields(currency), [...stresses, ...(past?.stresses ?? [])]),
    )
  })

/** Each trade of a file, alone and against the book as it is. Nothing is booked. */
export const whatIfCommand = (path: string, file: string, reading: Reading): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const contents = await readContents(file, { ...reading, kind: 'trades' }, book.mappings.all())
    const trades = []
    for (const entry of contents.kind === 'trades' ? contents.entries : []) {
      if (!('trade' in entry)) continue
      const { side, quantity, terms, underlyings } = entry.trade
      const contract = contractOf({
        ...entry.trade,
        underlyings: underlyings.map((one, m) => ({ ...one, assetId: assetNamed(book, entry.assets[m]).id })),
      })
      const { seller, buyer } = await marginalOf(book, pool, { trade: contract, quantity })
      const { figures } = summaryOf(await estimate(book, pool, contract))
      trades.push({
        line: entry.line,
        description: describeTerms(terms),
        title: titleOf(terms, entry.assets),
        side,
        quantity,
        alone: figures,
        inBook: { seller, buyer },
      })
    }
    return { trades, warnings: contents.warnings }
  })
