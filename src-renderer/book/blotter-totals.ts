// The blotter's totals, for the whole list and for each account.
import { groupsOf } from '../../src-engine/numerics/collections.ts'
import { count, counted, money, moneyWithCurrency } from '../../src-main/display/format.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { NO_ACCOUNT } from '../../src-main/domain/deal.ts'
import { minus, totalIn, totalOf, type Money } from '../../src-main/domain/money.ts'
import type { RowGroup } from '../ui/table.ts'

export const accountOf = ({ account }: TradeView): string => account ?? NO_ACCOUNT

/** Amounts that have no exchange rate are left out, and each such position warns of it. */
export function realizedTotals(trades: TradeView[], currency: string): Record<'realized' | 'fees' | 'net', Money> {
  const total = (key: 'realizedPnl' | 'totalFees') =>
    totalIn(
      trades.map((trade) => trade[key]),
      currency,
    )
  const [realized, fees] = [total('realizedPnl'), total('totalFees')]
  return { realized, fees, net: minus(realized, fees) }
}

/** `closed` are flat positions that are not listed. What they realized is counted all the same. */
export function totalsOf(name: string, rows: TradeView[], closed: TradeView[], currency: string): RowGroup<TradeView> {
  function total(of: (trade: TradeView) => Money | null | undefined): string {
    const amounts = rows.flatMap((trade) => of(trade) ?? [])
    const isKnown = amounts.length > 0 && amounts.every((amount) => amount.currency === currency)
    return money(isKnown ? totalOf(amounts, currency) : null)
  }
  const { realized, fees, net } = realizedTotals([...rows, ...closed], currency)
  const listed = counted(rows.length, 'trade') + (closed.length > 0 ? `, and ${count(closed.length)} closed` : '')
  const afterFees = fees.amount === 0 ? '' : ` · realized ${moneyWithCurrency(net)} after fees of ${money(fees)}`
  return {
    name,
    detail: listed + afterFees,
    rows,
    totals: {
      Capital: total(({ metrics }) => metrics?.riskCapital),
      Allocated: total(({ allocatedCapital }) => allocatedCapital),
      'Realized P&L': money(realized),
    },
  }
}

export function accountGroups(rows: TradeView[], closed: TradeView[], currency: string): RowGroup<TradeView>[] {
  const isListed = new Set(rows)
  return groupsOf([...rows, ...closed], accountOf)
    .map((same) =>
      totalsOf(
        accountOf(same[0]),
        same.filter((trade) => isListed.has(trade)),
        same.filter((trade) => !isListed.has(trade)),
        currency,
      ),
    )
    .sort((a, b) => Number(a.name === NO_ACCOUNT) - Number(b.name === NO_ACCOUNT) || a.name.localeCompare(b.name))
}
