import type { FilteredHistorical } from '../models/filtered-historical.ts'
import { garchVariances, persistence } from '../models/garch-process.ts'
import type { Garch } from '../models/garch.ts'
import { minimise } from '../numerics/minimise.ts'
import { studentLogDensity } from '../numerics/student.ts'
import type { FitSample } from './statistics.ts'

const MAX_PERSISTENCE = 0.9995
const NEAR_ZERO = 1e-3
const DOF = { lowest: 3, highest: 200 }

const logistic = (x: number) => 1 / (1 + Math.exp(-x))

const LOG_TWO_PI = Math.log(2 * Math.PI)
const normalLogDensity = (x: number) => -0.5 * (x * x + LOG_TWO_PI)

/** The sum of the log densities of simple returns, each given the returns before it. */
export function logLikelihood(model: Garch, returns: readonly number[], stepsPerYear: number): number {
  const variances = garchVariances(model, returns, stepsPerYear)
  const logDensity = model.dof ? studentLogDensity(model.dof) : normalLogDensity
  const mean = model.mu / stepsPerYear
  let total = 0
  for (let k = 0; k < returns.length; k++)
    total += logDensity((returns[k] - mean) / Math.sqrt(variances[k])) - 0.5 * Math.log(variances[k])
  return total
}

/**
 * Fits GARCH by maximum likelihood, with the drift and long-run volatility fixed at the sample's. If it were estimated,
 * the long-run volatility would be poorly identified at high persistence, and an option's cost depends on it most.
 */
export function garchByLikelihood(
  sample: Pick<FitSample, 'mu' | 'vol' | 'returns' | 'stepsPerYear' | 'warn'>,
  { leverage = false, student = false } = {},
): Garch {
  const { mu, vol, returns, stepsPerYear, warn } = sample
  // Maps unconstrained coordinates to a valid model: persistence, the share of it due to the last return, leverage, and dof.
  const modelAt = ([total, reacting, ...rest]: number[]): Garch => {
    const [whole, share] = [MAX_PERSISTENCE * logistic(total), logistic(reacting)]
    const gamma = leverage ? 2 * whole * share * logistic(rest[0]) : 0
    return {
      kind: 'garch',
      mu,
      vol,
      alpha: Math.max(0, whole * share - gamma / 2),
      beta: whole * (1 - share),
      ...(leverage && { gamma }),
      ...(student && { dof: Math.min(DOF.lowest + Math.exp(rest.at(-1)!), DOF.highest) }),
    }
  }
  const objective = (coordinates: number[]) => -logLikelihood(modelAt(coordinates), returns, stepsPerYear)
  const model = modelAt(minimise(objective, [3, -2, ...(leverage ? [0] : []), ...(student ? [1.5] : [])]))
  if (persistence(model) > MAX_PERSISTENCE - 1e-4)
    warn('persistence-at-limit', 'Persistence is at its limit: volatility hardly reverts to its long-run level.')
  if (model.alpha + (model.gamma ?? 0) < NEAR_ZERO)
    warn('no-clustering', 'Alpha is at its limit of 0: the returns show no clustering to fit.')
  else if (model.alpha < NEAR_ZERO) warn('alpha-at-limit', 'Alpha is at its limit of 0: only falls raise volatility.')
  else if (leverage && model.gamma! < NEAR_ZERO)
    warn('gamma-at-limit', 'Gamma is at its limit of 0: falls raise volatility no more than rises.')
  if (model.beta < NEAR_ZERO)
    warn('beta-at-limit', 'Beta is at its limit of 0: a shock to volatility lasts only about one step.')
  if (model.dof === DOF.highest)
    warn('dof-at-upper-limit', 'The degrees of freedom are at their upper limit: the noise is effectively normal.')
  if (model.dof && model.dof < DOF.lowest + 0.01)
    warn('dof-at-lower-limit', 'The degrees of freedom are at their lower limit of 3.')
  return model
}

/** Fits GJR-GARCH by likelihood, and keeps its standardised residuals by date. */
export function fitFilteredHistorical(sample: FitSample): FilteredHistorical {
  const { returns, dates, mean, stepsPerYear } = sample
  const filter = garchByLikelihood(sample, { leverage: true })
  const variances = garchVariances(filter, returns, stepsPerYear)
  const residuals = returns.map((r, k) => [dates[k], Number(((r - mean) / Math.sqrt(variances[k])).toFixed(4))])
  return { ...filter, kind: 'filtered-historical', stepsPerYear, residuals: Object.fromEntries(residuals) }
}
