import { InputError } from '../../../src-engine/base/input.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import { sheetOf } from '../../display/fields.ts'
import { stressSchema } from '../../domain/stress.ts'
import type { AnalysisReport, CallsOf, CommandsOf } from '../define.ts'
import type { stressTest } from './definition.ts'
import { historicalStresses } from './historical.ts'
import { stressPart, type StressSection } from './report.ts'
import { stressBook, stressGrid } from './revalue.ts'
import { stressFields } from './tables.ts'

export const calls = {
  'risk.stresses': (book, runner, _, options) => stressBook(book, runner, book.settings.stresses, options),
  'risk.grid': (book, runner, _, options) => stressGrid(book, runner, options),
  'risk.historical': (book, runner, _, options) => historicalStresses(book, runner, options),
} satisfies CallsOf<typeof stressTest>

export const commands: CommandsOf<typeof stressTest> = {
  async stress({ args, flags: { grid, save, ...moves }, openBook, runner, showing }) {
    const book = await openBook(args.book)
    const { stresses: saved, currency } = book.settings
    const given =
      Object.keys(moves).length > 0 &&
      checkFlags(stressSchema, { ...moves, name: save ?? 'As given' }, { name: '--save' })
    if (save && !given) throw InputError.at('--save', 'needs a move to save, such as --spot -0.2')

    const options = showing('Stressing')
    const stresses = await (grid
      ? stressGrid(book, runner, options)
      : stressBook(book, runner, given ? [given] : saved, options))
    const past = grid || given ? undefined : await historicalStresses(book, runner, showing('Searching the history'))
    const warnings = [...book.runs.get().warnings, ...(past?.warnings ?? [])]
    return {
      printed: { stresses, historical: past?.stresses, searched: past?.searched, warnings },
      sheets: [sheetOf('Stresses', stressFields, [...stresses, ...(past?.stresses ?? [])], currency)],
      commit() {
        if (save && given) book.configure({ stresses: [...saved.filter(({ name }) => name !== given.name), given] })
      },
    }
  },
}

export const report: AnalysisReport<StressSection> = {
  async gather(book, runner) {
    const historical = await historicalStresses(book, runner)
    const saved = await stressBook(book, runner, book.settings.stresses)
    return { data: { saved, historical }, warnings: historical.warnings }
  },
  layOut: stressPart,
}
