import { InputError } from '../../../src-engine/base/input.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import { sheetOf } from '../../display/fields.ts'
import { stressSchema } from '../../domain/stress.ts'
import { marketState } from '../../market-data/market-state.ts'
import { holdingsOnRecord } from '../../runs/holdings.ts'
import type { AnalysisReport, CallsOf, CommandsOf } from '../define.ts'
import type { stressTest } from './definition.ts'
import { historicalStresses } from './historical.ts'
import { holdingWarnings } from './moves.ts'
import { stressPart, type StressSection } from './report.ts'
import { stressBook, stressGrid } from './revalue.ts'
import { standingStresses } from './standing-stresses.ts'
import { stressFields } from './tables.ts'

export const calls = {
  'risk.stresses': (book, runner, _, options) => stressBook(book, runner, standingStresses(book), options),
  'risk.grid': (book, runner, _, options) => stressGrid(book, runner, options),
  'risk.historical': (book, runner, _, options) => historicalStresses(book, runner, options),
} satisfies CallsOf<typeof stressTest>

export const commands: CommandsOf<typeof stressTest> = {
  async stress({ args, flags: { grid, save, ...moves }, openBook, runner, showing }) {
    const book = await openBook(args.book)
    const { stresses: saved, currency } = book.settings
    const { move = [], ...shocks } = moves
    const assets = move.map(({ name, spot }, i) => {
      if (!stressSchema.shape.spot.safeParse(spot).success)
        throw InputError.at('--move', `the return of ${name} must be a decimal from -0.95 to 5`)
      if (move.findIndex((other) => other.name === name) < i) throw InputError.at('--move', `names ${name} twice`)
      return { assetId: book.assets.requireNamed(name).id, spot }
    })
    const given =
      Object.keys(moves).length > 0 &&
      checkFlags(stressSchema, { ...shocks, assets, name: save ?? 'As given' }, { name: '--save' })
    if (save && !given) throw InputError.at('--save', 'needs a move to save, such as --spot -0.2')

    const options = showing('Stressing')
    const stresses = await (grid
      ? stressGrid(book, runner, options)
      : stressBook(book, runner, given ? [given] : standingStresses(book), options))
    const past = grid || given ? undefined : await historicalStresses(book, runner, showing('Searching the history'))
    const run = book.runs.get()
    const own = past?.warnings ?? holdingWarnings(holdingsOnRecord(book, marketState(book, run.valuationDate)))
    const warnings = [...run.warnings, ...own]
    const all = [...stresses, ...(past?.stresses ?? [])]
    return {
      printed: { currency, stresses, historical: past?.stresses, searched: past?.searched, warnings },
      sheets: [sheetOf('Stresses', stressFields(all), all, currency)],
      commit() {
        if (save && given) book.configure({ stresses: [...saved.filter(({ name }) => name !== given.name), given] })
      },
    }
  },
}

export const report: AnalysisReport<StressSection> = {
  async gather(book, runner) {
    const historical = await historicalStresses(book, runner)
    const saved = await stressBook(book, runner, standingStresses(book))
    return { data: { saved, historical }, warnings: historical.warnings }
  },
  layOut: stressPart,
}
