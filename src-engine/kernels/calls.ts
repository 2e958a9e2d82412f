/** One f32 for each path, in the workspace. */
export type Row = Float32Array
/** The addresses of several rows, from `Workspace.table`. */
export type RowTable = Uint32Array
/** A function of one variable, from `tabulate`. */
export type FunctionTable = Float32Array
/** A basis's index tables, from `TensorBasis`. */
export type BasisTables = Uint32Array

/** The kernels that work on a range of paths, without their leading `first` and `end` arguments. assembly/ documents each. */
interface PathKernels {
  drawNormals: [pathIds: Uint32Array, seed: number, stream: number, group: number, source: number]
  shiftNoise: [source: number, firstStep: number, starts: Row, ends: Row, keys: Uint32Array, shifts: Row]
  weighNoise: [source: number, step: number, shift: number, ratio: Row, chance: number, total: Row]
  correlate: [weights: Float32Array, bank: number, m: number]
  reshapeNoise: [from: number, to: number, table: FunctionTable]
  pickNoise: [from: number, to: number, values: Float32Array, count: number]
  // prettier-ignore
  stepGarch: [source: number, step: number, spotFrom: Row, spotTo: Row, variance: Row, drift: number, omega: number, alpha: number, beta: number, gamma: number, ceiling: number]
  // prettier-ignore
  stepHeston: [source: number, ownSource: number, step: number, spotFrom: Row, spotTo: Row, variance: Row, drift: number, m0: number, m1: number, s0: number, s1: number, rho: number, survival: FunctionTable]
  // prettier-ignore
  stepGaram: [source: number, stride: number, step: number, spotFrom: Row, spotTo: Row, state: RowTable, factors: number, weights: Float32Array, drift: number, memory: number, threshold: number, white: number, whiteNoise: FunctionTable, size: FunctionTable]
  trailVariance: [sum: Row, oldest: Row, lastSpot: Row, spot: Row]
  volatilityRatio: [out: Row, variance: Row, reference: number]
  softMaximum: [rows: RowTable, lines: Float32Array, count: number, softness: number, out: Row, shares: RowTable]
  operate: [operation: number, out: Row, x: Row, y: Row | 0, constant: number]
  fill: [out: Row, x: number]
  copy: [out: Row, x: Row]
  multiply: [out: Row, x: Row, y: Row]
  shift: [x: Row, amount: number, floor: number]
  reciprocal: [out: Row, x: Row]
  exceeds: [out: Row, x: Row, level: number]
  addDistance: [out: Row, a: number, x: Row, y: Row]
  nudgeToQuantile: [out: Row, fitted: Row, target: Row, scale: Row, rate: number, level: number]
  scaleSlopes: [x: Row, knots: Float32Array, nodes: number, left: Row, right: Row]
  combine: [out: Row, a: number, x: Row, b: number, y: Row]
  addProduct: [out: Row, x: Row, a: number, y: Row, b: number]
  logarithm: [out: Row, x: Row]
  placeKnots: [x: Row, live: Row, levels: Float64Array, nodes: number, knots: Float32Array]
  locate: [x: Row, knots: Float32Array, nodes: number, earlierWeight: number, cell: Row, position: Row]
  splitCells: [flag: Row, cell: Row]
  accumulateMoments: [basis: BasisTables, cell: Row, positions: RowTable, factors: RowTable, moments: Float64Array]
  factorise: [basis: BasisTables, moments: Float64Array, factors: RowTable, penalties: Float64Array, band: Float64Array]
  // prettier-ignore
  accumulateTarget: [basis: BasisTables, cell: Row, positions: RowTable, factors: RowTable, target: Row, sums: Float64Array, slicePaths: number]
  evaluate: [basis: BasisTables, cell: Row, positions: RowTable, coefficients: Float32Array, fitted: RowTable]
  planarMoments: PathKernels['accumulateMoments']
  planarTarget: PathKernels['accumulateTarget']
  planarValues: PathKernels['evaluate']
  keepLowest: [x: Row, slicePaths: number, keep: number, sums: Float64Array, values: Float32Array, paths: Uint32Array]
  chooseExercise: [out: Row, value: Row, floor: Row, continuation: Row, ceiling: number, direction: number]
  settleExercise: [amount: Row, scheduled: Row, step: number, settled: Row, paid: Row, endsAt: Row]
  whereExercised: [out: Row, amount: Row, weight: number, less: Row | 0]
  sumLosses: [x: Row, sums: Float64Array]
  // prettier-ignore
  accumulateTransition: [basis: BasisTables, cell: Row, positions: RowTable, gain: Row, laterBasis: BasisTables, laterCell: Row, laterPositions: RowTable, transition: Float64Array]
  // prettier-ignore
  solveStrip: [basis: BasisTables, band: Float64Array, transition: Float64Array, laterFunctions: number, values: Float64Array, hedges: Float32Array]
  // prettier-ignore
  subtractHedgeGains: [basis: BasisTables, dates: number, rows: RowTable, hedges: Float32Array, groupBytes: number, payoffs: number, out: RowTable]
}

/** The kernels that run once, on the calling thread. */
export interface SerialKernels {
  // prettier-ignore
  solve: [basis: BasisTables, band: Float64Array, sums: Float64Array, slices: number, work: Float64Array, coefficients: Float32Array]
}

/** A kernel and its arguments, to be run later on a range of paths. */
export interface Call {
  kernel: string
  args: number[]
}

export const addressesOf = (args: readonly (number | ArrayBufferView)[]): number[] =>
  args.map((arg) => (typeof arg === 'number' ? arg : arg.byteOffset))

export function call<Kernel extends keyof PathKernels>(kernel: Kernel, ...args: PathKernels[Kernel]): Call {
  return { kernel, args: addressesOf(args) }
}

export const fill = (out: Row, x: number): Call => call('fill', out, x)

export const copy = (out: Row, x: Row): Call => call('copy', out, x)

/** out += a·x */
export const add = (out: Row, x: Row, a = 1): Call => call('combine', out, 1, out, a, x)

/** out = Σ weights[m]·rows[m] */
export const weightedSum = (out: Row, weights: readonly number[], rows: readonly Row[]): Call[] => [
  call('combine', out, weights[0], rows[0], weights[1] ?? 0, rows[1] ?? rows[0]),
  ...rows.slice(2).map((row, m) => add(out, row, weights[m + 2])),
]
