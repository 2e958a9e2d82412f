import { garchShapeFor } from '../models/garch-moments.ts'
import type { Garch } from '../models/garch.ts'
import type { Heston } from '../models/heston.ts'
import { clamp, range, sum } from '../numerics/arrays.ts'
import { bisect } from '../numerics/roots.ts'
import { covariance } from '../numerics/statistics.ts'
import type { FitSample } from './statistics.ts'

const NO_FAT_TAILS = 'The returns have no fat tails, so the fit is a constant volatility.'
const outOfReach = (name: string, time: number) =>
  `${name} cannot reach a clustering time of ${time.toFixed(1)} steps at this kurtosis; the fit is the closest that it can reach.`

/** Fits GARCH(1,1) to the history's mean, standard deviation, kurtosis and clustering time. */
export function garchByMoments({ mu, vol, kurtosis, clusteringTime, clustering, warn }: FitSample): Garch {
  if (kurtosis <= 3) {
    warn('no-fat-tails', NO_FAT_TAILS)
    return { kind: 'garch', mu, vol, alpha: 0, beta: 0 }
  }
  const { alpha, beta, reached } = garchShapeFor(kurtosis, clusteringTime, clustering.length)
  if (!reached) warn('clustering-out-of-reach', outOfReach('GARCH', clusteringTime))
  return { kind: 'garch', mu, vol, alpha, beta }
}

/**
 * Fits Heston to the same four moments, and to the leverage effect. With θ = vol², ξ = volOfVol and q = exp(−κ·Δt):
 *     kurtosis = 3·(1 + ξ²/(2κθ))      ρ(h) of r² = qʰ·(kurtosis/3 − 1)/(kurtosis − 1)      Cov(r, r² h later) = rho·ξ·θ·Δt²·qʰ⁻¹
 */
export function hestonByMoments(sample: FitSample): Heston {
  const { mu, vol, kurtosis, clusteringTime, clustering, returns, stepsPerYear, warn } = sample
  if (kurtosis <= 3) {
    warn('no-fat-tails', NO_FAT_TAILS)
    return { kind: 'heston', mu, vol, kappa: 1, volOfVol: 0, rho: 0 }
  }
  const powers = (q: number, count: number) => sum(range(count).map((h) => q ** h))
  const excess = (q: number) =>
    (q * powers(q, clustering.length) * (kurtosis / 3 - 1)) / (kurtosis - 1) - clusteringTime
  const [fastest, slowest] = [0.1, Math.exp(-0.05 / stepsPerYear)]
  if (excess(fastest) > 0 || excess(slowest) < 0) warn('clustering-out-of-reach', outOfReach('Heston', clusteringTime))
  const decay = bisect(excess, fastest, slowest)
  const kappa = -Math.log(decay) * stepsPerYear
  const volOfVol = vol * Math.sqrt(2 * kappa * (kurtosis / 3 - 1))

  const lags = Math.max(3, Math.round(stepsPerYear / 12))
  const squares = returns.map((r) => r * r)
  const leverage = sum(range(lags).map((h) => covariance(returns.slice(0, -h - 1), squares.slice(h + 1))))
  const rho = (leverage * stepsPerYear ** 2) / (volOfVol * vol ** 2 * powers(decay, lags))
  if (Math.abs(rho) > 1)
    warn('rho-at-limit', 'The history has a stronger leverage effect than Heston can match, so rho is at its limit.')
  return { kind: 'heston', mu, vol, kappa, volOfVol, rho: clamp(rho, -1, 1) }
}
