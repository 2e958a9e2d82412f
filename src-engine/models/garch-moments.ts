import { sum } from '../numerics/arrays.ts'
import { bisect } from '../numerics/roots.ts'

export interface GarchShape {
  alpha: number
  beta: number
}

/** The autocorrelation of squared returns at lags 1 to `lags`: ρ(h) = p^(h−1)·α(1 − p² + αp)/(1 − p² + α²), p = α + β. */
export function squaredReturnAutocorrelations({ alpha, beta }: GarchShape, lags: number): number[] {
  const p = alpha + beta
  const first = (alpha * (1 - p ** 2 + alpha * p)) / (1 - p ** 2 + alpha ** 2)
  return Array.from({ length: lags }, (_, i) => first * p ** i)
}

/** Whether returns have a finite kurtosis: E (β + (α + γ·[ε < 0])·ε²)² < 1. */
export function hasFiniteKurtosis({
  alpha,
  beta,
  gamma = 0,
  dof = Infinity,
}: GarchShape & { gamma?: number; dof?: number }): boolean {
  if (dof <= 4) return false
  const noiseKurtosis = 3 + 6 / (dof - 4)
  return beta ** 2 + 2 * beta * (alpha + gamma / 2) + noiseKurtosis * (alpha ** 2 + alpha * gamma + gamma ** 2 / 2) < 1
}

/** κ = 3(1 − p²)/(1 − p² − 2α²), where it is finite. */
export function kurtosisOf({ alpha, beta }: GarchShape): number {
  const decay = 1 - (alpha + beta) ** 2
  return (3 * decay) / (decay - 2 * alpha ** 2)
}

/** The α that gives kurtosis κ at this β. */
const alphaFor = (kurtosis: number, beta: number) =>
  (Math.sqrt((kurtosis - 3) * (kurtosis * (3 - 2 * beta ** 2) - 3)) - beta * (kurtosis - 3)) / (3 * (kurtosis - 1))

const MAX_BETA = 0.999

/**
 * The α and β that give a kurtosis (above 3) and a clustering time, which is the sum of ρ(h) from lag 1 to `lags`.
 * Because the sum is truncated, it rises with β and then falls. The lower root is returned. If there is no root,
 * `reached` is false and β is the value that comes closest.
 */
export function garchShapeFor(
  kurtosis: number,
  clusteringTime: number,
  lags: number,
): GarchShape & { reached: boolean } {
  const shapeAt = (beta: number) => ({ alpha: alphaFor(kurtosis, beta), beta })
  const excess = (beta: number) => sum(squaredReturnAutocorrelations(shapeAt(beta), lags)) - clusteringTime
  if (excess(0) > 0) return { ...shapeAt(0), reached: false }
  const peak = bisect((beta) => excess(beta) - excess(beta + 1e-6), 0, MAX_BETA, 1e-6)
  return { ...shapeAt(bisect(excess, 0, peak)), reached: excess(peak) >= 0 }
}
