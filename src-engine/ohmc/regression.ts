import { call, type BasisTables, type Call, type Row, type RowTable } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { holdingGains } from '../market/carry.ts'
import type { Job } from '../job.ts'
import type { Snapshot } from '../models/simulator.ts'
import { range } from '../numerics/arrays.ts'
import { nodeLevels, type TensorBasis } from './basis.ts'
import { basisOf, type Layout } from './layout.ts'
import { Locator } from './locator.ts'

/**
 * How strongly neighbouring coefficients are tied together, in paths. Hedges in thin cells explode without it.
 * Equal-probability cells on the spots are never thin, and their outer ones are so wide that tying them costs accuracy.
 * Values need only enough to be defined where no path goes.
 */
const HEDGE_SMOOTHING = { thinCells: 3, fullCells: 0.001 }
const VALUE_SMOOTHING = 1e-6

/** What the regressions of all dates share. */
export class RegressionSetting {
  readonly space: Workspace
  readonly job: Job
  readonly layout: Layout
  readonly basis: TensorBasis
  readonly tables: BasisTables
  readonly levels: Float64Array[]
  readonly smoothing: Float64Array
  readonly ones: Row
  readonly sums: Float64Array
  readonly work: Float64Array

  constructor(space: Workspace, job: Job, layout: Layout) {
    this.space = space
    this.job = job
    this.layout = layout
    this.basis = basisOf(layout, job.market.assets.length)
    this.tables = this.basis.tables(space)
    this.levels = layout.nodes.map((nodes) => space.doubles(nodeLevels(nodes, job.settings.nodePlacement)))
    const full = job.settings.nodePlacement === 'equal-probability' && layout.axes.every(({ kind }) => kind === 'spot')
    const hedgeSmoothing = HEDGE_SMOOTHING[full ? 'fullCells' : 'thinCells']
    this.smoothing = space.doubles(range(this.basis.factors).map((f) => (f ? hedgeSmoothing : VALUE_SMOOTHING)))
    this.ones = space.row(1)
    this.sums = space.doubles(space.slices * this.basis.coefficientCount)
    this.work = space.doubles(this.basis.unknowns)
  }
}

/**
 * One hedge interval's least squares: the value C and hedges φ that minimise Σ (C(x) + φ(x)·H − G)² over the paths.
 * The matrix depends on the paths and not on the target G, so several dates' can be made at once.
 * Today needs no special case: every path is in one cell, and the fit is a plain regression of G on H.
 */
export class Regression {
  /** H, for each asset. */
  readonly gains: Row[]
  readonly knots: Float32Array
  readonly coefficients: Float32Array
  readonly #setting: RegressionSetting
  readonly #locator: Locator
  readonly #factors: RowTable
  readonly #moments: Float64Array
  readonly #band: Float64Array

  constructor(setting: RegressionSetting) {
    const { space, basis } = setting
    this.#setting = setting
    this.#locator = new Locator(space, setting.layout)
    this.gains = space.rows(setting.job.market.assets.length)
    this.knots = space.floats(basis.knotCount)
    this.coefficients = space.floats(basis.coefficientCount)
    this.#factors = space.table([setting.ones, ...this.gains])
    this.#moments = space.doubles(basis.momentCount)
    this.#band = space.doubles(basis.unknowns * basis.bandwidth)
  }

  /** Places the grid and factorises the matrix, for the interval from a to b. To be run on all paths at once. */
  prepare(a: Snapshot, b: Snapshot): Call[] {
    const { job, tables, levels, smoothing } = this.#setting
    const { cell, positions } = this.#locator
    return [
      ...this.#locator.locate(a, this.knots, levels),
      ...holdingGains(job.market, a, b, this.gains),
      call('accumulateMoments', tables, cell, positions, this.#factors, this.#moments),
      call('factorise', tables, this.#moments, this.#factors, smoothing, this.#band),
    ]
  }

  /** Finds the coefficients for a target. */
  solve(target: Row): void {
    const { space, tables, sums, work } = this.#setting
    const { cell, positions } = this.#locator
    space.run([call('accumulateTarget', tables, cell, positions, this.#factors, target, sums, space.slicePaths)])
    space.runOnce('solve', tables, this.#band, sums, space.slices, work, this.coefficients)
  }

  /** Writes each path's value, then its hedges, into the rows of `fitted`. */
  evaluate(fitted: RowTable): Call {
    return call(
      'evaluate',
      this.#setting.tables,
      this.#locator.cell,
      this.#locator.positions,
      this.coefficients,
      fitted,
    )
  }
}
