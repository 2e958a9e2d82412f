// A stress estimates the P&L that the next book run would show. With V₀ today's value, V₁ tomorrow's, and ′ for the
// shocked parameters:
//     P&L = [V₀′ − V₀] + [V′(after the moves) − V₁′(after an unchanged close)] + today's hedge × the moves.
// The contract and the model treat the moves as actual closes, so they can touch a barrier and raise the variance.
import type { Progress } from '../base/progress.ts'
import { signOf } from '../base/side.ts'
import { exerciseSteps } from '../job/exercise-dates.ts'
import { elapsedSteps, type Job } from '../job/job.ts'
import { paymentRate } from '../job/settlement.ts'
import { currencyFactor, factorsOf, homePrices, withFactors } from '../market/factors.ts'
import { TRADING_DAYS_PER_YEAR, type Asset } from '../market/market.ts'
import { conditionOn } from '../models/conditioning.ts'
import { sum } from '../numerics/arrays.ts'
import { exerciseRight, products } from '../products/index.ts'
import { advance, fixingsSoFar, lifecycleSoFar, paidSoFar } from './advance.ts'
import {
  errorOfSum,
  FINER,
  revaluationError,
  revalue,
  type Precision,
  type Revaluation,
  type ValuedContract,
} from './revaluation.ts'
import { shocked, type Shock } from './shock.ts'

export interface Scenario extends Shock {
  /** Each factor's return from today to each of the following closes, as [factor][day]. */
  moves: number[][]
  /** The precision of the first fit. The default is `coarse`. */
  precision?: Precision
}

/** A contract's P&L under one scenario, per unit. */
export interface StressOutcome {
  optionPnl: number
  hedgePnl: number
  /** The precision of the final fits, and their estimated error relative to full fits. */
  precision: Precision
  error: number
}

export interface StressRequest {
  contract: ValuedContract
  scenarios: Scenario[]
  /** If true, each scenario is fitted only at its first precision, however large the error. */
  firstFitOnly: boolean
}

/**
 * A trade's P&L is refined until its error is this fraction of the P&L, or of the trade's standard deviation if that is
 * larger.
 */
const TOLERANCE = 0.025

/**
 * With weekly or monthly steps, the moves fall within the current step: they update the model's variance, but no time
 * passes.
 */
function withinStep(job: Job, moves: number[][]): Job {
  const { market, product } = job
  const moved = withFactors(market, ({ spot: before, model }, m) => {
    const spot = before * (1 + moves[m].at(-1)!)
    return { spot, model: conditionOn(model, [before, spot], market.stepsPerYear) }
  })
  return { ...job, market: moved, history: products[product.kind].follow && fixingsSoFar(job) }
}

/**
 * A factor's closes. After the first, they also drop by its cash dividends, which the hedge earns back. The holder of a
 * call that may be exercised is taken to capture them.
 */
function closesOf({ product }: Job, { spot, cashDividends = [] }: Asset, moves: number[]): number[] {
  const isCaptured = exerciseRight(product) === 'holder' && 'right' in product && product.right === 'call'
  const paidBy = (day: number) => sum(cashDividends.map(([step, amount]) => (step > 1 && step <= day ? amount : 0)))
  return moves.map((move, i) => (spot - (isCaptured ? 0 : paidBy(i + 1))) * (1 + move))
}

function afterMoves(job: Job, moves: number[][]): Job {
  if (job.market.stepsPerYear < TRADING_DAYS_PER_YEAR) return withinStep(job, moves)
  return advance(
    job,
    factorsOf(job.market).map((factor, m) => closesOf(job, factor, moves[m])),
  )
}

/** Today's hedge is held until the last close, or until the contract ends. */
function hedgePnlOf({ job, hedgeRatios }: ValuedContract, moves: number[][]): number {
  const { endedAt } = lifecycleSoFar(afterMoves(job, moves))
  const lasted = endedAt !== null && products[job.product.kind].follow ? endedAt - elapsedSteps(job) : Infinity
  const isDaily = job.market.stepsPerYear >= TRADING_DAYS_PER_YEAR
  const days = Math.min(moves[0].length, isDaily ? Math.min(lasted, job.product.tenorSteps) : Infinity)
  const prices = homePrices(job.market)
  const gains = factorsOf(job.market).map(({ currency }, m) => {
    // A foreign share comes with a loan in its currency, so only its gain is exposed to the exchange rate.
    const k = currencyFactor(job.market, currency)
    return hedgeRatios[m] * prices[m] * moves[m][days - 1] * (k === undefined ? 1 : 1 + moves[k][days - 1])
  })
  return sum(gains)
}

/** The jobs whose values are added (+1) and subtracted (−1) in the formula at the top of this file. */
function termsOf(job: Job, scenario: Scenario): [weight: number, job: Job][] {
  const { moves, volatility, longRunVolatility, correlation, rate } = scenario
  const shock = { volatility, longRunVolatility, correlation, rate }
  const stressed = shocked(job, shock)
  const unchanged = moves.map(() => [0])
  const terms: [number, Job][] = []
  if (Object.values(shock).some(Boolean)) terms.push([1, stressed], [-1, job])
  if (moves[0].length > 1 || moves.flat().some(Boolean))
    terms.push([1, afterMoves(stressed, moves)], [-1, afterMoves(stressed, unchanged)])
  return terms
}

/**
 * Ends a scenario of several days on the date, if any, on which the issuer calls. An option is kept to the last close,
 * because exercise would deliver shares that go on moving.
 */
function untilCalled(job: Job, scenario: Scenario, fitOf: (job: Job) => Revaluation): Scenario {
  if (exerciseRight(job.product) !== 'issuer' || job.market.stepsPerYear < TRADING_DAYS_PER_YEAR) return scenario
  const upTo = (day: number) => scenario.moves.map((moves) => moves.slice(0, day))
  const called = exerciseSteps(job)
    .filter((day) => day > 0 && day < scenario.moves[0].length)
    .find((day) => fitOf(afterMoves(shocked(job, scenario), upTo(day))).exercisePayment !== undefined)
  return called ? { ...scenario, moves: upTo(called) } : scenario
}

/** One contract's P&L under each scenario. */
export function stressContract(
  { contract, scenarios, firstFitOnly }: StressRequest,
  progress?: Progress,
): StressOutcome[] {
  const { job, side, pnlStdDev } = contract
  const fits = new Map<string, Revaluation>()
  function fitOf(one: Job, precision: Precision): Revaluation {
    const key = JSON.stringify([precision, one])
    if (!fits.has(key)) fits.set(key, revalue(one, side, precision))
    return fits.get(key)!
  }
  return scenarios.map((whole, s) => {
    progress?.(s / scenarios.length)
    const scenario = untilCalled(job, whole, (one) => fitOf(one, whole.precision ?? 'coarse'))
    const terms = termsOf(job, scenario)
    const hedgePnl = hedgePnlOf(contract, scenario.moves)
    // A coarse fit's bias mostly cancels under a small change of parameters, but not under a move of the spots.
    const errorOf = scenario.moves.flat().some(Boolean) ? revaluationError : errorOfSum
    const weights = terms.map(([weight]) => weight)
    const paid =
      signOf(side) * sum(terms.map(([weight, one]) => weight * (paidSoFar(one) - paidSoFar(job)) * paymentRate(one)))
    for (let precision = scenario.precision ?? 'coarse'; ; precision = FINER[precision]) {
      const fitted = terms.map(([, one]) => fitOf(one, precision))
      const optionPnl = 0 - paid - sum(fitted.map(({ charge }, i) => weights[i] * charge))
      const error = precision === 'full' ? 0 : errorOf(weights, fitted)
      const tolerance = TOLERANCE * Math.max(Math.abs(optionPnl + hedgePnl), pnlStdDev)
      if (firstFitOnly || error <= tolerance) return { optionPnl, hedgePnl, precision, error }
    }
  })
}
