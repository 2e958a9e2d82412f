import { sum } from '../numerics/arrays.ts'
import { autocorrelations, moments, type Moments } from '../numerics/statistics.ts'

/** Statistics of simple returns per step. The clustering time, in steps, is the sum of the autocorrelations of squared returns from lag 1. */
export interface ReturnStatistics extends Moments {
  clusteringTime: number
}

/** `clustering` is the autocorrelation of squared returns: a year of daily lags or two of monthly, up to a quarter of the sample. */
export function returnStatistics(
  returns: number[],
  stepsPerYear: number,
  lags = Math.min(Math.max(stepsPerYear, 24), Math.floor(returns.length / 4)),
): ReturnStatistics & { clustering: number[] } {
  const shape = moments(returns)
  const squares = returns.map((r) => (r - shape.mean) ** 2)
  const clustering = autocorrelations(squares, lags)
  return { ...shape, clusteringTime: sum(clustering), clustering }
}

/** The input to every estimator. `mu` and `vol` are the sample's annual drift and volatility. */
export interface FitSample extends ReturnType<typeof returnStatistics> {
  /** Simple returns, and the date on which each ends. */
  returns: number[]
  dates: string[]
  stepsPerYear: number
  mu: number
  vol: number
  /** Adds a warning to the fit. */
  warn(code: string, message: string): void
}
