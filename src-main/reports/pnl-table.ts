// The table of a book's report that adds up its P&L so far.
import { sum } from '../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import { costOf } from '../../src-engine/valuation/pricing-range.ts'
import { remark, tabled, type Section } from '../display/document.ts'
import { moneyField, numberField, textField, type Field } from '../display/fields.ts'
import { count, tradeNumbers } from '../display/format.ts'
import { NO_ACCOUNT } from '../domain/deal.ts'
import { moneyOf } from '../domain/money.ts'
import { unitsSold } from '../domain/position.ts'
import type { BookReport, ReportedTrade } from './gather.ts'

/** In the book's currency. Null where the figure does not apply. */
interface PnlRow {
  name: string
  positions: number | null
  realized: number | null
  unrealized: number | null
  fees: number
  total: number
}

function unrealizedOf(one: ReportedTrade): number {
  if (!one.summary) return 0
  return unitsSold(one) * (one.netPriceInBook - costOf(one.summary.figures, one.side) * one.exchangeRate!)
}

function rowOf(name: string, trades: ReportedTrade[]): PnlRow {
  const realized = sum(trades.map(({ realizedPnl }) => realizedPnl.amount))
  const [unrealized, fees] = [sum(trades.map(unrealizedOf)), sum(trades.map((one) => one.fees.amount))]
  const positions = trades.filter(({ status }) => status === 'ok').length
  return { name, positions, realized, unrealized, fees, total: realized + unrealized - fees }
}

export function pnlSections({ trades, run, currency }: BookReport): Section[] {
  const isKnown = ({ status, realizedPnl, fees }: ReportedTrade) =>
    status !== 'failed' && realizedPnl.currency === currency && fees.currency === currency
  const [known, unknown] = [trades.filter(isKnown), trades.filter((one) => !isKnown(one))]
  const hasAccounts = trades.some(({ trade }) => trade.account)
  const byAccount = groupsOf(known, ({ trade }) => trade.account ?? '')
    .map((same) => rowOf(same[0].trade.account ?? (hasAccounts ? NO_ACCOUNT : 'Trades'), same))
    .sort((a, b) => a.name.localeCompare(b.name))
  const { assets } = run.inputs
  const hedges: PnlRow = {
    ...{ name: hasAccounts ? 'Hedges, in all accounts' : 'Hedges', positions: null, realized: null, unrealized: null },
    fees: sum(assets.map(({ fees = 0 }) => fees)),
    total: sum(assets.map(({ hedgePnl }) => hedgePnl)),
  }
  const all = rowOf('Book', known)
  const rows = [...byAccount, hedges, { ...all, fees: all.fees + hedges.fees, total: all.total + hedges.total }]

  const amountField = (title: string, key: Exclude<keyof PnlRow, 'name'>) =>
    moneyField(title, (row: PnlRow) => (row[key] === null ? null : moneyOf(row[key], currency)))
  const fields: Field<PnlRow>[] = [
    textField(hasAccounts ? 'Account' : 'Part', (row) => row.name),
    numberField('Live trades', (row) => row.positions, count),
    amountField('Realized', 'realized'),
    amountField('Unrealized', 'unrealized'),
    amountField('Fees', 'fees'),
    amountField('P&L after fees', 'total'),
  ]
  const leftOut =
    unknown.length > 0
      ? ` This leaves out ${tradeNumbers(unknown.map(({ trade }) => trade))}, which could not be valued in ${currency}.`
      : ''
  return tabled(
    'P&L so far',
    fields,
    rows,
    remark(
      `Unrealized P&L is the average price of what is open, less its payments so far, against its hedging cost. The hedges’ P&L includes dividends and funding.${leftOut}`,
    ),
  )
}
