import type { Estimate, Sample } from '../numerics/statistics.ts'
import { hurdle, riskCapital, ruinChance, yearlyRateOf } from './capital.ts'

/** A hedged trade's outcomes, path by path. */
export interface Outcomes {
  cost: number
  years: number
  sellerPnl: Sample
  basketPnl: Sample
}

export interface RangeFigures<Figure = number> {
  averageHedgingCost: Figure
  pnlStdDev: Figure
  sellerRiskCapital: Figure
  buyerRiskCapital: Figure
  hurdleRate: Figure
  sellerBound: Figure
  buyerBound: Figure
}

/** The prices at which each side earns the hurdle Θ on its capital: cost ± Θ·capital. Errors add as if independent. */
export function pricingRange(
  { cost, years, sellerPnl, basketPnl }: Outcomes,
  confidence: number,
): RangeFigures<Estimate> {
  const chance = ruinChance(confidence, years)
  const theta = hurdle(basketPnl, chance)
  const costError = sellerPnl.mean.error
  const [seller, buyer] = [riskCapital(sellerPnl, 'seller', chance), riskCapital(sellerPnl, 'buyer', chance)]
  const bound = (sign: number, capital: Estimate) => ({
    value: cost + sign * theta.value * capital.value,
    error: Math.hypot(costError, theta.value * capital.error, theta.error * capital.value),
  })
  return {
    averageHedgingCost: { value: cost, error: costError },
    pnlStdDev: sellerPnl.stdDev,
    sellerRiskCapital: seller,
    buyerRiskCapital: buyer,
    hurdleRate: { value: yearlyRateOf(theta.value, years), error: theta.error / (1 + theta.value) / years },
    sellerBound: bound(1, seller),
    buyerBound: bound(-1, buyer),
  }
}

/** One part of each of a set of estimates. */
export const pick = <Key extends string>(estimates: Record<Key, Estimate>, part: keyof Estimate) =>
  Object.fromEntries(Object.entries<Estimate>(estimates).map(([key, x]) => [key, x[part]])) as Record<Key, number>
