import type { BasisTables } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { evenlySpaced, range, sum } from '../numerics/arrays.ts'
import { normalCdf } from '../numerics/normal.ts'

/** The normal score of the outermost inner nodes under `tails`. */
const TAIL_SCORE = 3.3

/** The probability below each node. `tails` spaces them evenly in normal score, to resolve far strikes. */
export function nodeLevels(nodes: number, placement: 'tails' | 'equal-probability'): number[] {
  if (placement === 'equal-probability') return evenlySpaced(0, 1, nodes)
  const reach = Math.min(TAIL_SCORE, (nodes - 3) / 2) // few nodes stay at most one score apart
  return [0, ...evenlySpaced(-reach, reach, nodes - 2).map(normalCdf), 1]
}

/** Products of one tent on each axis, each multiplying the same few factors. The last axis varies fastest. */
export class TensorBasis {
  readonly nodes: readonly number[]
  readonly factors: number
  readonly functions: number
  readonly #strides: number[]

  constructor(nodes: readonly number[], factors: number) {
    this.nodes = nodes
    this.factors = factors
    this.#strides = nodes.map((_, axis) => nodes.slice(axis + 1).reduce((a, b) => a * b, 1))
    this.functions = this.#strides[0] * nodes[0]
  }

  get knotCount(): number {
    return sum(this.nodes)
  }

  get unknowns(): number {
    return this.functions * this.factors
  }

  // The paddings below are those of kernels/assembly/basis.ts.

  get coefficientCount(): number {
    return this.functions * 4 * Math.ceil(this.factors / 4)
  }

  get momentCount(): number {
    return this.functions * this.#pairs * 6 * Math.ceil((this.factors * (this.factors + 1)) / 12)
  }

  get bandwidth(): number {
    return (sum(this.#strides) + 1) * this.factors
  }

  get #pairs(): number {
    return 3 ** this.nodes.length
  }

  /** Writes the tables by which the kernels find their way about the basis. */
  tables(space: Workspace): BasisTables {
    const sides = range(2 ** this.nodes.length).map((corner) => this.nodes.map((_, axis) => (corner >> axis) & 1))
    const offsets = sides.map((side) => sum(side.map((right, axis) => right * this.#strides[axis])))
    const pairs = sides.flatMap((a) => sides.map((b) => sum(a.map((right, axis) => (right + b[axis]) * 3 ** axis))))
    const penalty = this.#penalty()
    const address = (values: number[]) => space.integers(values).byteOffset
    return space.integers([
      ...[this.nodes.length, this.functions, this.factors],
      ...[sides.length, address(offsets), this.#pairs, address(pairs)],
      ...[this.bandwidth, penalty.length, address(penalty.flat())],
    ])
  }

  /** Σ (c_i − c_j)² over neighbouring nodes, as (row, column, weight). It pulls toward smoothness, never toward zero. */
  #penalty(): number[][] {
    return range(this.functions).flatMap((i) =>
      this.#strides.flatMap((stride, axis) => {
        if (Math.floor(i / stride) % this.nodes[axis] === 0) return []
        const j = i - stride
        return [
          [i, i, 1],
          [j, j, 1],
          [i, j, -1],
        ]
      }),
    )
  }
}
