import type { Warning } from '../../../src-engine/base/warnings.ts'
import { BOOK_ARGUMENT, param } from '../../command-line/parameters.ts'
import type { ExerciseLine } from '../../domain/exercise.ts'
import { nothing } from '../../domain/trade.ts'
import { defineAnalysis } from '../define.ts'

export interface ExerciseList {
  valuationDate: string
  exercises: ExerciseLine[]
  /** The number of open trades that may end early. */
  exercisable: number
  warnings: Warning[]
}

export const earlyExercise = defineAnalysis({
  calls: { 'exercise.list': { input: nothing } },
  commands: {
    exercise: {
      description:
        'list the options to exercise or to expect assigned today, and the notes to call or to expect called',
      args: { book: BOOK_ARGUMENT },
      flags: {
        record: param.count('trade', 'first record that this trade was exercised, assigned or called'),
        date: param.date('date', 'the day on which it was; the valuation date if left out'),
        quantity: param.number('units', 'the units that were, if not all of them'),
      },
      writesTables: true,
    },
  },
})
