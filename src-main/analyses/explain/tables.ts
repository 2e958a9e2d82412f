import { moneyField, numberField, textField, type Field } from '../../display/fields.ts'
import { tradeName } from '../../display/trade-fields.ts'
import type { TradeLabel } from '../../domain/run.ts'
import { CAUSES, type Causes } from './definition.ts'

export const causeFields: Field<TradeLabel & Causes>[] = [
  numberField('No.', (row) => row.id, String),
  textField('Trade', tradeName),
  ...Object.entries({ ...CAUSES, total: 'Change' })
    .filter(([cause]) => cause !== 'hedges')
    .map(([cause, title]) => moneyField(title, (row: Causes) => row[cause as keyof Causes])),
]
