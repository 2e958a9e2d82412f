import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix'
import { range, sum } from './arrays.ts'
import { normalDensity } from './normal.ts'

/** One point of a rule  E f(X) ≈ Σ weight·f(at). */
export interface Node {
  at: number
  weight: number
}

/** The trapezoid rule for a standard normal, out to `reach`. It converges geometrically for a smooth f. */
export function normalNodes(step: number, reach: number): Node[] {
  const half = Math.round(reach / step)
  const points = range(2 * half + 1).map((i) => (i - half) * step)
  const total = sum(points.map(normalDensity))
  return points.map((at) => ({ at, weight: normalDensity(at) / total }))
}

/**
 * Gauss's rule for scale·Gamma(shape + N), with N Poisson of mean `poisson`: a non-central χ². Its n-th cumulant is
 * (n − 1)!·scaleⁿ·(shape + n·poisson). The nodes are the eigenvalues of X on the law's orthonormal polynomials.
 */
export function gammaNodes(count: number, scale: number, shape: number, poisson = 0): Node[] {
  const width = Math.sqrt(shape + 2 * poisson)
  // Standardised moments, by  mₙ = Σ C(n − 1, k − 1)·κₖ·mₙ₋ₖ  over k ≥ 2.
  const moments = [1, 0]
  for (let n = 2; n < 2 * count; n++) {
    moments[n] = 0
    for (let k = 2, ways = n - 1; k <= n; ways *= n - k, k++) {
      moments[n] += ((ways * (shape + k * poisson)) / width ** k) * moments[n - k]
    }
  }
  const hankel = (shift: number) => new Matrix(range(count).map((i) => moments.slice(i + shift, i + shift + count)))
  const polynomials = inverse(new CholeskyDecomposition(hankel(0)).lowerTriangularMatrix)
  const jacobi = polynomials.mmul(hankel(1)).mmul(polynomials.transpose())
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true })
  return realEigenvalues.map((x, i) => ({
    at: scale * Math.max(0, shape + poisson + width * x),
    weight: eigenvectorMatrix.get(0, i) ** 2,
  }))
}
