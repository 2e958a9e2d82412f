import { moneyField, numberField, textField, type Field } from '../../display/fields.ts'
import { tradeName } from '../../display/trade-fields.ts'
import type { TradeLabel } from '../../domain/run.ts'
import { CAUSES, type Causes } from './definition.ts'

/** Exchange rates have a column only if they moved some trade. */
export const causeFields = (rows: Causes[]): Field<TradeLabel & Causes>[] => [
  numberField('No.', (row) => row.id, String),
  textField('Trade', tradeName),
  ...Object.entries({ ...CAUSES, total: 'Change' })
    .filter(([cause]) => cause !== 'hedges' && (cause !== 'fx' || rows.some(({ fx }) => fx.amount !== 0)))
    .map(([cause, title]) => moneyField(title, (row: Causes) => row[cause as keyof Causes])),
]
