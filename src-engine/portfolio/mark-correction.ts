// A policy's value is a fair mark only if it is fitted on a grid of the model's own volatility. Any other policy misses
// some of the loss that a rise in volatility brings; on several assets, about half of the VaR. A fair mark leaves a later
// P&L whose mean is 0 in every state. So that P&L is regressed on the state, and the fit is added.
import { todaysVolatility } from '../models/conditioning.ts'
import { hasConstantVolatility, hasKnownVariance } from '../models/index.ts'
import { fittedValues, type Regressors } from '../numerics/weighted-regression.ts'
import type { Snapshot } from '../simulation/simulator.ts'
import type { Position } from './joint-paths.ts'

/** The weight of the latest squared return, in the variance that stands in for a hidden one. */
const LATEST_WEIGHT = 0.08
/** In standard deviations. A regressor flattens out beyond this, so that no single path decides a coefficient. */
const SOFT_LIMIT = 4
/** Relative to the diagonal. It only separates regressors that coincide, as return and variance do after one step. */
const RIDGE = 1e-4

export function needsCorrection({ job, policy: { layout } }: Position): boolean {
  if (job.market.assets.every(({ model }) => hasConstantVolatility(model))) return false
  return layout.trailingSteps !== null || !layout.axes.some(({ variable }) => variable.kind === 'volatility')
}

/** One asset on one date, path by path: its log return so far, and the logarithm of its variance. Both are standardised. */
export interface AssetState {
  logReturn: Float32Array
  logVariance: Float32Array
}

/** Centred, scaled to a standard deviation of 1, and flattened beyond `SOFT_LIMIT`. */
function standardised(values: Float32Array, weights: Float32Array): Float32Array {
  let [mass, first, second] = [0, 0, 0]
  for (let path = 0; path < values.length; path++) {
    mass += weights[path]
    first += weights[path] * values[path]
  }
  const mean = first / mass
  for (let path = 0; path < values.length; path++) second += weights[path] * (values[path] - mean) ** 2
  const scale = second > 0 ? 1 / Math.sqrt(second / mass) : 0
  const scores = new Float32Array(values.length)
  for (let path = 0; path < values.length; path++) {
    const score = scale * (values[path] - mean)
    scores[path] = score / Math.sqrt(1 + (score / SOFT_LIMIT) ** 2)
  }
  return scores
}

/** Watches one of a position's assets from today on. The snapshots' rows must have been flushed. */
export class AssetTracker {
  readonly #asset: number
  readonly #opening: number
  /** Only where the model's variance is hidden. */
  readonly #hidden?: { variance: Float32Array; spots: Float32Array }

  constructor({ job: { market } }: Position, asset: number, { spots }: Snapshot) {
    const { model } = market.assets[asset]
    this.#asset = asset
    this.#opening = spots[asset][0]
    if (hasKnownVariance(model)) return
    const today = (todaysVolatility(model) ?? model.vol) ** 2 / market.stepsPerYear
    this.#hidden = { variance: spots[asset].map(() => today), spots: spots[asset].slice() }
  }

  get isHidden(): boolean {
    return this.#hidden !== undefined
  }

  observe({ spots }: Snapshot): void {
    if (!this.#hidden) return
    const [{ variance, spots: last }, now] = [this.#hidden, spots[this.#asset]]
    for (let path = 0; path < variance.length; path++)
      variance[path] += LATEST_WEIGHT * ((now[path] / last[path] - 1) ** 2 - variance[path])
    last.set(now)
  }

  state({ spots, variances }: Snapshot, weights: Float32Array): AssetState {
    const logOf = (row: Float32Array, over = 1) =>
      standardised(
        row.subarray(0, weights.length).map((x) => Math.log(Math.max(1e-30, x / over))),
        weights,
      )
    return {
      logReturn: logOf(spots[this.#asset], this.#opening),
      logVariance: logOf(this.#hidden?.variance ?? variances![this.#asset]!),
    }
  }
}

/** One unit of a position on one step. */
export interface PositionState {
  assets: AssetState[]
  /** Path by path, the policy's value of what it still owed on the latest hedge date. */
  value: Float32Array
  /** The paths on which it has not ended. */
  live: Uint32Array
}

/**
 * With V the value, and x and u the assets' mean return and variance: a polynomial in x and u, and a vega that varies with V.
 * Each asset but the first adds its own gamma, cross gamma and vega.
 */
function regressorsOf(pnl: Float32Array, { value, assets }: PositionState, weights: Float32Array): Regressors {
  const [marked, owed] = [standardised(pnl, weights), standardised(value, weights)]
  const [common, perAsset] = [13, 5]
  function fill(path: number, columns: Float64Array[], at: number): void {
    let x = 0
    let u = 0
    for (const { logReturn, logVariance } of assets) {
      x += logReturn[path] / assets.length
      u += logVariance[path] / assets.length
    }
    const v = owed[path]
    let next = 0
    const put = (a: number, b: number, c: number) => {
      columns[next++][at] = a
      columns[next++][at] = b
      columns[next++][at] = c
    }
    columns[next++][at] = 1
    put(marked[path], v, u * v)
    put(x, x * x, x * x * x)
    put(u, u * u, u * u * u)
    put(x * u, x * u * u, x * x * x * x)
    for (let m = 1; m < assets.length; m++) {
      const ownX = assets[m].logReturn[path]
      const ownU = assets[m].logVariance[path]
      put(ownX, ownX * ownX, ownX * x)
      columns[next++][at] = ownU
      columns[next++][at] = ownU * v
    }
  }
  return { count: common + perAsset * (assets.length - 1), fill }
}

/**
 * The P&L so far, corrected towards a `later` one that is fair. The correction has a mean of 0. On a path where the
 * contract has ended, the later P&L is already known.
 */
export function correctedPnl(
  pnl: Float32Array,
  state: PositionState,
  later: Float32Array,
  weights: Float32Array,
): Float32Array {
  const { live } = state
  if (live.length === 0) return later
  const target = new Float32Array(pnl.length)
  let [mass, drift] = [0, 0]
  for (const path of live) {
    mass += weights[path]
    drift += weights[path] * (later[path] - pnl[path])
  }
  for (const path of live) target[path] = later[path] - pnl[path] - drift / mass
  const correction = fittedValues(regressorsOf(pnl, state, weights), { observations: live, target, weights }, RIDGE)
  const corrected = later.slice()
  for (const path of live) corrected[path] = pnl[path] + correction[path]
  return corrected
}
