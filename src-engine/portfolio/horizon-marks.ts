// One position's P&L over each horizon of the book's VaR, and to its expiry, on many paths.
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import type { Hedger } from '../ohmc/hedger.ts'
import type { Snapshot } from '../simulation/simulator.ts'
import type { Position } from './joint-paths.ts'
import { AssetTracker, correctedPnl, needsCorrection, type AssetState, type PositionState } from './mark-correction.ts'

export const HORIZON_DAYS = [1, 10, 21]

/** The P&L per unit on each path is scale·(pnl − from). */
export interface ScaledPnl {
  pnl: Float32Array
  scale: number
  from: number
}

/** `horizon` is an index into `HORIZON_DAYS`, or null for the P&L to expiry. */
type HorizonPnl = ScaledPnl & { horizon: number | null }

/** Asset states keyed by market, asset and step, so that positions on the same asset share one copy. */
export type SharedStates = Map<string, AssetState>

/**
 * Marks a position at each VaR horizon. The mark is the policy's value, corrected where necessary (see
 * mark-correction.ts). That value exists only on hedge dates. A horizon before the first rebalancing is marked by the
 * correction only. A horizon between two later hedge dates takes the P&L to the second, scaled by the square root of
 * time.
 */
export class HorizonMarks {
  readonly #position: Position
  readonly #weights: Float32Array
  readonly #states: SharedStates
  /** One tracker per asset, or none if the policy's marks need no correction. */
  #trackers: AssetTracker[] = []
  /** Marks that are held back until the P&L to expiry is known. Those with a `state` need a correction. */
  readonly #waiting: { pnl: Float32Array; state?: PositionState; horizons: HorizonPnl[] }[] = []
  /** The P&L on day 0. It is not zero for a policy with a local premium, whose value starts above its cost. */
  #opening = 0
  #marked = 0

  constructor(position: Position, weights: Float32Array, states: SharedStates) {
    this.#position = position
    this.#weights = weights
    this.#states = states
  }

  /**
   * Call this for every step from today, after the hedger has processed it. Returns the P&Ls that became known on this
   * step.
   */
  observe(hedger: Hedger, now: Snapshot, traded: boolean): HorizonPnl[] {
    const { job, policy, charge } = this.#position
    if (now.step === 0) return this.#open(hedger, now)
    if (now.step === job.product.tenorSteps) return this.#close(hedger.residualPnl(charge), now.step)
    if (this.#marked === HORIZON_DAYS.length) return []
    if (this.#trackers.some(({ isHidden }) => isHidden)) hedger.flush()
    for (const tracker of this.#trackers) tracker.observe(now)
    const isEarly = now.step < policy.layout.steps[1]
    if (!(traded || isEarly) || this.#daysTo(now.step) < HORIZON_DAYS[this.#marked]) return []

    const pnl = hedger.residualPnl(charge)
    if (isEarly) pnl.fill(this.#opening)
    const horizons = this.#reach(now.step, { pnl, from: this.#opening })
    if (this.#trackers.length === 0) return horizons
    const isFair = !isEarly && !needsCorrection(this.#position)
    this.#waiting.push({ horizons, pnl, state: isFair ? undefined : this.#stateOf(hedger, now) })
    return []
  }

  #open(hedger: Hedger, now: Snapshot): [] {
    this.#opening = hedger.residualPnl(this.#position.charge)[0]
    if (needsCorrection(this.#position) || this.#position.policy.layout.steps[1] > 1)
      this.#trackers = now.spots.map((_, m) => new AssetTracker(this.#position, m, now))
    return []
  }

  /** Corrects each mark, using the next mark as the regression's target: it is far less noisy than the P&L to expiry. */
  #close(pnl: Float32Array, step: number): HorizonPnl[] {
    let later = pnl
    const corrected = this.#waiting.toReversed().flatMap(({ pnl: marked, state, horizons }) => {
      const fair = (later = state ? correctedPnl(marked, state, later, this.#weights) : marked)
      return horizons.map((one) => ({ ...one, pnl: fair }))
    })
    return [...corrected, ...this.#reach(step, { pnl, from: 0 }, Infinity), { horizon: null, pnl, scale: 1, from: 0 }]
  }

  /** Assigns the mark to every horizon of at most `upTo` trading days that has none yet. */
  #reach(step: number, mark: Omit<ScaledPnl, 'scale'>, upTo = this.#daysTo(step)): HorizonPnl[] {
    const horizons: HorizonPnl[] = []
    for (; HORIZON_DAYS[this.#marked] <= upTo; this.#marked++) {
      const scale = Math.sqrt(Math.min(1, HORIZON_DAYS[this.#marked] / this.#daysTo(step)))
      horizons.push({ ...mark, horizon: this.#marked, scale })
    }
    return horizons
  }

  #stateOf({ holdings, contractState }: Hedger, now: Snapshot): PositionState {
    const { market, assetIndices } = this.#position
    const assets = this.#trackers.map((tracker, m) => {
      const key = String([market, assetIndices[m], now.step])
      if (!this.#states.has(key)) this.#states.set(key, tracker.state(now, this.#weights))
      return this.#states.get(key)!
    })
    const live = new Uint32Array(this.#weights.length)
    let count = 0
    for (let path = 0; path < live.length; path++) if (contractState.endsAt[path] > now.step) live[count++] = path
    return { assets, value: holdings.value.slice(0, live.length), live: live.subarray(0, count) }
  }

  #daysTo(step: number): number {
    return (step * TRADING_DAYS_PER_YEAR) / this.#position.job.market.stepsPerYear
  }
}
