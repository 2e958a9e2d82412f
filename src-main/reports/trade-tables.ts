// The tables of a book's report that list its trades.
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { remark, tabled, type Section } from '../display/document.ts'
import { EXERCISE_WORDS, exerciseAction } from '../display/exercise.ts'
import { dateField, moneyField, numberField, perUnitField, textField, type Field } from '../display/fields.ts'
import { count, fixed, percent, plain, tradeNumbers } from '../display/format.ts'
import { tradeName } from '../display/trade-fields.ts'
import { moneyOf } from '../domain/money.ts'
import { positionAmount } from '../domain/position.ts'
import type { ReportedTrade } from './gather.ts'

const identity: Field<ReportedTrade>[] = [
  numberField('No.', ({ trade }) => trade.id, String),
  textField('Trade', ({ label }) => tradeName(label)),
]

/** A column that none of the trades has anything for is left out. */
const ifAny = (trades: ReportedTrade[], field: Field<ReportedTrade>) => (trades.some(field.value) ? [field] : [])
const accountField = textField('Account', ({ trade }: ReportedTrade) => trade.account ?? '')
const realizedField = moneyField('Realized P&L', (row: ReportedTrade) => row.realizedPnl)
const feesField = moneyField('Fees', (row: ReportedTrade) => row.fees)

const positionFields = (trades: ReportedTrade[]): Field<ReportedTrade>[] => [
  ...identity,
  ...ifAny(trades, accountField),
  ...(trades.some(({ trade }) => trade.account) && trades.every(({ trade }) => !trade.counterparty)
    ? []
    : [textField('Counterparty', ({ trade }: ReportedTrade) => trade.counterparty)]),
  numberField(
    'Quantity',
    ({ trade }) => trade.quantity,
    (x) => plain(x!),
  ),
  dateField('Traded', ({ trade, dealings }) => dealings?.openedOn ?? trade.tradeDate),
  dateField('Expiry', ({ trade }) => trade.expiry),
  perUnitField('Price', ({ trade }) => trade.tradedPrice),
  ...ifAny(trades, realizedField),
]

const closedFields = (trades: ReportedTrade[]): Field<ReportedTrade>[] => [
  identity[0],
  textField('Trade', ({ label }) => label.title),
  ...ifAny(trades, accountField),
  dateField('Expiry', ({ trade }) => trade.expiry),
  dateField('Closed', ({ dealings }) => dealings!.closedOn!),
  numberField('Fills', ({ dealings }) => dealings!.fills, count),
  realizedField,
  feesField,
]

const figuresOf = ({ summary }: ReportedTrade) => summary!.figures
const stored = (amount: number | null, { bookCurrency }: ReportedTrade) =>
  amount === null ? null : moneyOf(amount, bookCurrency)

const valuationFields: Field<ReportedTrade>[] = [
  identity[0],
  perUnitField('Buyer’s bound', (row) => figuresOf(row).buyerBound),
  perUnitField('Cost', (row) => costOf(figuresOf(row), row.side)),
  perUnitField(
    '± error of cost',
    (row) => figuresOf(row).standardErrors!.averageHedgingCost,
    {},
    (x) => fixed(x, 4),
  ),
  perUnitField('Seller’s bound', (row) => figuresOf(row).sellerBound),
  numberField('Hurdle', (row) => figuresOf(row).hurdleRate, percent, { unit: 'a year' }),
  moneyField('Capital', (row) => stored(row.riskCapital, row)),
  moneyField('± error of capital', (row) =>
    positionAmount(row, figuresOf(row).standardErrors![`${row.side}RiskCapital`]),
  ),
  moneyField('Allocated', (row) => stored(row.allocatedCapital, row)),
]

const exerciseFields: Field<ReportedTrade>[] = [
  ...identity,
  textField('Today', ({ exercise, side }) =>
    exercise!.today ? EXERCISE_WORDS[exerciseAction(exercise!.by, side)].advice : 'Runs on',
  ),
  perUnitField('Early-exercise premium', ({ exercise }) => exercise!.premium),
  perUnitField('Exercise value', ({ exercise }) => exercise!.exerciseValue),
  perUnitField('Value if it runs on', ({ exercise }) => exercise!.continuationValue),
  numberField(
    'Ends early',
    ({ exercise }) => exercise!.probability,
    (x) => percent(x, 0),
    { unit: 'of paths' },
  ),
]

/** If the trades pay in several currencies, one column names each trade's, ahead of its figures for one unit. */
function inOwnCurrencies(fields: Field<ReportedTrade>[], trades: ReportedTrade[]): Field<ReportedTrade>[] {
  if (new Set(trades.map(({ currency }) => currency)).size < 2) return fields
  const isPerUnit = ({ unit }: Field<ReportedTrade>) => unit === '/unit'
  return fields
    .map((field) => (isPerUnit(field) ? { ...field, currency: undefined, unit: 'per unit' } : field))
    .toSpliced(
      fields.findIndex(isPerUnit),
      0,
      textField('Currency', ({ currency }) => currency),
    )
}

/** A page lists each warning once under the table, and marks its trades with its number. A sheet has its words on each row. */
function withWarnings(title: string, fields: Field<ReportedTrade>[], trades: ReportedTrade[]): Section[] {
  const messagesOf = ({ warnings }: ReportedTrade) => warnings.map(({ message }) => message)
  const messages = [...new Set(trades.flatMap(messagesOf))]
  if (messages.length === 0) return tabled(title, fields, trades)
  const marks = new Map(messages.map((message, i) => [message, `W${i + 1}`]))
  const marked: Field<ReportedTrade> = {
    ...textField('Warnings', (row: ReportedTrade) => messagesOf(row).join(' ')),
    text: (row) =>
      messagesOf(row)
        .map((message) => marks.get(message))
        .join(', '),
  }
  const warnings = messages.map((message) => {
    const raised = trades.filter((row) => messagesOf(row).includes(message)).map(({ trade }) => trade)
    return `${marks.get(message)}, ${tradeNumbers(raised)}: ${message}`
  })
  return tabled(title, [...fields, marked], trades, { kind: 'warnings', warnings })
}

export function tradeSections(trades: ReportedTrade[]): Section[] {
  const live = trades.filter(({ status }) => status === 'ok')
  const exercisable = live.filter(({ exercise }) => exercise)
  const split = live.filter(({ isSplit }) => isSplit).map(({ trade }) => trade)
  const positions = withWarnings('Live trades', inOwnCurrencies(positionFields(live), live), live)
  if (split.length > 0)
    positions[0].blocks.push(
      remark(`The terms of ${tradeNumbers(split)} are adjusted for splits since the trade date.`),
    )
  if (live.some(({ dealings }) => dealings?.isOpenedOnce === false))
    positions[0].blocks.push(
      remark('A position of several fills has the average price of what is open, and the date on which that began.'),
    )
  const closed = trades.filter(({ dealings }) => dealings?.closedOn)
  return [
    ...positions,
    ...tabled('Valuations', inOwnCurrencies(valuationFields, live), live),
    ...tabled('Rights to end early', inOwnCurrencies(exerciseFields, exercisable), exercisable),
    ...withWarnings(
      'Trades ended or not valued',
      [...identity, textField('Why', (row: ReportedTrade) => row.reason!)],
      trades.filter(({ status, dealings }) => status !== 'ok' && !dealings?.closedOn),
    ),
    ...withWarnings('Closed positions', closedFields(closed), closed),
  ]
}
