// Today's volatility, filtered from the latest returns.
import { clamp } from '../numerics/arrays.ts'
import { simpleReturns } from '../numerics/returns.ts'
import { toFigures } from '../numerics/rounding.ts'
import { persistence, type GarchProcess } from './garch.ts'
import type { Heston } from './heston.ts'
import type { Model } from './index.ts'

/** Older returns say nothing more about today. */
export const CONDITIONING_YEARS = 4
/** GARAM is conditioned on this much. */
const RECENT_YEARS = 0.25
/** As a share of the long run's. A linear filter could otherwise take Heston's variance below 0. */
const MIN_VARIANCE = 0.05

/** Each return's variance as the model would have known it the step before, then the next step's. */
export function garchVariances(model: GarchProcess, returns: readonly number[], stepsPerYear: number): Float64Array {
  const { mu, vol, alpha, beta, gamma = 0, startVol = vol } = model
  const longRun = vol ** 2 / stepsPerYear
  const omega = (1 - persistence(model)) * longRun
  const variances = new Float64Array(returns.length + 1).fill(startVol ** 2 / stepsPerYear)
  for (let k = 0; k < returns.length; k++) {
    const shock = returns[k] - mu / stepsPerYear
    variances[k + 1] = omega + beta * variances[k] + (shock < 0 ? alpha + gamma : alpha) * shock * shock
  }
  return variances
}

/**
 * A Kalman filter: the variance v is an AR(1), and a squared return reads it with an error of variance 2·E[v²].
 * The return itself gives away the part of v's next shock that is correlated with it, which is rho·volOfVol·(r − mu·Δt).
 * It runs at its steady-state gain, so returns that come in one at a time give the same result as all of them at once.
 */
function hestonVariance(
  { mu, vol, kappa, volOfVol, rho, startVol = vol }: Heston,
  returns: readonly number[],
  stepsPerYear: number,
) {
  const [longRun, kept] = [vol ** 2, Math.exp(-kappa / stepsPerYear)]
  const spread = (longRun * volOfVol ** 2) / (2 * kappa)
  const [readingNoise, forgotten] = [2 * (longRun ** 2 + spread), 1 - kept ** 2]
  const unseen = forgotten * spread * (1 - rho ** 2)
  // The forecast's error variance P is the positive root of P² + ((1 − kept²)·R − Q)·P = Q·R, with Q the unseen shocks' variance.
  const half = (forgotten * readingNoise - unseen) / 2
  const forecastError = Math.sqrt(half ** 2 + unseen * readingNoise) - half
  const gain = forecastError / (forecastError + readingNoise)
  let variance = startVol ** 2
  for (const r of returns) {
    const shock = r - mu / stepsPerYear
    const read = variance + gain * (shock ** 2 * stepsPerYear - variance)
    variance = Math.max(MIN_VARIANCE * longRun, longRun + kept * (read - longRun) + rho * volOfVol * shock)
  }
  return variance
}

/**
 * The root of the mean variance that a model expects over the next n steps. Today's excess over the long run keeps a
 * share p a step, so  mean = vol² + (startVol² − vol²)·(1 − pⁿ)/(n·(1 − p)).
 */
export function forecastVolatility(model: GarchProcess, steps: number): number {
  const { vol, startVol = vol } = model
  const kept = persistence(model)
  return Math.sqrt(vol ** 2 + ((startVol ** 2 - vol ** 2) * (1 - kept ** steps)) / (steps * (1 - kept)))
}

/** What a model takes from the latest returns. */
export type Conditions = { startVol: number } | { recentReturns: number[] }

/** Starting from those that the model has. */
export function conditionsAfter(model: Model, closes: readonly number[], stepsPerYear: number): Conditions {
  const returns = simpleReturns(closes.slice(-CONDITIONING_YEARS * stepsPerYear - 1))
  if (model.kind === 'garam') {
    const logs = returns.map((r) => Number(clamp(Math.log1p(r), -5, 5).toFixed(6)))
    return { recentReturns: [...model.recentReturns, ...logs].slice(-Math.round(RECENT_YEARS * stepsPerYear)) }
  }
  const variance =
    model.kind === 'heston'
      ? hestonVariance(model, returns, stepsPerYear)
      : garchVariances(model, returns, stepsPerYear).at(-1)! * stepsPerYear
  return { startVol: toFigures(clamp(Math.sqrt(variance), 0.001, 5), 6) }
}

/** The model as it stands after the last of these closes. */
export const conditionOn = (model: Model, closes: readonly number[], stepsPerYear: number): Model => ({
  ...model,
  ...conditionsAfter(model, closes, stepsPerYear),
})

/** The model in the long run, whatever today is like. */
export const unconditioned = (model: Model): Model =>
  model.kind === 'garam' ? { ...model, recentReturns: [] } : { ...model, startVol: undefined }
