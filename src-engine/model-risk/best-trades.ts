// With covariance R and holdings π, the trade λ in a set of instruments G that minimises the variance solves R_GG·λ =
// −(Rπ)_G. It lowers the variance by −λ·(Rπ)_G.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { sum } from '../numerics/arrays.ts'
import { dot } from '../numerics/dot.ts'

/** Units to add to the holding of one instrument. */
export interface Leg {
  index: number
  units: number
}

/** An instrument is redundant if the others explain all but this share of its variance. */
const REDUNDANT = 1e-10

export const varianceOf = (covariance: number[][], holdings: number[]): number =>
  Math.max(0, sum(covariance.map((row, a) => holdings[a] * dot(row, holdings))))

export function afterTrading(holdings: number[], legs: Leg[]): number[] {
  const after = [...holdings]
  for (const { index, units } of legs) after[index] += units
  return after
}

/**
 * The least-variance trade in all the candidates. Where put-call parity makes it non-unique, this returns the smallest
 * trade, with each leg measured in standard deviations.
 */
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

/**
 * The part of a candidate that the instruments chosen so far do not explain: its variance, and its covariance with the
 * holdings.
 */
interface Remainder {
  index: number
  variance: number
  exposure: number
  /** The candidate's row of the Cholesky factor: one loading for each chosen instrument. */
  loadings: number[]
}

/**
 * The least-variance trade in exactly `count` candidates, by exhaustive search; null if there are too few. Once an
 * instrument is chosen, the others contribute only the part that it does not explain, so the search is a Cholesky
 * factorisation with backtracking.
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
