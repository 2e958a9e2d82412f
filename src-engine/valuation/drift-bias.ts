// On three or more assets the hedge depends on an aggregate of the spots, and so leaves some of their drift in the cost.
import { Matrix, solve } from 'ml-matrix'
import { warningIf, type Warning } from '../base/warnings.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { carryGrowth, localDiscount } from '../market/carry.ts'
import { dot } from '../numerics/dot.ts'
import { toFigures } from '../numerics/rounding.ts'
import { variablesOf, type Layout } from '../ohmc/layout.ts'
import type { PricingRange } from './pricing-range.ts'

/** The bias is about this × the Sharpe ratio to expiry × the residual standard deviation. docs/limits.md has the measurements. */
const BIAS_PER_SHARPE = 0.2
const MAX_RELATIVE_BIAS = 0.01

/** The best Sharpe ratio of a holding of the assets until expiry: √(T·λᵀ·C⁻¹·λ), with λ each one's excess drift over its volatility. */
function sharpeToExpiry(job: Job): number {
  const { market, product } = job
  const years = tenorYears(job)
  const ratios = market.assets.map((asset) => {
    const growth = carryGrowth(market, asset, 0, product.tenorSteps) / localDiscount(market, asset, product.tenorSteps)
    return (asset.model.mu - Math.log(growth) / years) / asset.model.vol
  })
  const correlation = ratios.map((_, m) => ratios.map((_, n) => market.correlation?.[m][n] ?? Number(m === n)))
  return Math.sqrt(years * dot(ratios, solve(new Matrix(correlation), Matrix.columnVector(ratios)).getColumn(0)))
}

export function driftBiasWarnings(
  job: Job,
  layout: Layout,
  { averageHedgingCost, pnlStdDev }: PricingRange,
): Warning[] {
  if (!variablesOf(layout).some(({ kind }) => kind === 'share')) return []
  const bias = BIAS_PER_SHARPE * sharpeToExpiry(job) * pnlStdDev
  return warningIf(
    bias > MAX_RELATIVE_BIAS * Math.abs(averageHedgingCost),
    'drift-bias',
    `On this many assets the hedge leaves some of their drift in the cost, which may be wrong by about ${toFigures(bias, 1)} per unit. Price it with each drift equal to its carry to compare.`,
  )
}
