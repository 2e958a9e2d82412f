import { definitionOf, type Model } from '../models/index.ts'
import { range, sum } from '../numerics/arrays.ts'
import { moments } from '../numerics/statistics.ts'
import { simulatedReturns } from './simulated-returns.ts'
import { returnStatistics, type ReturnStatistics } from './statistics.ts'

/** The statistics of a return series on which a model is compared with its history. */
export interface ReturnDiagnostics extends ReturnStatistics {
  /** The autocorrelation of squared returns, from lag 1. */
  clustering: number[]
  /** A histogram, as [bin centre, share of returns]. The outermost bins include everything beyond them. */
  distribution: [number, number][]
  /** The skewness and kurtosis of overlapping log returns over several horizons. */
  byHorizon: { steps: number; skewness: number; kurtosis: number }[]
}

/** The histogram's bin width and half-range, in standard deviations of the data. */
const BINS = { width: 0.5, reach: 10 }
const HORIZON_YEARS = [1 / 252, 2 / 252, 5 / 252, 10 / 252, 1 / 12, 2 / 12, 1 / 4, 1 / 2]
/** A horizon is shown if the history contains at least this many non-overlapping periods of it. */
const MIN_PERIODS = 20

function overlapping(returns: number[], steps: number): number[] {
  let level = 0
  const levels = [0, ...returns.map((r) => (level += Math.log1p(r)))]
  return levels.slice(steps).map((later, i) => later - levels[i])
}

/** A model's moments in closed form, if it has them. A simulation converges to the kurtosis only slowly. */
function exactDiagnostics(model: Model, lags: number, stepsPerYear: number): Partial<ReturnDiagnostics> {
  const exact = definitionOf(model).exactMoments?.(model, lags)
  if (!exact) return {}
  const [mean, stdDev] = [model.mu / stepsPerYear, model.vol / Math.sqrt(stepsPerYear)]
  return { mean, stdDev, ...exact, clusteringTime: sum(exact.clustering) }
}

/** Computes the same diagnostics on a history's returns and on a long simulation of its model. */
export function compareDiagnostics(
  model: Model,
  returns: number[],
  stepsPerYear: number,
): { data: ReturnDiagnostics; model: ReturnDiagnostics } {
  const { stdDev, clustering } = returnStatistics(returns, stepsPerYear)
  const [width, outer] = [BINS.width * stdDev || 1, BINS.reach / BINS.width]
  const horizons = [...new Set(HORIZON_YEARS.map((years) => Math.max(1, Math.round(years * stepsPerYear))))]
  const diagnose = (series: number[][]): ReturnDiagnostics => {
    const all = series.flat()
    const counts = range(2 * outer + 1).fill(0)
    for (const r of all) counts[outer + Math.max(-outer, Math.min(outer, Math.round(r / width)))]++
    return {
      ...returnStatistics(all, stepsPerYear, clustering.length),
      distribution: counts.map((count, i) => [(i - outer) * width, count / all.length]),
      byHorizon: horizons
        .filter((steps) => steps * MIN_PERIODS <= returns.length)
        .map((steps) => {
          const { skewness, kurtosis } = moments(series.flatMap((one) => overlapping(one, steps)))
          return { steps, skewness, kurtosis }
        }),
    }
  }
  return {
    data: diagnose([returns]),
    model: {
      ...diagnose(simulatedReturns(model, stepsPerYear)),
      ...exactDiagnostics(model, clustering.length, stepsPerYear),
    },
  }
}
