// What is left by the optimal hedge on paths that it has not seen, and by simpler hedges on those that it has.
import { portion, tenorYears, type Job, type Progress } from '../job.ts'
import { range } from '../numerics/arrays.ts'
import { Sample, type Distribution } from '../numerics/statistics.ts'
import { WeightedSample } from '../numerics/weighted-sample.ts'
import { solvesSidesApart, type FittedPolicy } from '../ohmc/fit-policy.ts'
import { followPolicies } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'
import type { Comparison, PriceResult } from '../result.ts'
import { riskCapital, ruinChance } from './capital.ts'
import { pick, pricingRange, type Outcomes } from './pricing-range.ts'

const SMALLEST_BATCH = 50_000

function residualOf(job: Job, seller: Distribution, buyer: Distribution) {
  const chance = ruinChance(job.settings.confidence, tenorYears(job))
  return {
    pnlStdDev: seller.stdDev,
    sellerRiskCapital: riskCapital(seller, chance),
    buyerRiskCapital: riskCapital(buyer, chance),
  }
}

/** Importance-sampled, and in batches no larger than the fit's own, so that any number fits in memory if the fit did. */
function freshPnl(job: Job, sides: HedgedSide[], paths: number, progress: Progress): WeightedSample[] {
  const [weights, ...pnls] = range(1 + sides.length).map(() => new Float32Array(paths))
  const policies = sides.map(({ policy }) => policy)
  const batch = Math.max(job.settings.paths, SMALLEST_BATCH)
  const draws = { stream: 'validation', importance: { lastStep: job.product.tenorSteps, weighted: true } } as const
  for (let first = 0; first < paths; first += batch) {
    const end = Math.min(first + batch, paths)
    const journey = {
      ...draws,
      firstPath: first,
      paths: end - first,
      progress: portion(progress, first / paths, end / paths),
    }
    followPolicies(job, policies, journey, (hedgers, { sampler }) => {
      hedgers.forEach((hedger, i) => pnls[i].set(hedger.residualPnl(sides[i].charge), first))
      weights.set(sampler!.weights(), first)
    })
  }
  return pnls.map((pnl) => WeightedSample.of(pnl, weights))
}

export function outOfSample(
  job: Job,
  fitted: FittedPolicy,
  outcomes: Outcomes,
  paths: number,
  progress: Progress,
): PriceResult['outOfSample'] {
  const solved = solvesSidesApart(job) ? [fitted.seller, fitted.buyer] : [fitted.seller]
  const [seller, buyer = seller.reversed()] = freshPnl(job, solved, paths, progress)
  // The capital here is the loss at the fitted cost, so it takes in any bias of that too.
  const sides = { seller: { ...outcomes.sides.seller, pnl: seller }, buyer: { ...outcomes.sides.buyer, pnl: buyer } }
  const { sellerBound, buyerBound } = pricingRange({ ...outcomes, sides }, job.settings.confidence)
  // The mean is the gap between two estimates of the cost, so it has the errors of both.
  const fresh = seller.mean
  const pnlMean = { value: fresh.value, error: Math.hypot(fresh.error, outcomes.sides.seller.pnl.mean.error) }
  const estimates = { pnlMean, ...residualOf(job, seller, buyer), sellerBound, buyerBound }
  return { ...pick(estimates, 'value'), standardErrors: pick(estimates, 'error') }
}

/** From each side's P&L with nothing charged. */
function comparison(job: Job, seller: Sample, buyer: Sample): Comparison {
  const { pnlStdDev, sellerRiskCapital, buyerRiskCapital } = pick(residualOf(job, seller, buyer), 'value')
  return {
    averageHedgingCost: 0 - seller.mean.value,
    pnlStdDev,
    sellerRiskCapital: sellerRiskCapital + seller.mean.value,
    buyerRiskCapital: buyerRiskCapital + buyer.mean.value,
  }
}

/** The fit's rival is the delta hedge. */
export function comparisons(job: Job, { paid, rivalPnl }: FittedPolicy): PriceResult['comparisons'] {
  const received = new Sample(paid)
  return {
    deltaHedge: rivalPnl ? comparison(job, new Sample(rivalPnl.seller), new Sample(rivalPnl.buyer)) : null,
    noHedge: comparison(job, received.reversed(), received),
  }
}
