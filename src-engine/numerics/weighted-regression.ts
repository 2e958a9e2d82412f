// Weighted least squares on many observations and a few regressors, which are computed one block at a time.
import { Matrix, solve } from 'ml-matrix'
import { range } from './arrays.ts'

/**
 * The observations per block: a multiple of 4, and few enough for a block's columns to stay in the processor's cache.
 */
const BLOCK = 512

export interface Regressors {
  count: number
  /** Writes one observation's regressors at `columns[i][at]`. */
  fill(observation: number, columns: Float64Array[], at: number): void
}

function dot(a: Float64Array, b: Float64Array): number {
  let s0 = 0
  let s1 = 0
  let s2 = 0
  let s3 = 0
  for (let k = 0; k < BLOCK; k += 4) {
    s0 += a[k] * b[k]
    s1 += a[k + 1] * b[k + 1]
    s2 += a[k + 2] * b[k + 2]
    s3 += a[k + 3] * b[k + 3]
  }
  return s0 + s1 + s2 + s3
}

/** Calls `visit` for each block of observations, with the regressors' columns filled in for that block. */
function inBlocks(
  { count, fill }: Regressors,
  observations: Uint32Array,
  visit: (block: Uint32Array, columns: Float64Array[]) => void,
): void {
  const columns = range(count).map(() => new Float64Array(BLOCK))
  for (let first = 0; first < observations.length; first += BLOCK) {
    const block = observations.subarray(first, first + BLOCK)
    for (let k = 0; k < block.length; k++) fill(block[k], columns, k)
    visit(block, columns)
  }
}

/**
 * The fitted value of `target` at each of the `observations`, and 0 at any other. The coefficients b minimise
 * Σ weight·((target − b·x)² + ridge·|b|²).
 */
export function fittedValues(
  regressors: Regressors,
  { observations, target, weights }: { observations: Uint32Array; target: Float32Array; weights: Float32Array },
  ridge: number,
): Float32Array {
  const { count } = regressors
  const [normal, moments] = [range(count).map(() => new Array<number>(count).fill(0)), new Array<number>(count).fill(0)]
  const [weighted, targets] = [new Float64Array(BLOCK), new Float64Array(BLOCK)]
  let mass = 0
  inBlocks(regressors, observations, (block, columns) => {
    weighted.fill(0) // zero the padding after the last block
    for (let k = 0; k < block.length; k++) {
      targets[k] = target[block[k]]
      mass += weights[block[k]]
    }
    columns.forEach((column, i) => {
      for (let k = 0; k < block.length; k++) weighted[k] = weights[block[k]] * column[k]
      moments[i] += dot(weighted, targets)
      for (let j = 0; j <= i; j++) normal[j][i] = normal[i][j] += dot(weighted, columns[j])
    })
  })
  normal.forEach((row, i) => (row[i] += ridge * mass))
  const coefficients = solve(new Matrix(normal), Matrix.columnVector(moments)).to1DArray()
  const fitted = new Float32Array(target.length)
  inBlocks(regressors, observations, (block, columns) => {
    targets.fill(0)
    columns.forEach((column, i) => {
      for (let k = 0; k < BLOCK; k++) targets[k] += coefficients[i] * column[k]
    })
    for (let k = 0; k < block.length; k++) fitted[block[k]] = targets[k]
  })
  return fitted
}
