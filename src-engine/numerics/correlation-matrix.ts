import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix'

/** Below this eigenvalue the assets are so nearly collinear that their hedges cannot be estimated separately. */
const MIN_EIGENVALUE = 1e-6

export const identity = (size: number): number[][] => Matrix.eye(size).to2DArray()

const eigen = (matrix: number[][]) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true })

export const isPositiveDefinite = (matrix: number[][]): boolean =>
  Math.min(...eigen(matrix).realEigenvalues) >= MIN_EIGENVALUE

/** L with L·Lᵀ = matrix, row by row. */
export const lowerCholesky = (matrix: number[][]): number[] =>
  new CholeskyDecomposition(matrix).lowerTriangularMatrix.to1DArray()

/** A valid correlation matrix near a symmetric one: low eigenvalues are raised, and the diagonal scaled back to 1. */
export function repairCorrelation(matrix: number[][]): number[][] {
  const { eigenvectorMatrix: vectors, realEigenvalues } = eigen(matrix)
  const raised = vectors.mmul(Matrix.diag(realEigenvalues.map((x) => Math.max(x, 1e-3)))).mmul(vectors.transpose())
  const entry = (i: number, j: number) => raised.get(i, j) / Math.sqrt(raised.get(i, i) * raised.get(j, j))
  return matrix.map((row, i) => row.map((_, j) => (i === j ? 1 : entry(Math.min(i, j), Math.max(i, j)))))
}
