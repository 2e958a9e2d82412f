import { add, call, copy, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { normalQuantile } from '../numerics/normal.ts'
import type { Layout } from './layout.ts'
import type { Regression } from './regression.ts'
import { Holdings } from './state-grid.ts'

const STEPS = 14
/** The first step, in typical slips for each unit of the tail's chance. A longer one overshoots in the hedges. */
const FIRST_RATE = 0.3

/**
 * Hedges that minimise an interval's expected shortfall instead of its variance. By Rockafellar and Uryasev, the hedge
 * with the least shortfall of the loss G − φ·H about its mean is the one that a quantile regression of G finds. That is
 * reached from least squares by gradient steps, each a solve with the same matrix, scaled by the typical slip in each
 * state. The value is then refitted, so that the mean slip is zero again.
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

  /** `pending` writes the least-squares fit into `holdings`. The calls returned write the better one. */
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
