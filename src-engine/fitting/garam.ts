import {
  factorCovariance,
  factorVariance,
  logSize,
  signCovariance,
  transformed,
  type Garam,
  type GaramFactor,
} from '../models/garam-process.ts'
import { clamp, evenlySpaced, range, sum } from '../numerics/arrays.ts'
import { minimise } from '../numerics/minimise.ts'
import { normalCdf, normalDensity, normalQuantile } from '../numerics/normal.ts'
import { atRank, autocorrelations, covariance, moments } from '../numerics/statistics.ts'
import type { FitSample } from './statistics.ts'

/** Each factor's decay time, in years: about three days, a month, half a year and four years. */
const TIME_SCALES = [3 / 252, 1 / 12, 1 / 2, 4]

/** Above this p₁ only the transform's scale changes, not its shape, so a fit on a short history would diverge. */
const MAX_P1 = 5

/** The p₁, p₂ and p₃ that make y closest to normal while keeping it increasing in x. The fit is to quantiles, out to the sample's extremes. */
function fitTransform(sizes: number[]): Garam['transform'] {
  const sorted = Float64Array.from(sizes).sort()
  const scores = evenlySpaced(-2, -normalQuantile(2 / sizes.length), 60)
  const quantiles = scores.map((score) => atRank(sorted, normalCdf(score) * (sizes.length - 1)))
  const grid = evenlySpaced(-20, 12, 100)
  const transformAt = ([a, b, c]: number[]): Garam['transform'] => [
    Math.min(Math.exp(a), MAX_P1),
    Math.min(Math.exp(b), 100),
    clamp(c, -20, 20),
  ]
  const objective = (coordinates: number[]) => {
    const y = (x: number) => transformed(transformAt(coordinates), x)
    if (grid.some((x) => y(x + 0.3) <= y(x))) return Infinity
    const ys = quantiles.map(y)
    return 1 - covariance(ys, scores) ** 2 / (covariance(ys, ys) * covariance(scores, scores))
  }
  return transformAt(minimise(objective, [-1, -1, 0]))
}

/** Lags from 1 to `longest`, spaced geometrically, so that no time scale dominates the fit. */
const lagsUpTo = (longest: number) => [
  ...new Set(evenlySpaced(0, Math.log(longest), 40).map((x) => Math.round(Math.exp(x)))),
]

/** A factor's noise is set to 0 if its long-run standard deviation is below this, which saves a random draw on every step. */
const MIN_NOISE = 1e-3

const squaredError = (targets: number[], model: number[]) => sum(targets.map((target, i) => (target - model[i]) ** 2))

/** Cov(z now, the factor `lag` steps later). */
function laterCovariance(factor: GaramFactor, signMemory: number, lag: number): number {
  let total = signCovariance(factor, signMemory)
  for (let h = 0; h < lag; h++) total = factor.persistence * total + factor.leverage * signMemory ** h
  return total
}

/** Fits the transform, then the factors' leverage to the covariance of z with later y, then their noise to that of y with itself. */
export function fitGaram({ returns, mu, vol, stepsPerYear }: FitSample): Garam {
  const logReturns = returns.map(Math.log1p)
  const sizes = logReturns.map((r) => logSize(r, vol / Math.sqrt(stepsPerYear)))
  const transform = fitTransform(sizes)
  const raw = sizes.map((x) => transformed(transform, x))
  const { mean: sizeMean, stdDev: sizeStdDev } = moments(raw)
  const y = raw.map((value) => (value - sizeMean) / sizeStdDev)

  // Only the sign of z − threshold is observed: Cov(up, Y) = φ(threshold)·Cov(z, Y), and Corr(up, up) = (2/π)·asin Corr(z, z).
  const ups = logReturns.map((r) => (Math.sign(r) + 1) / 2)
  const upShare = clamp(sum(ups) / ups.length, 0.05, 0.95)
  const signMemory = clamp(Math.sin((Math.PI / 2) * autocorrelations(ups, 1)[0]), -0.9, 0.9)
  const lags = lagsUpTo(Math.min(2 * stepsPerYear, returns.length / 4))
  const atLag = (first: number[]) => lags.map((lag) => covariance(first.slice(0, -lag), y.slice(lag)))
  const [signToSize, sizeToSize] = [atLag(ups).map((x) => x / normalDensity(normalQuantile(upShare))), atLag(y)]

  const persistences = TIME_SCALES.map((years) => Math.exp(-1 / (years * stepsPerYear)))
  // Loadings are scaled by √(1 − persistence²), so that each coordinate is a long-run standard deviation.
  const factorsAt = (leverages: number[], noises: number[]) =>
    persistences.map((persistence, f): GaramFactor => {
      const scale = Math.sqrt(1 - persistence ** 2)
      return { persistence, leverage: scale * (leverages[f] ?? 0), noise: scale * Math.abs(noises[f] ?? 0) }
    })
  const feasible = (factors: GaramFactor[]) => factorVariance({ factors, signMemory }) < 0.9

  // Only the two fast factors have leverage: at longer lags its estimate is mostly noise.
  const leverages = minimise(
    (candidate) => {
      const factors = factorsAt(candidate, [])
      const model = lags.map((lag) => sum(factors.map((factor) => laterCovariance(factor, signMemory, lag))))
      return feasible(factors) ? squaredError(signToSize, model) : Infinity
    },
    [0, 0],
    0.1,
  )
  const noises = minimise(
    (candidate) => {
      const factors = factorsAt(leverages, candidate)
      const withSum = factorCovariance({ factors, signMemory }).map(sum)
      const model = lags.map((lag) => sum(factors.map((factor, f) => factor.persistence ** lag * withSum[f])))
      return feasible(factors) ? squaredError(sizeToSize, model) : Infinity
    },
    range(persistences.length).map(() => 0.05),
    0.1,
  )

  return {
    kind: 'garam',
    mu,
    vol,
    stepsPerYear,
    transform,
    sizeMean,
    sizeStdDev,
    upShare,
    signMemory,
    factors: factorsAt(
      leverages,
      noises.map((noise) => (Math.abs(noise) < MIN_NOISE ? 0 : noise)),
    ),
    recentReturns: [],
  }
}
