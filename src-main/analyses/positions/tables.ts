import { dateField, moneyField, numberField, perUnitField, textField, type Field } from '../../display/fields.ts'
import { fixed, plain, price, units, type MaybeNumber } from '../../display/format.ts'
import type { FillLine } from '../../domain/closing.ts'
import { NO_ACCOUNT, type DealEvent } from '../../domain/deal.ts'
import type { PositionLine } from './definition.ts'

const asTyped = (x: MaybeNumber) => (x == null ? '' : plain(x))

export const positionFields = (lines: PositionLine[]): Field<PositionLine>[] => [
  ...(lines.some(({ account }) => account) ? [textField('Account', (row: PositionLine) => row.account ?? '')] : []),
  textField('Underlying', (row) => row.underlying),
  textField('Right', (row) => row.right ?? ''),
  numberField('Strike', (row) => row.strike, asTyped),
  {
    ...textField('Expiry', (row: PositionLine) => row.expiry ?? ''),
    value: ({ expiry }) => expiry && { date: expiry },
  },
  numberField('Quantity', (row) => row.quantity, asTyped, { unit: 'units' }),
  textField('Description', (row) => row.description ?? ''),
  textField('Currency', (row) => row.currency),
  numberField('Average price', (row) => row.averagePrice, price),
  moneyField('Realized P&L', (row) => row.realizedPnl),
  moneyField('Fees', (row) => row.fees),
]

export const holdingFields: Field<PositionLine>[] = [
  textField('Account', (row) => row.account ?? NO_ACCOUNT),
  textField('Asset', (row) => row.underlying),
  numberField('Held', (row) => row.quantity, units, { unit: 'units' }),
  perUnitField('Average price', (row) => row.averagePrice),
  moneyField('Realized P&L', (row) => row.realizedPnl),
  moneyField('Fees', (row) => row.fees),
]

const EVENT_NAMES: Record<DealEvent, string> = {
  fill: '',
  position: 'To agree with a statement',
  expiry: 'Expired',
  assignment: 'Assigned',
  exercise: 'Exercised',
  conversion: 'Converted',
  transfer: 'Transferred',
}

function fillRemark({ origin, closes, exercisedOn, after, note }: FillLine): string {
  const how = closes && (exercisedOn ? 'Ended early' : `Closes ${closes}`)
  const source = [origin?.broker, origin?.fillId].filter(Boolean).join(' ')
  const remarks = [!after && 'After the valuation date', EVENT_NAMES[origin?.event ?? 'fill'] || how, source, note]
  return remarks.filter(Boolean).join(' · ')
}

export const fillFields: Field<FillLine>[] = [
  numberField('No.', (row) => row.id, String),
  dateField('Date', (row) => row.tradeDate),
  textField('Time', (row) => row.origin?.time ?? ''),
  textField('Side', (row) => (row.quantity > 0 ? 'Bought' : 'Sold')),
  numberField('Quantity', (row) => Math.abs(row.quantity), asTyped, { unit: 'units' }),
  {
    ...numberField('Price', (row: FillLine) => row.price, price, { unit: '/unit' }),
    currency: (row) => row.fees.currency,
  },
  {
    ...moneyField('Fees', (row: FillLine) => row.fees),
    text: ({ fees }) => (fees.amount ? fixed(fees.amount, 2) : ''),
  },
  numberField('Position', (row) => row.after?.quantity, asTyped, { unit: 'units' }),
  {
    ...numberField('Average price', (row: FillLine) => row.after?.averagePrice, price, { unit: '/unit' }),
    currency: (row) => row.fees.currency,
  },
  moneyField('Realized P&L', (row) => row.after?.realizedPnl),
  textField('Remarks', fillRemark),
]
