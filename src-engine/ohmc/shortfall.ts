import { add, call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { normalQuantile } from '../numerics/normal.ts'
import type { Layout } from './layout.ts'
import type { Regression } from './regression.ts'
import { Holdings } from './state-grid.ts'

const STEPS = 14
/**
 * The first gradient step, in mean absolute hedging errors per unit of tail probability. A longer step overshoots in
 * the hedges.
 */
const FIRST_RATE = 0.3

/**
 * Fits hedges that minimise an interval's expected shortfall instead of its variance. By Rockafellar and Uryasev,
 * quantile regression of G gives the hedge that minimises the shortfall of the demeaned loss G − φ·H. Starting from
 * least squares, each gradient step reuses the factorised matrix, and is scaled by the mean absolute hedging error in
 * each state. The value is then refitted, so that the mean hedging error is zero again.
 */
export class ShortfallHedge {
  readonly #level: number
  readonly #assets: number
  readonly #layout: Layout
  readonly #plain: Holdings
  readonly #fitted: Row
  readonly #nudged: Row
  readonly #zeros: Row

  constructor(space: Workspace, layout: Layout, assets: number, level: number) {
    this.#level = level
    this.#assets = assets
    this.#layout = layout
    this.#plain = new Holdings(space, 0, layout.modifiers.filter(({ hedge }) => hedge === null).length)
    ;[this.#fitted, this.#nudged, this.#zeros] = space.rows(3)
  }

  /**
   * `pending` holds the calls that write the least-squares fit to `holdings`. Returns the calls that write the
   * shortfall fit.
   */
  improve(regression: Regression, pending: Call[], target: Row, holdings: Holdings): Call[] {
    const { whole, valueOnly } = regression
    const [fitted, nudged, scale] = [this.#fitted, this.#nudged, this.#plain.value]
    const predict = () => [copy(fitted, holdings.value), ...regression.addHedgeGains(fitted, holdings)]

    const sizeOfSlip = [
      ...pending,
      ...predict(),
      copy(nudged, this.#zeros),
      call('addDistance', nudged, 1, fitted, target),
    ]
    let calls = [...valueOnly!.solve(sizeOfSlip, nudged, this.#plain), add(fitted, scale, normalQuantile(this.#level))]
    for (let step = 0; step < STEPS; step++) {
      const rate = FIRST_RATE / (1 - this.#level) / (1 + step / 2)
      calls.push(call('nudgeToQuantile', nudged, fitted, target, scale, rate, this.#level))
      calls = [...whole.solve(calls, nudged, holdings), ...predict()]
    }

    calls.push(copy(nudged, target), ...regression.addHedgeGains(nudged, holdings, -1))
    const refit = [...valueOnly!.solve(calls, nudged, this.#plain), copy(holdings.value, this.#plain.value)]
    const valueFactors = [
      0,
      ...this.#layout.modifiers.flatMap(({ hedge }, i) => (hedge === null ? [1 + this.#assets + i] : [])),
    ]
    for (let j = 0; j < whole.basis.functions; j++) {
      valueFactors.forEach(
        (f, k) =>
          (whole.coefficients[j * whole.basis.width + f] = valueOnly!.coefficients[j * valueOnly!.basis.width + k]),
      )
    }
    return refit
  }
}
