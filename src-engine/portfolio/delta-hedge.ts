// The Black-Scholes delta hedge along one historical path, at a volatility that may change on every hedge date.
import type { Side } from '../base/side.ts'
import type { Job } from '../job/job.ts'
import { carryGrowth, discountAtStep, dividendsBetween, forwardLaw } from '../market/carry.ts'
import { sum } from '../numerics/arrays.ts'
import { closedFormOf, valueAndDelta } from '../ohmc/delta-policy.ts'
import { hedgeSteps } from '../ohmc/layout.ts'
import { paysTradingCosts } from '../ohmc/trading-costs.ts'
import { products } from '../products/index.ts'
import { applyFixings } from '../products/lifecycle.ts'

export const whyNoDeltaHedge = (job: Job): string | undefined =>
  job.market.currencies?.length
    ? 'There is no Black-Scholes hedge to compare with, as this trade is exposed to an exchange rate.'
    : closedFormOf(job)
      ? undefined
      : 'There is no Black-Scholes hedge to compare with, as this trade has no closed form. Europeans, digitals and single barriers monitored from start to expiry have one.'

/**
 * A side's discounted P&L per unit under each volatility rule, before any premium. The contract is new, and `closes`
 * run from its start to its expiry, on any scale. The hedge dates, carry and trading costs are the same as the optimal
 * hedge's: a unit held from a to b gains
 *     df(b)·s(b) − df(a)·s(a)·exp((fundingSpread − dividendYield)·Δt).
 */
export function deltaHedgePnls(
  job: Job,
  side: Side,
  closes: readonly number[],
  volatilities: ((step: number) => number)[],
): number[] {
  const { market, product, settings } = job
  const { assets, stepsPerYear } = market
  const [asset] = assets
  const closedForm = closedFormOf(job)!
  const sign = side === 'seller' ? 1 : -1
  const spots = closes.map((close) => (asset.spot * close) / closes[0])
  const { payments, endedAt } = applyFixings(product, [spots], stepsPerYear)
  const paid = sum(payments.map(({ step, amount }) => discountAtStep(market, step) * amount))
  const [flag] = products[product.kind].state?.(product).flags ?? []

  const steps = hedgeSteps(job)
  const liveSteps = steps.filter((step) => step < endedAt!)
  const intervals = liveSteps.map((a, i) => {
    const b = steps[i + 1]
    const financed = carryGrowth(market, asset, a, b)
    const gain = discountAtStep(market, b) * spots[b] - discountAtStep(market, a) * spots[a] * financed
    const flagged = Boolean(flag && applyFixings(product, [spots.slice(0, a + 1)], stepsPerYear).variables[flag])
    return { step: a, gain: gain + dividendsBetween(market, asset, a, b), flagged }
  })
  const costOf = (units: number, step: number) =>
    paysTradingCosts(job)
      ? discountAtStep(market, step) * ((asset.tradingCost ?? 0) * asset.spot * units + (settings.fixedCost ?? 0))
      : 0

  return volatilities.map((volatilityAt) => {
    let [pnl, held] = [-sign * paid, 0]
    for (const { step, gain, flagged } of intervals) {
      const { years, income, ...forward } = forwardLaw(market, step, product.tenorSteps)
      const law = { ...forward, stdDev: volatilityAt(step) * Math.sqrt(years) }
      const wanted = sign * valueAndDelta(closedForm, spots[step] - income, law, flagged).delta
      pnl += wanted * gain - costOf(Math.abs(wanted - held), step)
      held = wanted
    }
    // The hedge is closed on the first hedge date after the contract ends, or at expiry.
    return pnl - costOf(Math.abs(held), steps[liveSteps.length])
  })
}
