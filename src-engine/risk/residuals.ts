// What is left by the optimal hedge on paths that it has not seen, and by simpler hedges on those that it has.
import { portion, tenorYears, type Job, type Progress } from '../job.ts'
import { Sample } from '../numerics/statistics.ts'
import { deltaPolicy } from '../ohmc/delta-policy.ts'
import { solvesSidesApart, type FittedPolicy } from '../ohmc/fit-policy.ts'
import { followPolicy } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'
import type { Comparison, PriceResult } from '../result.ts'
import { riskCapital, ruinChance } from './capital.ts'
import { pick, pricingRange, type Outcomes } from './pricing-range.ts'

function residualOf(job: Job, seller: Sample, buyer: Sample) {
  const chance = ruinChance(job.settings.confidence, tenorYears(job))
  return {
    pnlStdDev: seller.stdDev,
    sellerRiskCapital: riskCapital(seller, chance),
    buyerRiskCapital: riskCapital(buyer, chance),
  }
}

export function outOfSample(
  job: Job,
  fitted: FittedPolicy,
  outcomes: Outcomes,
  paths: number,
  progress: Progress,
): PriceResult['outOfSample'] {
  const apart = solvesSidesApart(job)
  const onFreshPaths = ({ policy, charge }: HedgedSide, share: Progress) =>
    new Sample(
      followPolicy(job, policy, { paths, stream: 'validation', progress: share }, (hedger) =>
        hedger.residualPnl(charge),
      ),
    )
  const seller = onFreshPaths(fitted.seller, portion(progress, 0, apart ? 0.5 : 1))
  const buyer = apart ? onFreshPaths(fitted.buyer, portion(progress, 0.5, 1)) : seller.reversed()
  // The capital here is the loss at the fitted cost, so it takes in any bias of that too.
  const sides = { seller: { ...outcomes.sides.seller, pnl: seller }, buyer: { ...outcomes.sides.buyer, pnl: buyer } }
  const { sellerBound, buyerBound } = pricingRange({ ...outcomes, sides }, job.settings.confidence)
  const estimates = { pnlMean: seller.mean, ...residualOf(job, seller, buyer), sellerBound, buyerBound }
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

export function comparisons(job: Job, fitted: FittedPolicy): PriceResult['comparisons'] {
  const received = new Sample(fitted.paid)
  const delta = deltaPolicy(job)
  const journey = { paths: job.settings.paths, stream: 'fitting' } as const
  const hedged =
    delta &&
    followPolicy(job, delta, journey, (hedger) => [1, -1].map((side) => new Sample(hedger.residualPnl(0, side))))
  return {
    deltaHedge: hedged ? comparison(job, hedged[0], hedged[1]) : null,
    noHedge: comparison(job, received.reversed(), received),
  }
}
