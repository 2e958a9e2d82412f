import { InputError } from '../input.ts'
import { sum } from '../numerics/arrays.ts'
import { autocorrelations, moments, type Moments } from '../numerics/statistics.ts'
import { garchShapeFor } from './garch-moments.ts'
import { garchSchema, type Garch } from './garch.ts'

/** Of simple returns per step. The clustering time, in steps, sums the autocorrelation of squared returns from lag 1. */
export interface ReturnStatistics extends Moments {
  clusteringTime: number
}

export interface Fit {
  model: Garch
  statistics: ReturnStatistics
  warnings: string[]
}

export const FEWEST_RETURNS = 60

export const simpleReturns = (closes: readonly number[]): number[] =>
  closes.slice(1).map((close, i) => close / closes[i] - 1)

/** `clustering` is the autocorrelation of squared returns: a year of daily lags or two of monthly, if there is data enough. */
export function returnStatistics(returns: number[], stepsPerYear: number): ReturnStatistics & { clustering: number[] } {
  const lags = Math.min(Math.max(stepsPerYear, 24), Math.floor(returns.length / 4))
  const shape = moments(returns)
  const squares = returns.map((r) => (r - shape.mean) ** 2)
  const clustering = autocorrelations(squares, lags)
  return { ...shape, clusteringTime: sum(clustering), clustering }
}

const percent = (x: number) => `${(100 * x).toFixed(1)}%`

/** GARCH(1,1) with the history's own mean, standard deviation, kurtosis and clustering time. */
export function fitByMoments(closes: readonly number[], stepsPerYear: number): Fit {
  const returns = simpleReturns(closes)
  if (returns.length < FEWEST_RETURNS) {
    throw new InputError(`A fit needs at least ${FEWEST_RETURNS} returns, and this window has ${returns.length}.`)
  }
  const { clustering, ...statistics } = returnStatistics(returns, stepsPerYear)
  const mu = statistics.mean * stepsPerYear
  const vol = statistics.stdDev * Math.sqrt(stepsPerYear)
  if (vol < 0.001) throw new InputError('The price hardly moves in this window, so there is no volatility to fit.')

  const warnings = [
    `The drift of ${percent(mu)} a year is uncertain by ±${percent(vol / Math.sqrt(returns.length / stepsPerYear))} (one standard error), and the hurdle rate depends on it.`,
  ]
  const { alpha, beta, reached } =
    statistics.kurtosis > 3
      ? garchShapeFor(statistics.kurtosis, statistics.clusteringTime, clustering.length)
      : { alpha: 0, beta: 0, reached: true }
  if (alpha === 0) warnings.push('The returns have no fat tails, so the fit is a constant volatility.')
  if (!reached) {
    warnings.push(
      `GARCH cannot reach a clustering time of ${statistics.clusteringTime.toFixed(1)} steps at this kurtosis; the fit is the nearest it can come.`,
    )
  }

  const model = garchSchema.safeParse({ kind: 'garch', mu, vol, alpha, beta })
  if (!model.success) {
    throw new InputError(
      `A drift of ${percent(mu)} and a volatility of ${percent(vol)} a year cannot be simulated. Look for a split or a change of unit in the prices.`,
    )
  }
  return { model: model.data, statistics, warnings }
}
