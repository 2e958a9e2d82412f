import type { BasisTables } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { evenlySpaced, range, sum } from '../numerics/arrays.ts'
import { normalCdf } from '../numerics/normal.ts'

/** Under `tails` placement, the normal score of the interior nodes that lie furthest out. */
const TAIL_SCORE = 3.3

/** The quantile level of each node. `tails` spaces the nodes evenly in normal score, to resolve far strikes. */
export function nodeLevels(nodes: number, placement: 'tails' | 'equal-probability'): number[] {
  if (placement === 'equal-probability') return evenlySpaced(0, 1, nodes)
  const reach = Math.min(TAIL_SCORE, 0.75 * (nodes - 3)) // with few nodes, keep their scores at most 1.5 apart
  return [0, ...evenlySpaced(-reach, reach, nodes - 2).map(normalCdf), 1]
}

/**
 * One axis of a tensor basis: piecewise-linear hat functions, or Hermite cubics with a value and a slope at each node.
 */
export interface AxisShape {
  nodes: number
  cubic: boolean
  /** True for a variable that is 0 or 1, and so selects one of two nodes without interpolation. Flag axes come last. */
  flag?: boolean
}

const product = (values: number[]) => values.reduce((a, b) => a * b, 1)

/** Every multi-index within the given sizes, with the first index varying fastest. */
const combinations = (sizes: number[]) =>
  range(product(sizes)).map((index) =>
    sizes.map((size, axis) => Math.floor(index / product(sizes.slice(0, axis))) % size),
  )

/**
 * Chooses the kernels that loop over the paths. Two linear axes, whose cells have four corners, have faster kernels.
 */
export const passesFor = ([axes, , , , , , corners]: BasisTables) =>
  axes === 2 && corners === 4
    ? ({ moments: 'planarMoments', target: 'planarTarget', values: 'planarValues' } as const)
    : ({ moments: 'accumulateMoments', target: 'accumulateTarget', values: 'evaluate' } as const)

/**
 * A tensor-product basis. Each basis function is a product of one function per axis, and has a coefficient for each
 * factor (the value, each hedge and each modifier). The functions are numbered with the last axis varying fastest.
 */
export class TensorBasis {
  readonly factors: number
  readonly functions: number
  readonly knotCount: number
  readonly #nodes: number[]
  /** For each axis, the number of functions per node. */
  readonly #orders: number[]
  /** For each axis, the number of functions that are nonzero in a cell. */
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

  // The padding in the sizes below must match kernels/assembly/basis.ts.

  /** The number of floats that one basis function's coefficients occupy, padded to a multiple of 4. */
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

  /**
   * For each node, the index of the basis function that gives its value, not a slope. These functions sum to 1
   * everywhere.
   */
  get homes(): number[] {
    const byNode = combinations([...this.#nodes].reverse()).map((node) => node.reverse())
    return byNode.map((node) => this.#offset(node.map((j, axis) => j * this.#orders[axis])))
  }

  /** Writes the index tables that describe the basis to the kernels. */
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

  /** For each axis, the number of distinct products of two functions that are nonzero in a cell. */
  get #pairs(): number[] {
    return this.#spans.map((span) => (span * (span + 1)) / 2)
  }

  #offset(indices: number[]): number {
    return sum(indices.map((index, axis) => index * this.#strides[axis]))
  }

  /**
   * The pairs of coefficients in the smoothing penalty. It penalises differences between neighbouring nodes' values,
   * and nonzero slopes, so it pulls the fit toward a constant and not toward zero.
   */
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
