import type { Job } from '../job/job.ts'
import { call, weightedSum, type BasisTables, type Call, type Row, type RowTable } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { sum } from '../numerics/arrays.ts'
import { exerciseRight, products } from '../products/index.ts'
import { passesFor } from './basis.ts'
import type { HedgeDate } from './contract-state.ts'
import { variablesOf, type Layout, type Variable } from './layout.ts'
import { PositionScales } from './position-scales.ts'
import { SummaryRows } from './summary.ts'

/** A policy's value and hedges on each path. `parts` are buffers for the modifiers' coefficients on each path. */
export class Holdings {
  readonly value: Row
  /** For each factor, units held × today's price in home money. */
  readonly hedges: Row[]
  readonly parts: Row[]
  readonly table: RowTable

  constructor(space: Workspace, hedges: number, modifiers: number) {
    this.value = space.row()
    this.hedges = space.rows(hedges)
    this.parts = space.rows(modifiers)
    this.table = space.table([this.value, ...this.hedges, ...this.parts])
  }
}

/** Locates every path in the basis grid on one date: its cell, its position in the cell, and its modifiers' values. */
export class StateGrid {
  readonly cell: Row
  readonly positions: RowTable
  /** 1 where the contract is still alive, else 0. */
  readonly live: Row
  readonly scales: PositionScales
  /** Each modifier's values, in the layout's order. */
  readonly modifiers: { row: Row; hedge: number | null }[]
  readonly #layout: Layout
  readonly #endsAt?: Row
  readonly #axisRows: Row[][]
  readonly #modifierRows = new Map<Variable, Row>()
  readonly #logs: Row[]
  readonly #summary?: SummaryRows

  /** Without `endsAt`, the contract counts as alive on every path. */
  constructor(space: Workspace, job: Job, layout: Layout, endsAt?: Row) {
    const uses = (kind: Variable['kind']) => variablesOf(layout).some((variable) => variable.kind === kind)
    this.#layout = layout
    this.#endsAt = products[job.product.kind].settlesEarly || exerciseRight(job.product) ? endsAt : undefined
    this.cell = space.row()
    this.live = space.row(1)
    this.scales = new PositionScales(space, job, layout.scaleFree, this.#endsAt && this.live)
    this.#axisRows = layout.axes.map(({ cubic }) => space.rows(cubic ? 3 : 1))
    this.positions = space.table(
      this.#axisRows.flatMap(([position, left = position, right = position]) => [position, left, right]),
    )
    this.#logs = space.rows(uses('log-spots') ? job.market.assets.length : 0)
    this.#summary = uses('summary') || uses('top-share') ? new SummaryRows(space, job) : undefined
    this.modifiers = layout.modifiers.map(({ variable, hedge }) => {
      if (!this.#modifierRows.has(variable)) this.#modifierRows.set(variable, space.row())
      return { row: this.#modifierRows.get(variable)!, hedge }
    })
  }

  /**
   * Returns the calls that locate the paths. `knots` holds the knots of each axis in turn. If quantile `levels` are
   * given, the knots are first set to those quantiles of the paths.
   */
  locate(date: HedgeDate, knots: Float32Array, levels?: Float64Array[]): Call[] {
    const { axes } = this.#layout
    const calls = [
      ...this.#logs.map((row, m) => call('logarithm', row, date.levels[m])),
      ...(this.#summary?.compute(date.step, date.levels) ?? []),
    ]
    if (this.#endsAt) calls.push(call('exceeds', this.live, this.#endsAt, date.step))
    calls.push(...this.scales.compute(date))
    for (const [variable, row] of this.#modifierRows)
      calls.push(call('multiply', row, this.#read(variable, date, row, calls), this.live))
    for (const [a, { variable, nodes, cubic, flag }] of axes.entries()) {
      const [position, left, right] = this.#axisRows[a]
      const x = this.#read(variable, date, position, calls)
      if (flag) {
        calls.push(call('splitCells', x, this.cell))
        continue
      }
      const own = knots.subarray(sum(axes.slice(0, a).map((earlier) => earlier.nodes)))
      if (levels) calls.push(call('placeKnots', x, this.live, levels[a], nodes, own))
      if (cubic) calls.push(call('scaleSlopes', x, own, nodes, left, right))
      calls.push(call('locate', x, own, nodes, a === 0 ? 0 : nodes, this.cell, position))
    }
    return calls
  }

  /**
   * Returns the calls that evaluate the value and the hedges. If `into` has no hedges, `coefficients` are for the value
   * only.
   */
  evaluate(tables: BasisTables, coefficients: Float32Array, into: Holdings): Call[] {
    const { value, hedges, parts } = into
    const modifiers = this.modifiers.filter(({ hedge }) => hedge === null || hedges.length > 0)
    const scaled = (row: Row, scale?: Row) => (scale ? [call('multiply', row, row, scale)] : [])
    return [
      call(passesFor(tables).values, tables, this.cell, this.positions, coefficients, into.table),
      ...modifiers.map(({ row, hedge }, i) =>
        call('addProduct', hedge === null ? value : hedges[hedge], parts[i], 1, row, 0),
      ),
      ...scaled(value, this.scales.value),
      ...hedges.flatMap((hedge, m) => scaled(hedge, this.scales.hedges[m])),
    ]
  }

  /** Returns a variable's row. A derived variable is computed into `spare`, by calls that are appended to `calls`. */
  #read(variable: Variable, date: HedgeDate, spare: Row, calls: Call[]): Row {
    switch (variable.kind) {
      case 'spot':
        return date.levels[variable.asset]
      case 'volatility':
        return date.volatilities[variable.asset]
      case 'own':
        return date.own[variable.name]
      case 'summary':
        return this.#summary!.summary
      case 'share':
        return this.#summary!.shares[variable.asset]
      case 'top-share':
        calls.push(...this.#summary!.topShare(spare))
        return spare
      case 'log-volatility':
        calls.push(call('logarithm', spare, date.volatilities[variable.asset]))
        return spare
      case 'log-spots':
        calls.push(...weightedSum(spare, variable.weights, this.#logs))
        return spare
    }
  }
}
