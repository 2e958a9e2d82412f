// dv = κ·(v̄ − v)·dt + σ·√v·dW, with W correlated ρ with the asset.
import { sum } from '../../numerics/arrays.ts'
import type { Complex } from '../../numerics/complex.ts'
import { gammaNodes, normalNodes } from '../../numerics/quadrature.ts'
import { CORRELATION, POSITIVE, SAFE_ANGLE, type Branch, type Formula } from './definition.ts'

const VARIANCE_NODES = 8
const SIMPSON_STEPS = 64

/** Heston's cumulant function, in the form with exp(−d·t), whose logarithm never leaves its principal branch. */
function cumulant([kappa, longRun, sigma, rho, variance]: number[], years: number, z: Complex): Complex {
  const beta = z.scaled(-rho * sigma, kappa)
  const forcing = z.times(z.scaled(1, -1))
  const d = beta
    .times(beta)
    .minus(forcing.scaled(sigma * sigma))
    .sqrt()
  const limit = forcing.over(beta.plus(d)) // (β − d)/σ²
  const g = limit.scaled(sigma * sigma).over(beta.plus(d))
  const faded = d.scaled(-years).exp()
  const rest = g.times(faded).scaled(-1, 1)
  const slope = limit.times(faded.scaled(-1, 1)).over(rest)
  const logarithm = rest.over(g.scaled(-1, 1)).log()
  const level = limit.scaled(years).minus(logarithm.scaled(2 / (sigma * sigma)))
  return level.scaled(kappa * longRun).plus(slope.scaled(variance))
}

/**
 * The covariance of the final variance v with the integrated variance I, and the variance of I. Both are weighted
 * integrals of σ²·E v(s) over the period.
 */
function integratedMoments([kappa, longRun, sigma, , variance]: number[], years: number) {
  let [withLast, own] = [0, 0]
  for (let i = 0; i <= SIMPSON_STEPS; i++) {
    const time = (years * i) / SIMPSON_STEPS
    const weight = ((i % SIMPSON_STEPS === 0 ? 1 : 2 + 2 * (i % 2)) * years) / (3 * SIMPSON_STEPS)
    const shock = weight * sigma * sigma * (longRun + (variance - longRun) * Math.exp(-kappa * time))
    const lasting = Math.exp(-kappa * (years - time))
    withLast += (shock * lasting * (1 - lasting)) / kappa
    own += shock * ((1 - lasting) / kappa) ** 2
  }
  return { withLast, own }
}

/**
 * Given v at the period's end and I = ∫v·dt, X is normal, with variance (1 − ρ²)·I and mean
 * ρ/σ·(v − v₀ − κ·v̄·t + κ·I) − I/2. The law of v is exact. I is its regression on v, times a gamma variable that
 * restores its variance, so the means and covariances of X and v are exact too.
 */
function branches(parameters: number[], years: number): Branch[] {
  const [kappa, longRun, sigma, rho, variance] = parameters
  const fading = -Math.expm1(-kappa * years)
  const scale = (sigma * sigma * fading) / (2 * kappa)
  const [shape, poisson] = [(2 * kappa * longRun) / (sigma * sigma), (variance * (1 - fading)) / scale]
  const last = { mean: scale * (shape + poisson), variance: scale * scale * (shape + 2 * poisson) }
  const { withLast, own } = integratedMoments(parameters, years)
  const mean = longRun * years + ((variance - longRun) * fading) / kappa
  const explained = (withLast * withLast) / last.variance
  const scatter = (own - explained) / (mean * mean + explained)
  const [factors, scores] = [gammaNodes(2, scatter, 1 / scatter), normalNodes(0.5, 6)]

  const all = gammaNodes(VARIANCE_NODES, scale, shape, poisson).map((v) => ({
    parameters: [kappa, longRun, sigma, rho, v.at],
    returns: factors.flatMap((factor) => {
      const integral = factor.at * Math.max(0, mean + (withLast / last.variance) * (v.at - last.mean))
      const centre = (rho / sigma) * (v.at - variance + kappa * (integral - longRun * years)) - integral / 2
      const stdDev = Math.sqrt((1 - rho * rho) * integral)
      return scores.map(({ at, weight }) => ({ at: centre + stdDev * at, weight: v.weight * factor.weight * weight }))
    }),
  }))
  const nodes = all.flatMap(({ returns }) => returns)
  const excess = Math.log(sum(nodes.map(({ at, weight }) => weight * Math.exp(at))))
  for (const node of nodes) node.at -= excess
  return all
}

export const heston: Formula = {
  label: 'Heston',
  parameters: [
    { name: 'kappa', label: 'Mean reversion', coordinate: POSITIVE, min: 0.05, max: 50 },
    { name: 'longRunVariance', label: 'Long-run variance', coordinate: POSITIVE, min: 1e-4, max: 9 },
    { name: 'volOfVol', label: 'Vol of vol', coordinate: POSITIVE, min: 0.01, max: 10 },
    { name: 'rho', label: 'Spot-vol correlation', coordinate: CORRELATION, min: -0.98, max: 0.98 },
    { name: 'variance', label: 'Variance today', coordinate: POSITIVE, min: 1e-4, max: 16 },
  ],
  recalibrated: 4,
  guesses: (vol) => [[3, vol * vol, 4 * vol, -0.6, vol * vol]],
  cumulant,
  decay: ([, , , rho]) => ({ centre: 0, angle: Math.min(SAFE_ANGLE, Math.acos(Math.abs(rho))) }),
  branches,
}
