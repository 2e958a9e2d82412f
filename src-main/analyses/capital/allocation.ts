import { sum } from '../../../src-engine/numerics/arrays.ts'
import type { RiskReport } from '../../api/risk.ts'

export const GROUPINGS = ['trade', 'asset', 'product', 'counterparty'] as const
export type Grouping = (typeof GROUPINGS)[number]

export interface Allocation {
  name: string
  /** Where the group is one trade. */
  tradeId?: number
  trades: number
  tradeIds: number[]
  /** What the group would need as a book of its own. Null until that has been simulated. */
  riskCapital: number | null
  allocatedCapital: number
}

/**
 * Largest share first. A trade on several assets is in the group of each, and its share is split equally between them,
 * so that every grouping adds up to the capital.
 */
export function allocationBy(report: Pick<RiskReport, 'trades' | 'riskCapital'>, grouping: Grouping): Allocation[] {
  const members = new Map<string, { trade: RiskReport['trades'][number]; share: number }[]>()
  for (const trade of report.trades) {
    const names = {
      trade: [`${trade.id}. ${trade.title}`],
      asset: trade.assetNames,
      product: [trade.product],
      counterparty: [trade.counterparty || '(none)'],
    }[grouping]
    for (const name of names) {
      if (!members.has(name)) members.set(name, [])
      members.get(name)!.push({ trade, share: trade.allocatedCapital / names.length })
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
      allocatedCapital: sum(group.map(({ share }) => share)),
    }
  })
  return groups.sort((a, b) => b.allocatedCapital - a.allocatedCapital)
}
