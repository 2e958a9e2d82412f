import { call, type BasisTables, type Call, type Row, type RowTable } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { passesFor, TensorBasis, type AxisShape } from './basis.ts'
import type { Holdings, StateGrid } from './state-grid.ts'

/**
 * A regressor with its penalties, each weighted as a number of paths. `smoothing` penalises differences between
 * neighbouring coefficients, and `shrinkage` pulls the coefficients toward zero.
 */
export interface Factor {
  row: Row
  smoothing: number
  /**
   * A smoothing weight that is scaled by the regressor's mean square near the coefficients, not over all paths. The
   * larger of the two penalties applies.
   */
  localSmoothing?: number
  shrinkage: number
}

/** Least squares on a grid's basis functions times some factors. The matrix is factorised once, for any number of targets. */
export class LeastSquares {
  readonly basis: TensorBasis
  readonly coefficients: Float32Array
  readonly tables: BasisTables
  /** The matrix's banded Cholesky factor. */
  readonly band: Float64Array
  readonly #space: Workspace
  readonly #grid: StateGrid
  readonly #factors: RowTable
  readonly #penalties: Float64Array
  readonly #moments: Float64Array
  readonly #sums: Float64Array
  readonly #work: Float64Array

  constructor(space: Workspace, grid: StateGrid, axes: readonly AxisShape[], factors: Factor[]) {
    const basis = new TensorBasis(axes, factors.length)
    this.basis = basis
    this.coefficients = space.floats(basis.coefficientCount)
    this.#space = space
    this.#grid = grid
    this.tables = basis.tables(space)
    this.#factors = space.table(factors.map(({ row }) => row))
    this.#penalties = space.doubles(
      factors.flatMap(({ smoothing, localSmoothing = 0, shrinkage }) => [smoothing, localSmoothing, shrinkage]),
    )
    this.#moments = space.doubles(basis.momentCount)
    this.band = space.doubles(basis.unknowns * basis.bandwidth)
    this.#sums = space.doubles(space.slices * basis.coefficientCount)
    this.#work = space.doubles(basis.unknowns)
  }

  /**
   * Returns the calls that factorise the matrix. Run them on all paths at once, after the grid and the factors are
   * filled in.
   */
  factorise(): Call[] {
    return [
      call(
        passesFor(this.tables).moments,
        this.tables,
        this.#grid.cell,
        this.#grid.positions,
        this.#factors,
        this.#moments,
      ),
      call('factorise', this.tables, this.#moments, this.#factors, this.#penalties, this.band),
    ]
  }

  /**
   * Runs the `before` calls, which fill in `target`, and solves for the coefficients. Returns the calls that write the
   * fitted values to `into`.
   */
  solve(before: Call[], target: Row, into: Holdings): Call[] {
    const [space, { cell, positions }] = [this.#space, this.#grid]
    space.run([
      ...before,
      call(
        passesFor(this.tables).target,
        this.tables,
        cell,
        positions,
        this.#factors,
        target,
        this.#sums,
        space.slicePaths,
      ),
    ])
    space.runOnce('solve', this.tables, this.band, this.#sums, space.slices, this.#work, this.coefficients)
    return this.#grid.evaluate(this.tables, this.coefficients, into)
  }
}
