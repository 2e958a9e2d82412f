import type { BasisTables } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { evenlySpaced, range, sum } from '../numerics/arrays.ts'
import { normalCdf } from '../numerics/normal.ts'

/** The normal score of the outermost inner nodes under `tails`. */
const TAIL_SCORE = 3.3

/** The probability below each node. `tails` spaces them evenly in normal score, to resolve far strikes. */
export function nodeLevels(nodes: number, placement: 'tails' | 'equal-probability'): number[] {
  if (placement === 'equal-probability') return evenlySpaced(0, 1, nodes)
  const reach = Math.min(TAIL_SCORE, 0.75 * (nodes - 3)) // few nodes stay at most 1.5 apart
  return [0, ...evenlySpaced(-reach, reach, nodes - 2).map(normalCdf), 1]
}

/** One axis of a tensor basis: tents, or Hermite cubics with a value and a slope at each node. */
export interface AxisShape {
  nodes: number
  cubic: boolean
  /** For a variable that is 0 or 1, and so picks one of two nodes outright. Flags come after the other axes. */
  flag?: boolean
}

const product = (values: number[]) => values.reduce((a, b) => a * b, 1)

/** Every way to take one index below each size, the first varying fastest. */
const combinations = (sizes: number[]) =>
  range(product(sizes)).map((index) =>
    sizes.map((size, axis) => Math.floor(index / product(sizes.slice(0, axis))) % size),
  )

/** The kernels that pass over the paths for a basis. Two axes of tents, which make four corners, have faster ones. */
export const passesFor = ([axes, , , , , , corners]: BasisTables) =>
  axes === 2 && corners === 4
    ? ({ moments: 'planarMoments', target: 'planarTarget', values: 'planarValues' } as const)
    : ({ moments: 'accumulateMoments', target: 'accumulateTarget', values: 'evaluate' } as const)

/** Products of one function on each axis, each multiplying the same few factors. They are numbered with the last axis fastest. */
export class TensorBasis {
  readonly factors: number
  readonly functions: number
  readonly knotCount: number
  readonly #nodes: number[]
  /** Each axis's functions at a node. */
  readonly #orders: number[]
  /** Each axis's functions that are not zero in a cell. */
  readonly #spans: number[]
  readonly #strides: number[]

  constructor(axes: readonly AxisShape[], factors: number) {
    this.factors = factors
    this.#nodes = axes.map(({ nodes }) => nodes)
    this.#orders = axes.map(({ cubic }) => (cubic ? 2 : 1))
    this.#spans = axes.map(({ flag }, axis) => (flag ? 1 : 2 * this.#orders[axis]))
    this.knotCount = sum(axes.map(({ nodes, flag }) => (flag ? 0 : nodes)))
    const sizes = this.#nodes.map((nodes, axis) => nodes * this.#orders[axis])
    this.#strides = sizes.map((_, axis) => product(sizes.slice(axis + 1)))
    this.functions = product(sizes)
  }

  get unknowns(): number {
    return this.functions * this.factors
  }

  // The paddings below are those of kernels/assembly/basis.ts.

  /** The room that each function's coefficients take. */
  get width(): number {
    return 4 * Math.ceil(this.factors / 4)
  }

  get coefficientCount(): number {
    return this.functions * this.width
  }

  get momentCount(): number {
    return product(this.#nodes) * product(this.#pairs) * 6 * Math.ceil((this.factors * (this.factors + 1)) / 12)
  }

  get bandwidth(): number {
    return (this.#offset(this.#orders.map((order) => 2 * order - 1)) + 1) * this.factors
  }

  /** For each node, the function that carries its value. These add up to 1 everywhere. */
  get homes(): number[] {
    const byNode = combinations([...this.#nodes].reverse()).map((node) => node.reverse())
    return byNode.map((node) => this.#offset(node.map((j, axis) => j * this.#orders[axis])))
  }

  /** Writes the tables by which the kernels find their way about the basis. */
  tables(space: Workspace): BasisTables {
    const corners = combinations(this.#spans)
    const pairOn = (a: number, b: number) => (Math.max(a, b) * (Math.max(a, b) + 1)) / 2 + Math.min(a, b)
    const pairStrides = this.#pairs.map((_, axis) => product(this.#pairs.slice(0, axis)))
    const pairs = corners.flatMap((a) =>
      corners.map((b) => sum(pairStrides.map((stride, axis) => stride * pairOn(a[axis], b[axis])))),
    )
    const { homes } = this
    const ties = this.#ties()
    const axes = this.#spans.filter((span) => span > 1).length
    const address = (values: number[]) => space.integers(values).byteOffset
    return space.integers([
      ...[axes, address(this.#orders), this.functions, homes.length, address(homes), this.factors],
      ...[corners.length, address(corners.map((corner) => this.#offset(corner))), product(this.#pairs), address(pairs)],
      ...[this.bandwidth, ties.length, address(ties.flat())],
    ])
  }

  /** On each axis, the distinct products of two of a cell's functions. */
  get #pairs(): number[] {
    return this.#spans.map((span) => (span * (span + 1)) / 2)
  }

  #offset(indices: number[]): number {
    return sum(indices.map((index, axis) => index * this.#strides[axis]))
  }

  /** Values at neighbouring nodes are tied together, and slopes to zero. That pulls toward flatness, never toward zero. */
  #ties(): number[][] {
    return range(this.functions).flatMap((i) =>
      this.#orders.flatMap((order, axis) => {
        const index = Math.floor(i / this.#strides[axis]) % (order * this.#nodes[axis])
        if (index % order === 1) return [[i, i]]
        return index === 0 ? [] : [[i, i - order * this.#strides[axis]]]
      }),
    )
  }
}
