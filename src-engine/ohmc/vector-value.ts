import { call, copy, fill, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { PathValue, OPERATIONS, type Operand, type Operation } from '../products/path-value.ts'

const OPERATION_NAMES = Object.keys(OPERATIONS)

/** The number by which the `operate` kernel knows an operation. */
export const operationNumber = (operation: Operation): number => OPERATION_NAMES.indexOf(operation)

/** A value on every simulated path. Each operation on it queues kernel calls. */
export class VectorValue extends PathValue {
  readonly row: Row
  readonly #space: Workspace

  constructor(space: Workspace, row: Row) {
    super()
    this.row = row
    this.#space = space
  }

  protected apply(operation: Operation, ...operands: Operand[]): PathValue {
    const [number, out] = [operationNumber(operation), this.#space.spareRow()]
    this.#space.queue(
      operands.map((y, i) => {
        const x = i === 0 ? this.row : out
        return typeof y === 'number'
          ? call('operate', number, out, x, 0, y)
          : call('operate', number, out, x, rowOf(y), 0)
      }),
    )
    return new VectorValue(this.#space, out)
  }

  set(x: Operand): void {
    this.#space.queue([typeof x === 'number' ? fill(this.row, x) : copy(this.row, rowOf(x))])
  }
}

/** The row behind a value, which must be a `VectorValue`. */
export const rowOf = (x: PathValue): Row => (x as VectorValue).row
