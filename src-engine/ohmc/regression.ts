import type { Job } from '../job/job.ts'
import { call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import { exerciseRight } from '../products/index.ts'
import { holdingGains } from '../simulation/holding-gains.ts'
import { nodeLevels } from './basis.ts'
import type { HedgeDate } from './contract-state.ts'
import { variablesOf, type Layout } from './layout.ts'
import { LeastSquares, type Factor } from './least-squares.ts'
import { StateGrid, type Holdings } from './state-grid.ts'

/**
 * The penalty on differences between neighbouring hedge coefficients, weighted as a number of paths. Without it, hedges
 * in cells with few paths blow up.
 * - `fullCells`: equal-probability cells on the spots are never sparse, and the outer ones are so wide that smoothing
 * costs accuracy.
 * - `conditioned`: extra state variables isolate the few most extreme paths in their own cells, so this weight counts
 * paths with moves as large as those in the cell.
 * Values need only enough smoothing to be defined in empty cells.
 */
const HEDGE_SMOOTHING = { fullCells: 0.001, thinCells: 3, conditioned: 20 }
const VALUE_SMOOTHING = 1e-6
/** The ridge penalty on modifiers, which sets a modifier's effect to zero where the paths do not determine it. */
const MODIFIER_SHRINKAGE = { value: 1e-4, hedge: 3 }

function hedgeSmoothing({ settings }: Job, layout: Layout): Pick<Factor, 'smoothing' | 'localSmoothing'> {
  const kinds = variablesOf(layout).map(({ kind }) => kind)
  if (kinds.some((kind) => kind !== 'spot' && kind !== 'log-spots'))
    return { smoothing: HEDGE_SMOOTHING.thinCells, localSmoothing: HEDGE_SMOOTHING.conditioned }
  const full =
    settings.nodePlacement === 'equal-probability' && settings.basis !== 'hermite' && !kinds.includes('log-spots')
  return { smoothing: full ? HEDGE_SMOOTHING.fullCells : HEDGE_SMOOTHING.thinCells }
}

/**
 * One hedge interval's least squares: the value C and hedges φ that minimise Σ (C(x) + φ(x)·H − G)² over the paths. The
 * matrix depends on the paths and not on the target G, so several dates can be prepared in parallel, and both sides
 * share it. Today needs no special case: every path is in one cell, and the fit is a plain regression of G on H.
 */
export class Regression {
  /** H: the discounted gain on holding each asset over the interval. */
  readonly gains: Row[]
  readonly knots: Float32Array
  readonly grid: StateGrid
  readonly whole: LeastSquares
  /** The regression of the value only, for the shortfall objective, which fits the hedges separately. */
  readonly valueOnly?: LeastSquares
  readonly #job: Job
  readonly #levels: Float64Array[]
  readonly #fillFactors: Call[] = []

  constructor(space: Workspace, job: Job, layout: Layout, endsAt: Row) {
    const { nodePlacement, objective } = job.settings
    // A contract that can be exercised is fitted on every path, as if it were still alive there.
    const grid = new StateGrid(space, job, layout, exerciseRight(job.product) ? undefined : endsAt)
    this.#job = job
    this.grid = grid
    this.gains = space.rows(factorsOf(job.market).length)
    this.#levels = layout.axes.map(({ nodes, evenLevels }) =>
      space.doubles(nodeLevels(nodes, evenLevels ? 'equal-probability' : nodePlacement)),
    )

    const smoothing = hedgeSmoothing(job, layout)
    const times = (x: Row, y?: Row) => {
      if (!y) return x
      const row = space.row()
      this.#fillFactors.push(call('multiply', row, x, y))
      return row
    }
    const value = { row: grid.scales.value ?? grid.live, smoothing: VALUE_SMOOTHING, shrinkage: 0 }
    const hedges = this.gains.map((gain, m) => ({
      row: times(gain, grid.scales.hedges[m]),
      ...smoothing,
      shrinkage: 0,
    }))
    const modifiers = grid.modifiers.map(({ row, hedge }): Factor =>
      hedge === null
        ? { row: times(row, grid.scales.paymentRate), smoothing: VALUE_SMOOTHING, shrinkage: MODIFIER_SHRINKAGE.value }
        : { row: times(hedges[hedge].row, row), ...smoothing, shrinkage: MODIFIER_SHRINKAGE.hedge },
    )
    this.whole = new LeastSquares(space, grid, layout.axes, [value, ...hedges, ...modifiers])
    this.knots = space.floats(this.whole.basis.knotCount)
    if (objective === 'expected-shortfall') {
      this.valueOnly = new LeastSquares(space, grid, layout.axes, [
        value,
        ...modifiers.filter((_, i) => grid.modifiers[i].hedge === null),
      ])
    }
  }

  /**
   * Returns the calls that place the grid and factorise the matrix for the interval from a to b. Run them on all paths
   * at once.
   */
  prepare(a: HedgeDate, b: HedgeDate): Call[] {
    return [
      ...this.grid.locate(a, this.knots, this.#levels),
      ...(b.gains?.map((gain, m) => copy(this.gains[m], gain)) ?? holdingGains(this.#job.market, a, b, this.gains)),
      ...this.#fillFactors,
      ...this.whole.factorise(),
      ...(this.valueOnly?.factorise() ?? []),
    ]
  }

  /** out += weight·φ·H */
  addHedgeGains(out: Row, { hedges }: Holdings, weight = 1): Call[] {
    return hedges.map((hedge, m) => call('addProduct', out, hedge, weight, this.gains[m], 0))
  }
}
