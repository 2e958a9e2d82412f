import { numberField, perUnitField, sheetOf, textField, type Field } from '../../display/fields.ts'
import { units } from '../../display/format.ts'
import type { ExerciseLine } from '../../domain/exercise.ts'
import type { Sheet } from '../../domain/sheets.ts'

export const ACTION_WORDS: Record<ExerciseLine['action'], string> = {
  exercise: 'Exercise',
  assigned: 'Expect assignment',
  call: 'Call',
  called: 'Expect a call',
}

export const exerciseFields: Field<ExerciseLine>[] = [
  numberField('No.', (row) => row.tradeId, String),
  textField('Trade', (row) => row.title),
  textField('Today', (row) => ACTION_WORDS[row.action]),
  numberField('Quantity', (row) => row.quantity, units, { unit: 'units' }),
  perUnitField('Exercise value', (row) => row.exerciseValue),
  perUnitField('Continuation value', (row) => row.continuationValue),
  numberField('Delivery', (row) => row.delivery, units, { unit: 'units' }),
]

export const exerciseSheet = (lines: ExerciseLine[], currency: string): Sheet =>
  sheetOf('Early exercise', exerciseFields, lines, currency)
