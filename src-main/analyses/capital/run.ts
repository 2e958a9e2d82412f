import { catchInputError } from '../../../src-engine/base/input.ts'
import { bookView } from '../../book/blotter.ts'
import { sheetOf } from '../../display/fields.ts'
import { limitFields } from '../../display/limits.ts'
import { outcomeFields } from '../../display/trade-fields.ts'
import type { AnalysisReport, CallsOf, CommandsOf } from '../define.ts'
import { GROUPINGS, type capital } from './definition.ts'
import { capitalPart, type CapitalSection } from './report.ts'
import { allocationOf, riskReport, simulatedPath } from './risk-report.ts'
import { allocationFields, horizonFields, worstFields } from './tables.ts'

export const calls = {
  'risk.report': (book) => catchInputError(() => riskReport(book)),
  'risk.allocation': (book, runner, { by }, options) => allocationOf(book, runner, by, options),
  'risk.path': (book, runner, { path }) => simulatedPath(book, runner, path),
} satisfies CallsOf<typeof capital>

export const commands: CommandsOf<typeof capital> = {
  async risk({ args, flags: { by }, openBook, runner, showing }) {
    const book = await openBook(args.book)
    const risk = riskReport(book)
    const { horizons, horizonNotes, warnings } = risk
    const allocation = await allocationOf(book, runner, by, showing('Simulating each group'))
    const { limits } = bookView(book)
    return {
      printed: {
        ...risk,
        trades: undefined,
        horizonNotes: undefined,
        horizons: horizons.map((horizon) => ({ ...horizon, histogram: undefined })),
        allocation,
        limits,
        warnings: [...warnings, ...horizonNotes],
      },
      sheets: [
        sheetOf('Risk by horizon', horizonFields, horizons),
        sheetOf(`Capital by ${by}`, allocationFields(by, risk.riskCapital), allocation),
        sheetOf('Worst paths', worstFields(risk), risk.worst),
        sheetOf('Limits', limitFields, limits, book.settings.currency),
      ],
    }
  },

  async path({ args, openBook, runner }) {
    const path = await simulatedPath(await openBook(args.book), runner, args.path)
    return { printed: path, sheets: [sheetOf('Trades', outcomeFields, path.trades)] }
  },
}

/** The data is null if the run has no figure for the book's risk. */
export const report: AnalysisReport<CapitalSection | null> = {
  async gather(book, runner) {
    if (!book.runs.get().risk) return { data: null, warnings: [] }
    const allocations = []
    for (const by of GROUPINGS) allocations.push({ by, groups: await allocationOf(book, runner, by) })
    return { data: { risk: riskReport(book), worstPath: await simulatedPath(book, runner), allocations }, warnings: [] }
  },
  layOut: (data) => (data ? capitalPart(data) : { details: [] }),
}
