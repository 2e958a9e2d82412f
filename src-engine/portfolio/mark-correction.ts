// A policy's value is an unbiased mark only if its grid has an axis for the model's conditional volatility. Any other
// policy misses part of the loss from a rise in volatility: about half of the VaR, on several assets. After an unbiased
// mark, the remaining P&L has a mean of 0 in every state. The correction therefore regresses the remaining P&L on the
// state, and adds the fitted value to the mark.
import { factorsOf } from '../market/factors.ts'
import { todaysVolatility } from '../models/conditioning.ts'
import { hasConstantVolatility, hasKnownVariance } from '../models/index.ts'
import { fittedValues, type Regressors } from '../numerics/weighted-regression.ts'
import type { Snapshot } from '../simulation/simulator.ts'
import type { Position } from './joint-paths.ts'

/** The weight of the latest squared return in the moving average that estimates an unobservable variance. */
const LATEST_WEIGHT = 0.08
/** Regressors saturate at this many standard deviations, so that no single path determines a coefficient. */
const SOFT_LIMIT = 4
/**
 * The ridge penalty, relative to the diagonal. It only separates collinear regressors, such as return and variance
 * after one step.
 */
const RIDGE = 1e-4

export function needsCorrection({ job, policy: { layout } }: Position): boolean {
  if (job.market.assets.every(({ model }) => hasConstantVolatility(model))) return false
  return layout.trailingSteps !== null || !layout.axes.some(({ variable }) => variable.kind === 'volatility')
}

/** One asset's state on one date, by path: its cumulative log return and its log variance. Both are standardised. */
export interface AssetState {
  logReturn: Float32Array
  logVariance: Float32Array
}

/** Centres the values, and scales them to a standard deviation of 1. */
function zScores(values: Float32Array, weights: Float32Array): Float32Array {
  let [mass, first, second] = [0, 0, 0]
  for (let path = 0; path < values.length; path++) {
    mass += weights[path]
    first += weights[path] * values[path]
  }
  const mean = first / mass
  for (let path = 0; path < values.length; path++) second += weights[path] * (values[path] - mean) ** 2
  const scale = second > 0 ? 1 / Math.sqrt(second / mass) : 0
  const scores = new Float32Array(values.length)
  for (let path = 0; path < values.length; path++) scores[path] = scale * (values[path] - mean)
  return scores
}

const saturated = (score: number): number => score / Math.sqrt(1 + (score / SOFT_LIMIT) ** 2)

/** The values' z-scores, saturated at `SOFT_LIMIT`. */
function standardised(values: Float32Array, weights: Float32Array): Float32Array {
  const scores = zScores(values, weights)
  for (let path = 0; path < scores.length; path++) scores[path] = saturated(scores[path])
  return scores
}

/**
 * Tracks the return and variance of one of a position's assets from today. Flush the workspace before passing a
 * snapshot.
 */
export class AssetTracker {
  readonly #asset: number
  readonly #opening: number
  /** The moving-average variance and the previous spots. They are kept only if the model's variance is unobservable. */
  readonly #hidden?: { variance: Float32Array; spots: Float32Array }

  constructor({ job: { market } }: Position, asset: number, { spots }: Snapshot) {
    const { model } = factorsOf(market)[asset]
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

/** The state of one unit of a position on one step. */
export interface PositionState {
  assets: AssetState[]
  /** The policy's value of the remaining liability on the latest hedge date, by path. */
  value: Float32Array
  /** The paths on which the contract has not ended. */
  live: Uint32Array
}

/**
 * The regressors: a polynomial in the assets' mean log return x and mean log variance u, and a vega that varies with
 * the value V. Each asset after the first adds its own gamma, cross gamma and vega. The mark also enters
 * unsaturated, with one slope for gains and one for losses: a grid on several assets gives a few far outlying values in
 * its emptiest cells, and only a regressor that grows with them can remove them.
 */
function regressorsOf(pnl: Float32Array, { value, assets }: PositionState, weights: Float32Array): Regressors {
  const [marked, owed] = [zScores(pnl, weights), standardised(value, weights)]
  const [common, perAsset] = [15, 5]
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
    columns[next++][at] = Math.max(0, marked[path])
    columns[next++][at] = Math.min(0, marked[path])
    put(saturated(marked[path]), v, u * v)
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
 * Corrects the P&L so far, using an unbiased `later` P&L as the target. The correction has a mean of 0. On a path where
 * the contract has ended, the later P&L is already known, and is used as it is.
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
