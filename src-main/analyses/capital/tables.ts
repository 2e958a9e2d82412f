import { SHORTFALL_LEVEL, VAR_LEVEL } from '../../../src-engine/portfolio/tail-levels.ts'
import { moneyField, numberField, textField, type Field } from '../../display/fields.ts'
import { count, counted, level, percent, signedPercent } from '../../display/format.ts'
import { NO_ACCOUNT } from '../../domain/deal.ts'
import { dividedBy, totalOf, type Money } from '../../domain/money.ts'
import type { WorstPath } from '../../domain/run.ts'
import { headingOf } from '../../domain/trade-fields.ts'
import type { Allocation, Grouping, Horizon, RiskReport } from './definition.ts'

/**
 * Groups the trades' allocated capital, largest share first. A trade on several assets is in the group of each, with
 * its share split equally between them, so that every grouping adds up to the capital.
 */
export function allocationBy(report: Pick<RiskReport, 'trades' | 'riskCapital'>, grouping: Grouping): Allocation[] {
  const members = new Map<string, { trade: RiskReport['trades'][number]; share: Money }[]>()
  for (const trade of report.trades) {
    const names = {
      trade: [`${trade.id}. ${trade.title}`],
      asset: trade.assetNames,
      product: [trade.product],
      counterparty: [trade.counterparty || '(none)'],
      currency: [trade.currency],
      account: [trade.account ?? NO_ACCOUNT],
    }[grouping]
    for (const name of names) {
      if (!members.has(name)) members.set(name, [])
      members.get(name)!.push({ trade, share: dividedBy(trade.allocatedCapital, names.length) })
    }
  }
  const groups = Array.from(members, ([name, group]): Allocation => {
    const [{ trade: first }] = group
    const ofWholeBook = group.length === report.trades.length ? report.riskCapital : null
    return {
      name,
      tradeId: grouping === 'trade' ? first.id : undefined,
      trades: group.length,
      tradeIds: group.map(({ trade }) => trade.id),
      riskCapital: group.length === 1 ? first.riskCapital : ofWholeBook,
      allocatedCapital: totalOf(
        group.map(({ share }) => share),
        report.riskCapital.currency,
      ),
    }
  })
  return groups.sort((a, b) => b.allocatedCapital.amount - a.allocatedCapital.amount)
}

export const allocationFields = (grouping: Grouping, { amount: capital }: Money): Field<Allocation>[] => [
  textField(headingOf(grouping), (row) => row.name),
  ...(grouping === 'trade' ? [] : [numberField('Trades', (row: Allocation) => row.trades, count)]),
  moneyField('Standalone', (row) => row.riskCapital, { term: grouping === 'trade' ? 'capital' : 'groupCapital' }),
  moneyField('Allocated', (row) => row.allocatedCapital, { term: 'allocated' }),
  numberField('Share', (row) => (capital ? row.allocatedCapital.amount / capital : null), percent),
]

export const horizonName = (days: number | null): string =>
  days === null ? 'To expiry' : days === 1 ? '1 day' : `${days} days`

export const horizonFields: Field<Horizon>[] = [
  textField('Horizon', ({ days }) => horizonName(days)),
  moneyField('Standard deviation', (row) => row.stdDev.value, { term: 'stdDev' }),
  moneyField(`VaR at ${level(VAR_LEVEL)}`, (row) => row.valueAtRisk.value, { term: 'valueAtRisk' }),
  moneyField('± error of VaR', (row) => row.valueAtRisk.error, { term: 'standardError' }),
  moneyField(`Shortfall at ${level(SHORTFALL_LEVEL)}`, (row) => row.expectedShortfall.value, { term: 'shortfall' }),
  moneyField('± error of shortfall', (row) => row.expectedShortfall.error, { term: 'standardError' }),
]

/** Only the two assets that moved most are named, because a trade may have ten. */
export function worstFields({ assets, trades }: Pick<RiskReport, 'assets' | 'trades'>): Field<WorstPath<Money>>[] {
  const loserOn = ({ tradeId }: WorstPath<Money>) => trades.find(({ id }) => id === tradeId)!
  function largestMoves(row: WorstPath<Money>): string {
    const { returns, days } = row
    const moves = assets
      .filter(({ name }) => loserOn(row).assetNames.includes(name))
      .sort((a, b) => Math.abs(Math.log1p(returns[b.id])) - Math.abs(Math.log1p(returns[a.id])))
      .slice(0, 2)
      .map(({ id, name }) => `${name} ${signedPercent(Number(returns[id].toFixed(2)))}`)
    return `${moves.join(', ')} ${days === undefined ? 'by the last expiry' : `in ${counted(days, 'day')}`}`
  }
  return [
    numberField('Path', (row) => row.path, String),
    moneyField('Book’s P&L', (row) => row.pnl),
    textField('Trade that lost most', (row) => `${row.tradeId}. ${loserOn(row).title}`),
    moneyField('Trade’s P&L', (row) => row.tradePnl, { fileHeading: 'Its P&L' }),
    textField('Largest moves', largestMoves, { fileHeading: 'Its assets' }),
    numberField('Dispersion', (row) => row.dispersion, percent, { term: 'dispersion' }),
  ]
}
