import { InputError } from '../base/input.ts'
import { portion, type Progress } from '../base/progress.ts'
import { bySide, SIDES } from '../base/side.ts'
import { parseJob, tenorYears, type Job, type JobInput } from '../job/job.ts'
import { Sample, semiDeviation, type Distribution } from '../numerics/statistics.ts'
import { expectedShortfall } from '../numerics/tail-measures.ts'
import { deltaPolicy } from '../ohmc/delta-policy.ts'
import { fitPolicy, solvesSidesApart, type FittedPolicy } from '../ohmc/fit-policy.ts'
import { exerciseLimit, exerciseResults, exerciseWarnings } from './exercise.ts'
import { premiumAt } from './implied-premium.ts'
import { pick, pricingRange, withinLimit, type Outcomes } from './pricing-range.ts'
import { impliedVolatilities, runningQuotes } from './quotations.ts'
import {
  comparisons,
  outOfSampleComparisons,
  outOfSampleOutcomes,
  outOfSamplePnl,
  outOfSampleMetrics,
  weightedDeviations,
  type OutOfSamplePnl,
} from './residuals.ts'
import type { OutOfSampleResult, PriceMetrics, PriceResult, RiskDetails } from './result.ts'
import { simplerHedges, simplerHedgeWarning } from './simpler-hedge.ts'
import { warningsFor } from './warnings.ts'

/** A pricing result, with the policies and simulated P&L behind it. */
export interface Valuation {
  result: PriceResult
  fitted: FittedPolicy
  outcomes: Outcomes
  /** The out-of-sample outcomes, if the job has `validationPaths`. */
  outOfSample?: Outcomes<Distribution>
}

function outcomesOf(job: Job, fitted: FittedPolicy): Outcomes {
  const { seller, buyer, basketPnl } = fitted
  const sellerPnl = new Sample(seller.pnl)
  return {
    years: tenorYears(job),
    hurdleRate: job.settings.hurdleRate,
    basketPnl: new Sample(basketPnl),
    limit: exerciseLimit(job, fitted),
    sides: {
      seller: { cost: seller.charge, pnl: sellerPnl },
      buyer: { cost: 0 - buyer.charge, pnl: solvesSidesApart(job) ? new Sample(buyer.pnl) : sellerPnl.reversed() },
    },
  }
}

/** Splits a list over the factors into its assets' part and, if the market has any, its currencies' part. */
const splitHedges = (
  { market: { assets } }: Job,
  units: number[],
): Pick<PriceMetrics, 'hedgeRatios' | 'currencyHedges'> => ({
  hedgeRatios: units.slice(0, assets.length),
  ...(units.length > assets.length && { currencyHedges: units.slice(assets.length) }),
})

/** The main in-sample results, and their standard errors. */
function inSampleMetrics(
  job: Job,
  { seller, localCharge, hedgeRatioErrors }: FittedPolicy,
  outcomes: Outcomes,
): [PriceMetrics, PriceMetrics] {
  const range = pricingRange(outcomes, job.settings.confidence)
  const cost = range.averageHedgingCost
  const estimates = {
    ...range,
    sellerBoundLocal: {
      value: withinLimit(seller.charge + localCharge.value, outcomes.limit),
      error: Math.hypot(cost.error, localCharge.error),
    },
  }
  return [
    { ...pick(estimates, 'value'), ...splitHedges(job, seller.hedgeRatios) },
    { ...pick(estimates, 'error'), ...splitHedges(job, hedgeRatioErrors) },
  ]
}

const allFinite = (x: unknown): boolean =>
  typeof x === 'number' ? Number.isFinite(x) : typeof x !== 'object' || Object.values(x ?? {}).every(allFinite)

/**
 * The results derived from one set of paths: implied volatilities, the premium implied by a quote, and any simpler
 * hedges.
 */
function derivedResults(
  job: Job,
  [figures, errors]: PriceMetrics[],
  { deviations, comparisons }: Pick<RiskDetails, 'deviations' | 'comparisons'>,
) {
  const [measures, years] = [{ ...figures, deviations }, tenorYears(job)]
  const { bid, ask } = job.quote ?? {}
  return {
    impliedVolatility: impliedVolatilities(job, figures),
    impliedPremium: job.quote && {
      seller: bid === undefined ? undefined : premiumAt(bid, 'seller', measures, years),
      buyer: ask === undefined ? undefined : premiumAt(ask, 'buyer', measures, years),
    },
    simplerHedges: simplerHedges(job, figures, errors, comparisons),
  }
}

/** The out-of-sample results. `own` holds the in-sample results and their standard errors. */
function outOfSampleResult(
  job: Job,
  { fitted, outcomes }: Pick<Valuation, 'fitted' | 'outcomes'>,
  own: PriceMetrics[],
  pnl: OutOfSamplePnl,
): Omit<OutOfSampleResult, 'warnings'> {
  const [outOfSample, outOfSampleErrors] = outOfSampleMetrics(job, outcomes, outOfSampleOutcomes(outcomes, pnl))
  const [figures, errors] = [outOfSample, outOfSampleErrors].map((part, i) => ({ ...own[i], ...part }))
  const running = runningQuotes(job, fitted.endsAt, figures, errors)
  const measured = {
    deviations: bySide((side) => weightedDeviations(pnl.optimal[side])),
    expectedShortfall: bySide((side) => pnl.optimal[side].shortfall(job.settings.shortfallLevel).value),
    comparisons: outOfSampleComparisons(job, pnl),
  }
  return {
    ...outOfSample,
    ...measured,
    runningBps: running?.figures.runningBps,
    ...derivedResults(job, [figures, errors], measured),
    standardErrors: { ...outOfSampleErrors, runningBps: running?.errors.runningBps },
  }
}

export function value(job: Job, progress?: Progress): Valuation {
  const { validationPaths, shortfallLevel, localSortino } = job.settings
  const fitShare = validationPaths ? 0.75 : 0.95
  const delta = deltaPolicy(job)
  const fitted = fitPolicy(job, { progress: portion(progress, 0, fitShare), rival: delta, withEuropean: true })
  const outcomes = outcomesOf(job, fitted)
  const { sides } = outcomes
  const [figures, errors] = inSampleMetrics(job, fitted, outcomes)
  const running = runningQuotes(job, fitted.endsAt, figures, errors)
  const measured = {
    deviations: bySide((side) => {
      const { sorted, stdDev } = sides[side].pnl
      return { standard: stdDev.value, downside: semiDeviation(sorted, -1), upside: semiDeviation(sorted, 1) }
    }),
    expectedShortfall: bySide((side) => expectedShortfall(sides[side].pnl, shortfallLevel)),
    comparisons: comparisons(job, fitted),
  }
  const derived = derivedResults(job, [figures, errors], measured)

  const pnl = validationPaths
    ? outOfSamplePnl(job, fitted, delta, validationPaths, portion(progress, fitShare, 1))
    : undefined
  const outOfSample = pnl && outOfSampleResult(job, { fitted, outcomes }, [figures, errors], pnl)
  const warnings = warningsFor(job, fitted.seller.policy.layout, [figures, errors], outOfSample)
  // Compare the hedges out of sample where possible, because the in-sample paths favour the fitted hedge.
  const { simplerHedges: simpler } = outOfSample ?? derived
  const ofSimpler = SIDES.flatMap((side) => (simpler?.[side] ? simplerHedgeWarning(side, simpler[side]) : []))

  const ofExercise = exerciseWarnings(job, fitted, errors.averageHedgingCost)

  const bought = splitHedges(job, fitted.buyer.hedgeRatios)
  const result: PriceResult = {
    ...figures,
    buyerHedgeRatios: bought.hedgeRatios,
    ...(bought.currencyHedges && { buyerCurrencyHedges: bought.currencyHedges }),
    ...measured,
    valueWithLocalPremium: localSortino
      ? {
          seller: withinLimit(sides.seller.cost + fitted.seller.premium, outcomes.limit),
          buyer: withinLimit(sides.buyer.cost - fitted.buyer.premium, outcomes.limit),
        }
      : undefined,
    ...exerciseResults(job, fitted),
    ...running?.figures,
    ...derived,
    standardErrors: { ...errors, ...running?.errors },
    outOfSample: outOfSample && { ...outOfSample, warnings: [...warnings.outOfSample, ...ofExercise] },
    warnings: [...warnings.inSample, ...ofExercise, ...ofSimpler],
  }
  if (!allFinite(result)) {
    throw InputError.at('market.assets', 'the simulated prices overflow; lower the drift, the volatility or the tenor')
  }
  return { result, fitted, outcomes, outOfSample: pnl && outOfSampleOutcomes(outcomes, pnl) }
}

/** Finds a job's optimal hedge, and turns its residual risk into a range of prices. */
export const price = (job: JobInput, progress?: Progress): PriceResult => value(parseJob(job), progress).result
