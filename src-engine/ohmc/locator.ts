import { call, weightedSum, type Call, type Row, type RowTable } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import type { Snapshot } from '../models/simulator.ts'
import { sum } from '../numerics/arrays.ts'
import type { Layout } from './layout.ts'

/** Where every path stands on one date's grid: its cell, and its position inside it on each axis. */
export class Locator {
  readonly cell: Row
  readonly positions: RowTable
  readonly #layout: Layout
  readonly #positionRows: Row[]
  readonly #logs: Row[]

  constructor(space: Workspace, layout: Layout) {
    this.#layout = layout
    this.cell = space.row()
    this.#positionRows = space.rows(layout.axes.length)
    this.positions = space.table(this.#positionRows)
    this.#logs = space.rows(layout.axes.find((axis) => axis.kind === 'log-spots')?.weights.length ?? 0)
  }

  /** `knots` holds each axis's in turn. Given each axis's probability `levels`, they are first placed from these paths. */
  locate({ spots }: Snapshot, knots: Float32Array, levels?: Float64Array[]): Call[] {
    const { axes, nodes } = this.#layout
    const calls = this.#logs.map((row, m) => call('logarithm', row, spots[m]))
    axes.forEach((axis, a) => {
      const position = this.#positionRows[a]
      const own = knots.subarray(sum(nodes.slice(0, a)))
      const x = axis.kind === 'spot' ? spots[axis.asset] : position
      if (axis.kind === 'log-spots') calls.push(...weightedSum(x, axis.weights, this.#logs))
      if (levels) calls.push(call('placeKnots', x, levels[a], nodes[a], own))
      calls.push(call('locate', x, own, nodes[a], a === 0 ? 0 : nodes[a], this.cell, position))
    })
    return calls
  }
}
