import type { LimitUse } from '../domain/limits.ts'
import { moneyField, numberField, textField, type Field } from './fields.ts'
import { percent } from './format.ts'

export const limitFields: Field<LimitUse>[] = [
  textField('Limit on', (row) => row.label),
  moneyField('Used', (row) => row.used),
  moneyField('Limit', (row) => row.limit),
  numberField(
    'Use',
    ({ used, limit }) => used && used.amount / limit.amount,
    (x) => percent(x, 0),
  ),
  textField('State', ({ used, breached }) => (breached ? 'Breached' : used === null ? 'Not known' : 'Within')),
]
