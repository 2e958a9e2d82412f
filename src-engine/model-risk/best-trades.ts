// With covariance R and holdings π, trading λ of some instruments G leaves the least variance at R_GG·λ = −(Rπ)_G,
// which takes −λ·(Rπ)_G away.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { sum } from '../numerics/arrays.ts'

/** Units to add to the holding of one instrument. */
export interface Leg {
  index: number
  units: number
}

/** An instrument that others explain but for this share of its variance adds nothing to them. */
const REDUNDANT = 1e-10

export const dot = (x: number[], y: number[]): number => sum(x.map((xi, i) => xi * y[i]))

export const varianceOf = (covariance: number[][], holdings: number[]): number =>
  Math.max(0, sum(covariance.map((row, a) => holdings[a] * dot(row, holdings))))

export function afterTrading(holdings: number[], legs: Leg[]): number[] {
  const after = [...holdings]
  for (const { index, units } of legs) after[index] += units
  return after
}

/** Trading all the candidates. Where put-call parity leaves a choice, it takes the smallest trade in units of risk. */
export function leastVarianceTrade(covariance: number[][], holdings: number[], candidates: number[]): Leg[] {
  const risky = candidates.filter((g) => covariance[g][g] > 0)
  if (risky.length === 0) return []
  const sizes = risky.map((g) => Math.sqrt(covariance[g][g]))
  const correlation = new Matrix(risky.map((g, i) => risky.map((h, j) => covariance[g][h] / (sizes[i] * sizes[j]))))
  const exposures = risky.map((g, i) => dot(covariance[g], holdings) / sizes[i])
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(correlation, { assumeSymmetric: true })
  const amounts = realEigenvalues.map((x, k) =>
    x > REDUNDANT ? -dot(eigenvectorMatrix.getColumn(k), exposures) / x : 0,
  )
  return risky.map((index, i) => ({ index, units: dot(eigenvectorMatrix.getRow(i), amounts) / sizes[i] }))
}

/** What the set so far leaves unexplained of a candidate: its variance, and its covariance with the holdings. */
interface Remainder {
  index: number
  variance: number
  exposure: number
  /** On each member of the set: its row of the Cholesky factor. */
  loadings: number[]
}

/**
 * The best trade in `count` of the candidates, out of every such set; null if there are too few. Once g is in the set,
 * the others count only for what g does not explain of them, so the search is a Cholesky factorisation that backtracks.
 */
export function bestTrade(covariance: number[][], holdings: number[], candidates: number[], count: number) {
  let best = { removed: -1, set: [] as number[] }

  function search(set: number[], removed: number, rest: Remainder[]): void {
    rest.forEach((g, i) => {
      if (g.variance <= REDUNDANT * covariance[g.index][g.index]) return
      const total = removed + g.exposure ** 2 / g.variance
      if (set.length + 1 === count) {
        if (total > best.removed) best = { removed: total, set: [...set, g.index] }
        return
      }
      const size = Math.sqrt(g.variance)
      const later = rest.slice(i + 1).map(({ index, variance, exposure, loadings }) => {
        const loading = (covariance[g.index][index] - dot(g.loadings, loadings)) / size
        const left = { variance: variance - loading ** 2, exposure: exposure - (loading * g.exposure) / size }
        return { index, ...left, loadings: [...loadings, loading] }
      })
      search([...set, g.index], total, later)
    })
  }

  const whole = (index: number): Remainder => {
    return { index, variance: covariance[index][index], exposure: dot(covariance[index], holdings), loadings: [] }
  }
  search([], 0, candidates.map(whole))
  return best.set.length === count ? leastVarianceTrade(covariance, holdings, best.set) : null
}
