import { costOf } from '../../../src-engine/valuation/pricing-range.ts'
import { moneyField, numberField, perUnitField, textField, type Field } from '../../display/fields.ts'
import { units } from '../../display/format.ts'
import { tradeName } from '../../display/trade-fields.ts'
import { positionAmount } from '../../domain/position.ts'
import type { WhatIfTrade } from './definition.ts'

/** Every figure is for the trade's own side. */
export const whatIfFields: Field<WhatIfTrade>[] = [
  numberField('Line', (row) => row.line, String),
  textField('Trade', tradeName),
  numberField('Quantity', (row) => row.quantity, units),
  perUnitField('Hedging cost', (row) => costOf(row.alone, row.side)),
  perUnitField('Standalone bound', (row) => row.alone[`${row.side}Bound`]),
  perUnitField('Bound in the book', (row) => row.inBook[row.side].bound),
  moneyField('Standalone capital', (row) => positionAmount(row, row.alone[`${row.side}RiskCapital`])),
  moneyField('Added capital', (row) => row.inBook[row.side].capital.value),
  moneyField('± error of added capital', (row) => row.inBook[row.side].capital.error),
  textField('Limits breached', (row) =>
    row.inBook[row.side].limits.flatMap(({ label, breached }) => (breached ? label : [])).join('; '),
  ),
]
