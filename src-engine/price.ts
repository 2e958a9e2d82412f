import { InputError } from './input.ts'
import { parseJob, portion, tenorYears, type Job, type JobInput, type Progress } from './job.ts'
import { Sample, semiDeviation } from './numerics/statistics.ts'
import { deltaPolicy } from './ohmc/delta-policy.ts'
import { fitPolicy, solvesSidesApart, type FittedPolicy } from './ohmc/fit-policy.ts'
import type { PriceFigures, PriceResult } from './result.ts'
import { bySide, expectedShortfall } from './risk/capital.ts'
import { premiumAt } from './risk/implied-premium.ts'
import { pick, pricingRange, type Outcomes } from './risk/pricing-range.ts'
import { impliedVolatilities, runningQuotes } from './risk/quotations.ts'
import { comparisons, outOfSample } from './risk/residuals.ts'
import { warningsFor } from './warnings.ts'

/** A result, with what lies behind it. */
export interface Valuation {
  result: PriceResult
  fitted: FittedPolicy
  outcomes: Outcomes
}

function outcomesOf(job: Job, { seller, buyer, basketPnl }: FittedPolicy): Outcomes {
  const sellerPnl = new Sample(seller.pnl)
  return {
    years: tenorYears(job),
    hurdleRate: job.settings.hurdleRate,
    basketPnl: new Sample(basketPnl),
    sides: {
      seller: { cost: seller.charge, pnl: sellerPnl },
      buyer: { cost: 0 - buyer.charge, pnl: solvesSidesApart(job) ? new Sample(buyer.pnl) : sellerPnl.reversed() },
    },
  }
}

/** The main figures, and their standard errors. */
function figuresOf(
  job: Job,
  { seller, localCharge, hedgeRatioErrors }: FittedPolicy,
  outcomes: Outcomes,
): [PriceFigures, PriceFigures] {
  const range = pricingRange(outcomes, job.settings.confidence)
  const cost = range.averageHedgingCost
  const estimates = {
    ...range,
    sellerBoundLocal: { value: cost.value + localCharge.value, error: Math.hypot(cost.error, localCharge.error) },
  }
  return [
    { ...pick(estimates, 'value'), hedgeRatios: seller.hedgeRatios },
    { ...pick(estimates, 'error'), hedgeRatios: hedgeRatioErrors },
  ]
}

const allFinite = (x: unknown): boolean =>
  typeof x === 'number' ? Number.isFinite(x) : typeof x !== 'object' || Object.values(x ?? {}).every(allFinite)

export function value(job: Job, progress?: Progress): Valuation {
  const { validationPaths, shortfallLevel, localSortino } = job.settings
  const fitShare = validationPaths ? 0.75 : 0.95
  const fitted = fitPolicy(job, { progress: portion(progress, 0, fitShare), rival: deltaPolicy(job) })
  const outcomes = outcomesOf(job, fitted)
  const { sides, years } = outcomes
  const [figures, errors] = figuresOf(job, fitted, outcomes)
  const running = runningQuotes(job, fitted.endsAt, figures, errors)
  const fresh = validationPaths
    ? outOfSample(job, fitted, outcomes, validationPaths, portion(progress, fitShare, 1))
    : undefined
  const deviations = bySide((side) => {
    const { sorted, stdDev } = sides[side].pnl
    return { standard: stdDev.value, downside: semiDeviation(sorted, -1), upside: semiDeviation(sorted, 1) }
  })
  const judge = { ...figures, deviations }
  const { bid, ask } = job.quote ?? {}

  const result: PriceResult = {
    ...figures,
    buyerHedgeRatios: fitted.buyer.hedgeRatios,
    deviations,
    expectedShortfall: bySide((side) => expectedShortfall(sides[side].pnl, shortfallLevel)),
    valueWithLocalPremium: localSortino
      ? { seller: sides.seller.cost + fitted.seller.premium, buyer: sides.buyer.cost - fitted.buyer.premium }
      : undefined,
    ...running?.figures,
    impliedVolatility: impliedVolatilities(job, figures),
    impliedPremium: job.quote && {
      seller: bid === undefined ? undefined : premiumAt(bid, 'seller', judge, years),
      buyer: ask === undefined ? undefined : premiumAt(ask, 'buyer', judge, years),
    },
    comparisons: comparisons(job, fitted),
    standardErrors: { ...errors, ...running?.errors },
    outOfSample: fresh,
    warnings: warningsFor(job, fitted.seller.policy.layout, [figures, errors], fresh),
  }
  if (!allFinite(result)) {
    throw InputError.at('market.assets', 'the simulated prices overflow; lower the drift, the volatility or the tenor')
  }
  return { result, fitted, outcomes }
}

/** Finds a job's optimal hedge, and turns the risk that is left into a range of prices. */
export const price = (job: JobInput, progress?: Progress): PriceResult => value(parseJob(job), progress).result
