import type { Job } from '../job/job.ts'
import { add, call, type Call, type Row } from '../kernels/calls.ts'
import { discountAtStep } from '../market/carry.ts'
import { currencyFactor } from '../market/factors.ts'
import { sum } from '../numerics/arrays.ts'

export const paysTradingCosts = ({ market, settings }: Job): boolean =>
  settings.transactionCosts !== false &&
  Boolean(settings.fixedCost || market.assets.some(({ tradingCost }) => tradingCost))

/**
 * Adds the discounted cost of rebalancing to `out`: tradingCost·|after − before| for each asset, plus the fixed cost on
 * paths where `trading` is 1.
 */
export function addTradingCosts(job: Job, step: number, out: Row, before: Row[], after: Row[], trading: Row): Call[] {
  if (!paysTradingCosts(job)) return []
  const discount = discountAtStep(job.market, step)
  return [
    ...job.market.assets.map(({ tradingCost = 0 }, m) =>
      call('addDistance', out, discount * tradingCost, before[m], after[m]),
    ),
    add(out, trading, discount * (job.settings.fixedCost ?? 0)),
  ]
}

/** The discounted cost of rebalancing on one path, given the units traded of each factor and their prices. */
export function rebalancingCost(job: Job, step: number, traded: number[], prices: number[]): number {
  if (!paysTradingCosts(job)) return 0
  const spreads = job.market.assets.map(({ tradingCost = 0, currency }, m) => {
    const k = currencyFactor(job.market, currency)
    return tradingCost * Math.abs(traded[m]) * prices[m] * (k === undefined ? 1 : prices[k])
  })
  return discountAtStep(job.market, step) * (sum(spreads) + (job.settings.fixedCost ?? 0))
}
