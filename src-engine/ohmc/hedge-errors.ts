import { inverse } from 'ml-matrix'
import { call, copy, weightedSum, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { covariance, moments } from '../numerics/statistics.ts'
import type { Snapshot } from '../simulation/simulator.ts'

/**
 * The standard error of today's hedge. Today's regression by itself would understate it, because its target carries the
 * noise of every later fit. A hedging error (slip) at time t affects today's hedge through the path's expected first
 * move, which is the fraction t₁/t of its move so far. Each path's influence on the hedge is therefore
 *     Cov(first move)⁻¹ · Σ_t slip(t)·(t₁/t)·(s(t)/E s(t) − 1).
 */
export class HedgeErrors {
  readonly #space: Workspace
  readonly #market: Market
  readonly #firstSteps: number
  readonly #scores: Row[]
  readonly #firstSpots: Row[]
  readonly #influence: Row

  constructor(space: Workspace, market: Market, firstSteps: number) {
    this.#space = space
    this.#market = market
    this.#firstSteps = firstSteps
    this.#scores = space.rows(factorsOf(market).length)
    this.#influence = space.blankRow()
    this.#firstSpots = space.rows(factorsOf(market).length)
  }

  observe(slip: Row, a: Snapshot, b: Snapshot): Call[] {
    const { step, spots } = a.step === 0 ? b : a
    const share = this.#firstSteps / step
    return factorsOf(this.#market).flatMap(({ model }, m) => {
      const expectedSpot = Math.exp((model.mu * step) / this.#market.stepsPerYear)
      const score = call('addProduct', this.#scores[m], slip, share / expectedSpot, spots[m], -share)
      return a.step === 0 ? [score, copy(this.#firstSpots[m], spots[m])] : [score]
    })
  }

  /** The standard error of the holding in each asset, in currency. */
  standardErrors(): number[] {
    const [space, influence] = [this.#space, this.#influence]
    const precision = inverse(
      this.#firstSpots.map((x) => this.#firstSpots.map((y) => covariance(space.unpadded(x), space.unpadded(y)))),
      true,
    )
    return precision.to2DArray().map((weights) => {
      space.run(weightedSum(influence, weights, this.#scores))
      return moments(space.unpadded(influence)).stdDev / Math.sqrt(space.paths)
    })
  }
}
