// A family of variance models that holds GJR-GARCH and the candidates to replace it. With x the day's return less its
// mean, p the persistence and V the long-run variance, the next day's variance v and its slow level q are
//     v ← (1 − p)·q + β·v + (α + γ·[x < 0])·(x − shift·√v)²        q ← (1 − slowKept)·(V − q) + q + slowGain·(x² − q)
import { evenlySpaced, sum } from '../../../src-engine/numerics/arrays.ts'
import { minimise } from '../../../src-engine/numerics/minimise.ts'
import { normalCdf, normalDensity } from '../../../src-engine/numerics/normal.ts'
import { atRank, moments } from '../../../src-engine/numerics/statistics.ts'
import { studentFromNormal, studentLogDensity } from '../../../src-engine/numerics/student.ts'

const logistic = (x) => 1 / (1 + Math.exp(-x))

export function nextVariance({ persistence, alpha, beta, gamma, shift }, v, q, x) {
  return (1 - persistence) * q + beta * v + (x < 0 ? alpha + gamma : alpha) * (x - shift * Math.sqrt(v)) ** 2
}

export const nextLevel = ({ longRun, slowKept, slowGain }, q, x) =>
  q + (1 - slowKept) * (longRun - q) + slowGain * (x * x - q)

/** The variance and its level before each return, and after the last. */
export function filtered(model, returns) {
  const [v, q] = [0, 1].map(() => new Float64Array(returns.length + 1).fill(model.longRun))
  for (let k = 0; k < returns.length; k++) {
    v[k + 1] = nextVariance(model, v[k], q[k], returns[k] - model.mean)
    q[k + 1] = nextLevel(model, q[k], returns[k] - model.mean)
  }
  return { v, q }
}

/** By likelihood under Student's t, with the history's own mean and variance. `shifted` is NGARCH in place of GJR. */
export function fitVariance(returns, { shifted, slow }) {
  const { mean, stdDev } = moments(returns)
  function modelAt([total, reacting, asymmetry, tails, slowMemory, slowShare]) {
    const persistence = 0.9995 * logistic(total)
    const reaction = persistence * logistic(reacting)
    const [shift, gamma] = shifted ? [asymmetry, 0] : [0, 2 * reaction * logistic(asymmetry)]
    return {
      ...{ mean, longRun: stdDev ** 2, persistence, beta: persistence - reaction, gamma, shift },
      alpha: (reaction - gamma / 2) / (1 + shift ** 2),
      dof: Math.min(3 + Math.exp(tails), 200),
      slowKept: slow ? 1 - 0.01 * logistic(slowMemory) : 1,
      slowGain: slow ? 0.03 * logistic(slowShare) : 0,
    }
  }
  function misfit(coordinates) {
    const model = modelAt(coordinates)
    const [{ v }, logDensity] = [filtered(model, returns), studentLogDensity(model.dof)]
    let total = 0
    for (let k = 0; k < returns.length; k++)
      total += 0.5 * Math.log(v[k]) - logDensity((returns[k] - mean) / Math.sqrt(v[k]))
    return total
  }
  return modelAt(minimise(misfit, [3, -2, 0.5, 1.5, ...(slow ? [-2, -1] : [])]))
}

const SCORES = evenlySpaced(-4.5, 4.5, 31)

/** The noise as weighted points of mean 0 and variance 1: Student's t, or the history's own skewed residuals. */
export function noisePoints(model, returns, { resampled }) {
  const { v } = filtered(model, returns)
  const residuals = Float64Array.from(returns, (r, k) => (r - model.mean) / Math.sqrt(v[k])).sort()
  const raw = resampled
    ? SCORES.map((score) => atRank(residuals, normalCdf(score) * (residuals.length - 1)))
    : studentFromNormal(model.dof, SCORES)
  const weights = SCORES.map((score) => normalDensity(score) / sum(SCORES.map(normalDensity)))
  const centre = sum(raw.map((x, i) => weights[i] * x))
  const spread = Math.sqrt(sum(raw.map((x, i) => weights[i] * (x - centre) ** 2)))
  return raw.map((x, i) => ({ noise: (x - centre) / spread, weight: weights[i] }))
}
