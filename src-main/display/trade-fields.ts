import type { TradeView } from '../domain/book-view.ts'
import { cashFlowOf, type Position } from '../domain/position.ts'
import { totalPnl, type TradeLabel, type TradeOutcome } from '../domain/run.ts'
import { headingOf } from '../domain/trade-fields.ts'
import type { AuditEntry, TradeLife } from '../domain/trade-history.ts'
import { dateField, moneyField, numberField, textField, type Field } from './fields.ts'
import { moment, moneyWithCurrency, price } from './format.ts'

export const SIDE_NAMES = { seller: 'Sold', buyer: 'Bought' }

export const tradeName = ({ side, title }: Pick<TradeLabel, 'side' | 'title'>): string =>
  `${SIDE_NAMES[side]}: ${title}`

export const auditFields: Field<AuditEntry>[] = [
  numberField('Change', (row) => row.id, String),
  textField('When', (row) => moment(row.at)),
  textField('Trade', (row) => (row.tradeId === null ? row.title : `${row.tradeId}. ${row.title}`)),
  textField('What', ({ cause, differences }) =>
    [
      cause,
      differences
        .map(({ field, before, after }) => `${headingOf(field).toLowerCase()} from ${before} to ${after}`)
        .join('; '),
    ]
      .filter(Boolean)
      .join(': '),
  ),
]

export const outcomeFields: Field<TradeOutcome>[] = [
  numberField('No.', (row) => row.id, String),
  textField('Trade', tradeName),
  moneyField('Option', (row) => row.optionPnl),
  moneyField('Hedge', (row) => row.hedgePnl),
  moneyField('P&L', totalPnl),
]

export const paymentFields = (position: Position): Field<TradeLife['payments'][number]>[] => [
  dateField('Date', (row) => row.date),
  numberField('Paid by the seller', (row) => row.amount, price, { unit: `${position.currency}/unit` }),
  moneyField('Our cash flow', (row) => cashFlowOf(position, row.amount)),
]

/** "at 2.500 on 2025-01-13", or "at an average of 2.500 since 2025-01-13". `unit` follows the price. */
export const dealtAt = ({ isAveraged, tradedPrice, openedOn }: TradeView, unit = ''): string =>
  `at ${isAveraged ? 'an average of ' : ''}${price(tradedPrice)}${unit} ${isAveraged ? 'since' : 'on'} ${openedOn}`

/** A sentence, after a space, on what a position has realized and paid in fees. It is empty if both are 0. */
export function realizedNote({ realizedPnl, totalFees }: TradeView): string {
  if (totalFees.amount === 0) return realizedPnl.amount ? ` It has realized ${moneyWithCurrency(realizedPnl)}.` : ''
  return ` It has realized ${moneyWithCurrency(realizedPnl)}, before fees of ${moneyWithCurrency(totalFees)}.`
}
