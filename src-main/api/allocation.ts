import type { RiskReport } from './risk.ts'

export const GROUPINGS = ['trade', 'asset', 'product', 'counterparty'] as const
export type Grouping = (typeof GROUPINGS)[number]

export interface Allocation {
  name: string
  /** Where the group is one trade. */
  tradeId?: number
  trades: number
  riskCapital: number
  allocatedCapital: number
}

/** Largest first. A trade on several assets is shared equally between them, so every grouping adds up to the capital. */
export function allocationBy({ trades }: Pick<RiskReport, 'trades'>, grouping: Grouping): Allocation[] {
  const groups = new Map<string, Allocation>()
  for (const { id, description, assetNames, product, counterparty, riskCapital, allocatedCapital } of trades) {
    const names = {
      trade: [`${id}. ${description}`],
      asset: assetNames,
      product: [product],
      counterparty: [counterparty || '(none)'],
    }[grouping]
    for (const name of names) {
      const group = groups.get(name) ?? {
        name,
        tradeId: grouping === 'trade' ? id : undefined,
        trades: 0,
        riskCapital: 0,
        allocatedCapital: 0,
      }
      group.trades++
      group.riskCapital += riskCapital / names.length
      group.allocatedCapital += allocatedCapital / names.length
      groups.set(name, group)
    }
  }
  return [...groups.values()].sort((a, b) => b.allocatedCapital - a.allocatedCapital)
}
