// The residual P&L of the optimal hedge and of simpler hedges, in sample and out of sample.
import { portion, type Progress } from '../base/progress.ts'
import { bySide, type Side } from '../base/side.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { negated } from '../numerics/arrays.ts'
import { Sample, type Distribution } from '../numerics/statistics.ts'
import { riskCapital, ruinChance } from '../numerics/tail-measures.ts'
import { WeightedSample } from '../numerics/weighted-sample.ts'
import { solvesSidesApart, type FittedPolicy } from '../ohmc/fit-policy.ts'
import { followPolicies } from '../ohmc/hedger.ts'
import type { Policy } from '../ohmc/policy.ts'
import { paysTradingCosts } from '../ohmc/trading-costs.ts'
import type { Deviations } from './implied-premium.ts'
import { pick, pricingRange, type Outcomes } from './pricing-range.ts'
import type { Comparison, OutOfSample, RiskDetails } from './result.ts'

const MIN_BATCH_PATHS = 50_000

type BothSides<Pnl> = Record<Side, Pnl>

/**
 * Each side's out-of-sample P&L under each hedge. The optimal hedge's includes its fitted cost as the premium; the
 * others include none.
 */
export interface OutOfSamplePnl {
  optimal: BothSides<WeightedSample>
  noHedge: BothSides<WeightedSample>
  deltaHedge?: BothSides<WeightedSample>
}

/**
 * Runs the hedges on importance-sampled out-of-sample paths. A batch is no larger than the fit or `MIN_BATCH_PATHS`, so
 * any number of paths fits in memory if the fit did.
 */
export function outOfSamplePnl(
  job: Job,
  fitted: FittedPolicy,
  delta: Policy | undefined,
  paths: number,
  progress: Progress,
): OutOfSamplePnl {
  const solved = solvesSidesApart(job) ? [fitted.seller, fitted.buyer] : [fitted.seller]
  const policies = [...solved.map(({ policy }) => policy), ...(delta ? [delta] : [])]
  const blank = () => new Float32Array(paths)
  const [weights, unhedged, optimal] = [blank(), blank(), solved.map(blank)]
  // Both sides pay trading costs, so if there are any, the buyer's P&L is not the negative of the seller's.
  const deltaSigns = !delta ? [] : paysTradingCosts(job) ? [1, -1] : [1]
  const byDelta = deltaSigns.map(blank)

  const batch = Math.max(job.settings.paths, MIN_BATCH_PATHS)
  const draws = { stream: 'validation', importance: { lastStep: job.product.tenorSteps, weighted: true } } as const
  for (let first = 0; first < paths; first += batch) {
    const end = Math.min(first + batch, paths)
    const request = {
      ...draws,
      firstPath: first,
      paths: end - first,
      progress: portion(progress, first / paths, end / paths),
    }
    followPolicies(job, policies, request, (hedgers, { sampler }) => {
      solved.forEach(({ charge }, i) => optimal[i].set(hedgers[i].residualPnl(charge), first))
      deltaSigns.forEach((sign, i) => byDelta[i].set(hedgers[solved.length].residualPnl(0, sign), first))
      unhedged.set(negated(hedgers[0].contractState.paid.subarray(0, end - first)), first)
      weights.set(sampler!.weights(), first)
    })
  }
  const bothSides = (pnls: Float32Array[]) => {
    const [seller, buyer = seller.reversed()] = pnls.map((pnl) => WeightedSample.of(pnl, weights))
    return { seller, buyer }
  }
  return { optimal: bothSides(optimal), noHedge: bothSides([unhedged]), deltaHedge: delta && bothSides(byDelta) }
}

/**
 * Combines the in-sample costs and hurdle basket with out-of-sample P&L. The capital then includes any bias in the
 * cost.
 */
export const outOfSampleOutcomes = (fitted: Outcomes, { optimal }: OutOfSamplePnl): Outcomes<WeightedSample> => ({
  ...fitted,
  sides: bySide((side) => ({ cost: fitted.sides[side].cost, pnl: optimal[side] })),
})

/** The main out-of-sample results, and their standard errors. */
export function outOfSampleMetrics(
  job: Job,
  fitted: Outcomes,
  outOfSample: Outcomes<WeightedSample>,
): [OutOfSample, OutOfSample] {
  const { pnlStdDev, sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound } = pricingRange(
    outOfSample,
    job.settings.confidence,
  )
  // The mean P&L is the difference between two estimates of the cost, so it has the errors of both.
  const { value, error } = outOfSample.sides.seller.pnl.mean
  const pnlMean = { value, error: Math.hypot(error, fitted.sides.seller.pnl.mean.error) }
  const estimates = { pnlMean, pnlStdDev, sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound }
  return [pick(estimates, 'value'), pick(estimates, 'error')]
}

/** A semi-deviation is √(Σ w·(x − mean)² / Σ w), with both sums over the paths on one side of the mean. */
export function weightedDeviations(pnl: WeightedSample): Deviations {
  const { sorted, weights } = pnl
  const centre = pnl.mean.value
  const semiDeviation = (side: -1 | 1) => {
    let [squares, mass] = [0, 0]
    for (let i = 0; i < sorted.length; i++) {
      const beyond = Math.max(0, side * (sorted[i] - centre))
      squares += weights[i] * beyond * beyond
      mass += weights[i] * Math.sign(beyond)
    }
    return mass > 0 ? Math.sqrt(squares / mass) : 0
  }
  return { standard: pnl.stdDev.value, downside: semiDeviation(-1), upside: semiDeviation(1) }
}

/**
 * Summarises a hedge from each side's P&L before any premium. At the break-even price, capital is the mean less the
 * quantile.
 */
function comparison(job: Job, pnl: BothSides<Distribution>): Comparison {
  const chance = ruinChance(job.settings.confidence, tenorYears(job))
  const capital = bySide((side) => {
    const [loss, mean] = [riskCapital(pnl[side], chance), pnl[side].mean]
    return { value: loss.value + mean.value, error: Math.hypot(loss.error, mean.error) }
  })
  const estimates = { pnlStdDev: pnl.seller.stdDev, sellerRiskCapital: capital.seller, buyerRiskCapital: capital.buyer }
  return {
    averageHedgingCost: 0 - pnl.seller.mean.value,
    ...pick(estimates, 'value'),
    standardErrors: pick(estimates, 'error'),
  }
}

/** The in-sample results of the delta hedge (the fit's `rivalPnl`) and of no hedge. */
export function comparisons(job: Job, { paid, rivalPnl }: FittedPolicy): RiskDetails['comparisons'] {
  const received = new Sample(paid)
  return {
    deltaHedge: rivalPnl
      ? comparison(
          job,
          bySide((side) => new Sample(rivalPnl[side])),
        )
      : null,
    noHedge: comparison(job, { seller: received.reversed(), buyer: received }),
  }
}

export const outOfSampleComparisons = (
  job: Job,
  { deltaHedge, noHedge }: OutOfSamplePnl,
): RiskDetails['comparisons'] => ({
  deltaHedge: deltaHedge ? comparison(job, deltaHedge) : null,
  noHedge: comparison(job, noHedge),
})
