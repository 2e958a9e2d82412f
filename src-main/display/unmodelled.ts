import { unmodelledName, type Unmodelled } from '../domain/unmodelled.ts'
import { numberField, textField, type Field } from './fields.ts'
import { plain } from './format.ts'

export const unmodelledFields: Field<Unmodelled>[] = [
  textField('Instrument', unmodelledName),
  textField('Kind', (row) => row.kind),
  textField('Account', (row) => row.account ?? ''),
  numberField(
    'Quantity',
    (row) => row.quantity,
    (x) => (x == null ? '–' : plain(x)),
  ),
]
