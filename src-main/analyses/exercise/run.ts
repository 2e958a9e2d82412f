import { InputError } from '../../../src-engine/base/input.ts'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import { exerciseRight } from '../../../src-engine/products/index.ts'
import { bookView } from '../../book/blotter.ts'
import { exerciseLines, recordExercise } from '../../book/exercise.ts'
import { checkFlags, namingFlags } from '../../command-line/check-flags.ts'
import { tabled } from '../../display/document.ts'
import { tradeNumbers } from '../../display/format.ts'
import type { ExerciseLine } from '../../domain/exercise.ts'
import { staleBehind, staleInputWarnings } from '../../domain/stale-inputs.ts'
import { assetIdsOf, exerciseSchema, productOf } from '../../domain/trade.ts'
import { summaryOf } from '../../domain/valuation.ts'
import { valuationsOf } from '../../runs/positions.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { AnalysisReport, CallsOf, CommandsOf } from '../define.ts'
import type { earlyExercise, ExerciseList } from './definition.ts'
import { exerciseFields, exerciseSheet } from './tables.ts'

function listExercises(book: BookFile): ExerciseList {
  const { trades, exercises, hedges, settings, assets } = bookView(book)
  const open = trades.filter(({ exerciseRight, state }) => exerciseRight && state !== 'ended')
  const unknown = open.filter(({ state }) => state !== 'fresh')
  const assetIds = new Set(open.flatMap(assetIdsOf))
  const warnings = [
    ...warningIf(
      unknown.length > 0,
      'exercise-unknown',
      `The list leaves out ${tradeNumbers(unknown)}, with no up-to-date valuation. Run the book, and correct any trade that fails.`,
    ),
    ...assets.flatMap(({ id, dividends }) => (assetIds.has(id) && dividends.warnings) || []),
    ...staleInputWarnings(staleBehind(hedges.filter(({ assetId }) => assetIds.has(assetId)))),
  ]
  return { valuationDate: settings.valuationDate, exercises, exercisable: open.length, warnings }
}

export const calls = { 'exercise.list': listExercises } satisfies CallsOf<typeof earlyExercise>

/** Records an exercise, and names the flag in any error. */
function recordFromFlags(book: BookFile, flags: object): number {
  const request = checkFlags(exerciseSchema, flags, { id: '--record' })
  return namingFlags(() => recordExercise(book, request))
}

export const commands: CommandsOf<typeof earlyExercise> = {
  async exercise({ args, flags: { record, date, quantity }, openBook }) {
    if (record === undefined && (date ?? quantity) !== undefined)
      throw new InputError('--date and --quantity describe an exercise to record, so they need --record TRADE.')
    const book = await openBook(args.book)
    const id = record === undefined ? null : recordFromFlags(book, { id: record, date, quantity })
    const ended = id && bookView(book).trades.find((trade) => trade.id === id)!
    const list = listExercises(book)
    return {
      printed: { ...list, recorded: ended ? { id, quantity: ended.quantity, reason: ended.reason } : null },
      sheets: [exerciseSheet(list.exercises, book.settings.currency)],
    }
  },
}

const FINDINGS: Record<ExerciseLine['action'], (trades: string) => string> = {
  exercise: (trades) => `We should exercise ${trades} today.`,
  assigned: (trades) => `We should expect ${trades} to be assigned today.`,
  call: (trades) => `We should call ${trades} today.`,
  called: (trades) => `We should expect ${trades} to be called today.`,
}

/** A book with no trade that may end early has no such section. */
export const report: AnalysisReport<{ lines: ExerciseLine[]; exercisable: boolean }> = {
  async gather(book) {
    const run = book.runs.get()
    const valued = valuationsOf(book, run)
      .filter(({ trade }) => exerciseRight(productOf(trade.terms, 1)))
      .map(({ trade, valuation }) => ({ trade, summary: summaryOf(valuation) }))
    const nameOf = (assetId: number) => run.inputs.assets.find(({ id }) => id === assetId)!.name
    const lines = exerciseLines(valued, nameOf, run.inputs.settings.currency)
    return { data: { lines, exercisable: valued.length > 0 }, warnings: [] }
  },
  layOut({ lines, exercisable }) {
    if (!exercisable) return { details: [] }
    const findings = groupsOf(lines, ({ action }) => action).map((same) =>
      FINDINGS[same[0].action](tradeNumbers(same.map(({ tradeId }) => ({ id: tradeId })))),
    )
    return {
      finding: findings.join(' ') || 'No valued trade should be exercised or called today.',
      details: tabled('Early exercise', exerciseFields, lines),
    }
  },
}
