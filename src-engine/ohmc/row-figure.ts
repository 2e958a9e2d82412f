import { call, copy, fill, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { Figure, OPERATIONS, type Operand, type Operation } from '../products/figure.ts'

const OPERATION_NAMES = Object.keys(OPERATIONS)

/** A figure on every simulated path. Working with it queues calls to the kernels. */
export class RowFigure extends Figure {
  readonly row: Row
  readonly #space: Workspace

  constructor(space: Workspace, row: Row) {
    super()
    this.row = row
    this.#space = space
  }

  protected apply(operation: Operation, y: Operand): Figure {
    const out = this.#space.spareRow()
    const [row, constant] = typeof y === 'number' ? ([0, y] as const) : [rowOf(y), 0]
    this.#space.queue([call('operate', OPERATION_NAMES.indexOf(operation), out, this.row, row, constant)])
    return new RowFigure(this.#space, out)
  }

  set(x: Operand): void {
    this.#space.queue([typeof x === 'number' ? fill(this.row, x) : copy(this.row, rowOf(x))])
  }
}

/** Of a figure that was worked out from rows. */
export const rowOf = (x: Figure): Row => (x as RowFigure).row
