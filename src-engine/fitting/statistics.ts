import { sum } from '../numerics/arrays.ts'
import { autocorrelations, moments, type Moments } from '../numerics/statistics.ts'

/** Of simple returns per step. The clustering time, in steps, sums the autocorrelation of squared returns from lag 1. */
export interface ReturnStatistics extends Moments {
  clusteringTime: number
}

/** `clustering` is the autocorrelation of squared returns: a year of daily lags or two of monthly, if there is data enough. */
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

/** What every fit starts from. */
export interface Evidence extends ReturnType<typeof returnStatistics> {
  /** Simple returns, and the date on which each ends. */
  returns: number[]
  dates: string[]
  stepsPerYear: number
  mu: number
  vol: number
  /** Adds a warning to the fit. */
  warn(code: string, message: string): void
}
