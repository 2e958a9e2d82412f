import { bySide, type Side } from '../base/side.ts'
import type { Distribution, Estimate, Sample } from '../numerics/statistics.ts'
import { hurdle, riskCapital, ruinChance, yearlyRateOf } from '../numerics/tail-measures.ts'

/** What exercise today would pay. It is a floor on any price if the holder decides, and a cap if the issuer does. */
export interface ExerciseLimit {
  by: 'holder' | 'issuer'
  value: number
}

export const withinLimit = (price: number, limit?: ExerciseLimit): number =>
  !limit ? price : limit.by === 'holder' ? Math.max(price, limit.value) : Math.min(price, limit.value)

/** A hedged trade's outcomes, path by path. */
export interface Outcomes<Pnl = Sample> {
  years: number
  /** The price at which each side breaks even on average, and its own P&L at that price. */
  sides: Record<Side, { cost: number; pnl: Pnl }>
  basketPnl: Sample
  /** The job's own continuous annual hurdle rate, which overrides the one implied by `basketPnl`. */
  hurdleRate?: number
  /** For a contract that can be exercised today. The sides' costs and P&L assume that it is not. */
  limit?: ExerciseLimit
}

export interface PricingRange<Value = number> {
  averageHedgingCost: Value
  /** The buyer's break-even price. Trading costs lower it, and raise the seller's `averageHedgingCost`. */
  buyerHedgingCost: Value
  pnlStdDev: Value
  sellerRiskCapital: Value
  buyerRiskCapital: Value
  hurdleRate: Value
  sellerBound: Value
  buyerBound: Value
}

export const costOf = (figures: PricingRange, side: Side): number =>
  side === 'seller' ? figures.averageHedgingCost : figures.buyerHedgingCost

/**
 * The prices at which each side earns the hurdle Θ on its capital: cost ± Θ·capital. Standard errors are combined as if
 * independent.
 */
export function pricingRange(
  { years, sides, basketPnl, hurdleRate, limit }: Outcomes<Distribution>,
  confidence: number,
): PricingRange<Estimate> {
  const chance = ruinChance(confidence, years)
  const theta =
    hurdleRate === undefined ? hurdle(basketPnl, chance) : { value: Math.expm1(hurdleRate * years), error: 0 }
  const { seller, buyer } = bySide((side) => {
    const cost = { value: withinLimit(sides[side].cost, limit), error: sides[side].pnl.mean.error }
    const capital = riskCapital(sides[side].pnl, chance)
    const bound = {
      value: withinLimit(sides[side].cost + (side === 'seller' ? 1 : -1) * theta.value * capital.value, limit),
      error: Math.hypot(cost.error, theta.value * capital.error, theta.error * capital.value),
    }
    return { cost, capital, bound }
  })
  return {
    averageHedgingCost: seller.cost,
    buyerHedgingCost: buyer.cost,
    pnlStdDev: sides.seller.pnl.stdDev,
    sellerRiskCapital: seller.capital,
    buyerRiskCapital: buyer.capital,
    hurdleRate: {
      value: hurdleRate ?? yearlyRateOf(theta.value, years),
      error: theta.error / (1 + theta.value) / years,
    },
    sellerBound: seller.bound,
    buyerBound: buyer.bound,
  }
}

/** Extracts either the values or the standard errors from a set of estimates. */
export const pick = <Key extends string>(estimates: Record<Key, Estimate>, part: keyof Estimate) =>
  Object.fromEntries(Object.entries<Estimate>(estimates).map(([key, x]) => [key, x[part]])) as Record<Key, number>
