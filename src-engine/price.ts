import { InputError } from './input.ts'
import { parseJob, portion, tenorYears, type Job, type JobInput, type Progress } from './job.ts'
import { Sample } from './numerics/statistics.ts'
import { fitPolicy, type FittedPolicy } from './ohmc/fit-policy.ts'
import { pnlOnFreshPaths } from './ohmc/hedger.ts'
import { riskCapital, ruinChance } from './risk/capital.ts'
import { pick, pricingRange, type Outcomes, type RangeFigures } from './risk/pricing-range.ts'
import { warningsFor } from './warnings.ts'

export interface PriceFigures extends RangeFigures {
  hedgeRatios: number[]
  sellerBoundLocal: number
}

export interface OutOfSample {
  pnlMean: number
  pnlStdDev: number
  sellerRiskCapital: number
  buyerRiskCapital: number
}

/** Per unit of the contract, with the seller's signs. docs/commands.md describes each key. */
export interface PriceResult extends PriceFigures {
  standardErrors: PriceFigures
  outOfSample?: OutOfSample & { standardErrors: OutOfSample }
  warnings: string[]
}

/** A result, with what lies behind it. */
export interface Valuation {
  result: PriceResult
  fitted: FittedPolicy
  outcomes: Outcomes
}

function validate(job: Job, { policy, cost }: FittedPolicy, paths: number, progress: Progress) {
  const pnl = new Sample(pnlOnFreshPaths(job, policy, cost, paths, progress))
  const chance = ruinChance(job.settings.confidence, tenorYears(job))
  const estimates = {
    pnlMean: pnl.mean,
    pnlStdDev: pnl.stdDev,
    sellerRiskCapital: riskCapital(pnl, 'seller', chance),
    buyerRiskCapital: riskCapital(pnl, 'buyer', chance),
  }
  return { ...pick(estimates, 'value'), standardErrors: pick(estimates, 'error') }
}

const allFinite = (x: unknown): boolean =>
  typeof x === 'number' ? Number.isFinite(x) : typeof x !== 'object' || Object.values(x ?? {}).every(allFinite)

export function value(job: Job, progress?: Progress): Valuation {
  const { validationPaths, confidence } = job.settings
  const fitShare = validationPaths ? 0.75 : 1
  const fitted = fitPolicy(job, { progress: portion(progress, 0, fitShare) })
  const { cost, hedgeRatios, localPremium } = fitted
  const outcomes = {
    cost,
    years: tenorYears(job),
    sellerPnl: new Sample(fitted.pnl),
    basketPnl: new Sample(fitted.basketPnl),
  }

  const range = pricingRange(outcomes, confidence)
  const local = {
    value: cost + localPremium.value,
    error: Math.hypot(range.averageHedgingCost.error, localPremium.error),
  }
  const figuresOf = (part: 'value' | 'error'): PriceFigures => ({
    ...pick({ ...range, sellerBoundLocal: local }, part),
    hedgeRatios: hedgeRatios.map((ratio) => ratio[part]),
  })
  const figures = figuresOf('value')
  const outOfSample = validationPaths
    ? validate(job, fitted, validationPaths, portion(progress, fitShare, 1))
    : undefined
  const result = {
    ...figures,
    standardErrors: figuresOf('error'),
    ...(outOfSample && { outOfSample }),
    warnings: warningsFor(job, fitted.policy.layout, figures, outOfSample?.pnlStdDev),
  }
  if (!allFinite(result)) {
    throw InputError.at('market.assets', 'the simulated prices overflow; lower the drift, the volatility or the tenor')
  }
  return { result, fitted, outcomes }
}

/** Finds a job's optimal hedge, and turns the risk that is left into a range of prices. */
export const price = (job: JobInput, progress?: Progress): PriceResult => value(parseJob(job), progress).result
