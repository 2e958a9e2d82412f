import { Matrix, solve } from 'ml-matrix'
import { clamp, range } from './arrays.ts'
import { dot } from './dot.ts'

export interface Linearised {
  residuals: number[]
  /** [residual][unknown] */
  jacobian: number[][]
}

const MAX_ROUNDS = 200
const LONGEST_STEP = 1
const SETTLED = 1e-7

/**
 * Finds the x within the bounds that minimises the sum of the squared residuals. Returns null if the search does not
 * converge.
 */
export function leastSquaresWithin(
  linearise: (x: number[]) => Linearised,
  start: number[],
  bounds: [number, number][],
): { x: number[]; squares: number } | null {
  const pointAt = (wanted: number[]) => {
    const x = wanted.map((xi, i) => clamp(xi, ...bounds[i]))
    const { residuals, jacobian } = linearise(x)
    return { x, residuals, columns: new Matrix(jacobian).transpose().to2DArray(), squares: dot(residuals, residuals) }
  }
  let best = pointAt(start)
  for (let round = 0, damping = 1e-3; round < MAX_ROUNDS && Number.isFinite(best.squares); round++) {
    const { x, columns, residuals, squares } = best
    const downhill = columns.map((column) => -dot(column, residuals))
    // An unknown that the gradient pushes against its bound is held fixed for this step.
    const free = range(x.length).filter((i) => x[i] !== bounds[i][downhill[i] > 0 ? 1 : 0])
    if (free.length === 0) return best
    const normal = free.map((i) => free.map((j) => dot(columns[i], columns[j]) + (i === j ? damping : 0)))
    const step = solve(normal, Matrix.columnVector(free.map((i) => downhill[i]))).to1DArray()
    const length = Math.hypot(...step)
    if (length < SETTLED) return best
    const tried = pointAt(x.map((xi, i) => xi + (step[free.indexOf(i)] ?? 0) * Math.min(1, LONGEST_STEP / length)))
    if (tried.squares < squares) {
      if (squares - tried.squares < SETTLED * squares) return tried
      best = tried
      damping /= 4
    } else damping *= 8
  }
  return null
}
