import type { FilteredHistorical } from '../models/filtered-historical.ts'
import { persistence, type Garch } from '../models/garch.ts'
import { minimise } from '../numerics/minimise.ts'
import { studentLogDensity } from '../numerics/student.ts'
import type { Evidence } from './statistics.ts'

const HIGHEST_PERSISTENCE = 0.9995
const DOF = { lowest: 3, highest: 200 }

const logistic = (x: number) => 1 / (1 + Math.exp(-x))

/** Each return's variance as the model would have known it the step before, then the next step's. */
function filterVariances({ returns, mean, stepsPerYear }: Evidence, model: Garch): Float64Array {
  const { alpha, beta, gamma = 0 } = model
  const longRun = model.vol ** 2 / stepsPerYear
  const omega = (1 - persistence(model)) * longRun
  const variances = new Float64Array(returns.length + 1).fill(longRun)
  for (let k = 0; k < returns.length; k++) {
    const shock = returns[k] - mean
    variances[k + 1] = omega + beta * variances[k] + (shock < 0 ? alpha + gamma : alpha) * shock * shock
  }
  return variances
}

/**
 * GARCH by maximum likelihood, with the history's own mean and long-run volatility. Left free, the long-run level is
 * barely identified when persistence is high, and it is what an option's cost depends on most.
 */
export function garchByLikelihood(evidence: Evidence, { leverage = false, student = false } = {}): Garch {
  const { mu, vol, returns, mean, warn } = evidence
  // Any real coordinates give a valid model: total persistence, the share of it that reacts, then leverage and tails.
  const modelAt = ([total, reacting, ...rest]: number[]): Garch => {
    const [whole, share] = [HIGHEST_PERSISTENCE * logistic(total), logistic(reacting)]
    const gamma = leverage ? 2 * whole * share * logistic(rest[0]) : 0
    return {
      ...{ kind: 'garch', mu, vol, alpha: Math.max(0, whole * share - gamma / 2), beta: whole * (1 - share) },
      ...(leverage && { gamma }),
      ...(student && { dof: Math.min(DOF.lowest + Math.exp(rest.at(-1)!), DOF.highest) }),
    }
  }
  const misfit = (coordinates: number[]) => {
    const model = modelAt(coordinates)
    const variances = filterVariances(evidence, model)
    const logDensity = model.dof ? studentLogDensity(model.dof) : (x: number) => -0.5 * x * x
    let total = 0
    for (let k = 0; k < returns.length; k++)
      total += 0.5 * Math.log(variances[k]) - logDensity((returns[k] - mean) / Math.sqrt(variances[k]))
    return total
  }
  const model = modelAt(minimise(misfit, [3, -2, ...(leverage ? [0] : []), ...(student ? [1.5] : [])]))
  if (persistence(model) > HIGHEST_PERSISTENCE - 1e-4)
    warn('Persistence is at its limit: volatility hardly returns to its long-run level.')
  if (model.dof && model.dof < DOF.lowest + 0.01) warn('The degrees of freedom are at their lower limit of 3.')
  return model
}

/** GJR-GARCH by likelihood, with the residuals that it leaves. */
export function filteredHistorical(evidence: Evidence): FilteredHistorical {
  const { returns, dates, mean, stepsPerYear } = evidence
  const filter = garchByLikelihood(evidence, { leverage: true })
  const variances = filterVariances(evidence, filter)
  const residuals = returns.map((r, k) => [dates[k], Number(((r - mean) / Math.sqrt(variances[k])).toFixed(4))])
  return { ...filter, kind: 'filtered-historical', stepsPerYear, residuals: Object.fromEntries(residuals) }
}
