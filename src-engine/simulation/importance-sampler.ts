import { call, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { sum } from '../numerics/arrays.ts'
import { scrambled } from '../numerics/random-stream.ts'

/**
 * A hedged trade loses on one large move or on a run of them, so the sampler adds such moves in bursts. A burst lasts
 * `steps` steps and shifts each of their normal draws by `shift` standard deviations, up or down at random. Each kind
 * of burst is given to a `share` of the paths, and the remaining paths are not shifted.
 */
export const BURSTS = [
  { steps: 1, shift: 4, share: 0.2 },
  { steps: 3, shift: 2.3, share: 0.15 },
  { steps: 8, shift: 1.4, share: 0.15 },
  { steps: 24, shift: 0.9, share: 0.2 },
]
/** A burst starts at step t with density proportional to 1/(t + this), because a short trade's capital is at a rarer quantile. */
const EARLY_STEPS = 5

const UNSHIFTED_SHARE = 1 - sum(BURSTS.map(({ share }) => share))

export interface SamplingPlan {
  /** Bursts end by this step, and no draw is shifted after it. */
  lastStep: number
  /** Bursts start at any step up to this one, `lastStep` by default. One that would start after `lastStep` is dropped. */
  horizon?: number
  /** The probability that a burst is in each asset. They are equal by default. */
  assetShares?: readonly number[]
}

interface SampledPaths {
  /** A path's burst is a function of its number and of `key`. */
  pathIds: Uint32Array
  key: number
  /** The correlation matrix of the assets' noise. */
  correlation: number[][]
}

/**
 * Importance sampling of the tails. Most paths get one burst in one asset, and the other assets are shifted in proportion
 * to their correlation with it. Relative to the unshifted distribution, a burst of shift μ has the likelihood ratio
 *     L = Π exp(−μ²/2)·cosh(μ·ε),   over that asset's draws ε on the burst's steps.
 * A path's weight is 1/(unshifted share + Σ chance·L), summed over every burst that it might have had. No weight exceeds
 * 1/(unshifted share), which bounds the increase in the variance of any estimate.
 */
export class ImportanceSampler {
  readonly #space: Workspace
  readonly #plan: Required<SamplingPlan>
  /** For each path: its burst's first step and end, the key of its signs, and each asset's shift. */
  readonly #starts: Row
  readonly #ends: Row
  readonly #keys: Uint32Array
  readonly #shifts: Row[]
  /** Σ chance·L over the bursts that have ended, and L so far of those under way, as [asset][kind]. */
  readonly #total: Row
  readonly #ratios: Row[][]
  #stepsWeighed = 0

  constructor(space: Workspace, { pathIds, key, correlation }: SampledPaths, plan: SamplingPlan) {
    const { lastStep, horizon = lastStep, assetShares = correlation.map(() => 1 / correlation.length) } = plan
    this.#space = space
    this.#plan = { lastStep, horizon, assetShares }
    ;[this.#starts, this.#ends, this.#total] = space.rows(3)
    this.#keys = space.integers(pathIds.length)
    this.#shifts = space.rows(assetShares.length)
    this.#ratios = assetShares.map(() => BURSTS.map(() => space.row(1)))

    const kindShares = BURSTS.map(({ share }) => share)
    const logSpan = Math.log1p(horizon / EARLY_STEPS)
    for (let i = 0; i < pathIds.length; i++) {
      const pathKey = (this.#keys[i] = scrambled(scrambled(pathIds[i]) ^ key))
      const burst = BURSTS[pick(kindShares, uniform(pathKey, 1))]
      if (!burst) continue
      const time = EARLY_STEPS * Math.expm1(logSpan * uniform(pathKey, 2))
      const asset = Math.min(pick(assetShares, uniform(pathKey, 3)), assetShares.length - 1)
      this.#starts[i] = burst.steps * Math.floor(time / burst.steps)
      this.#ends[i] = Math.min(lastStep, this.#starts[i] + burst.steps)
      for (let m = 0; m < assetShares.length; m++) this.#shifts[m][i] = burst.shift * correlation[m][asset]
    }
  }

  /** Adds the bursts to an asset's correlated noise, for the draw that begins at `step`. */
  shift(asset: number, step: number): Call[] {
    if (step >= this.#plan.lastStep) return []
    return [call('shiftNoise', asset, step, this.#starts, this.#ends, this.#keys, this.#shifts[asset])]
  }

  /** Updates the weights with every asset's shifted noise, from step `from` up to `to`, which lie within one draw. */
  weigh(from: number, to: number): Call[] {
    const calls: Call[] = []
    for (let step = from; step < Math.min(to, this.#plan.lastStep); step++) {
      this.#stepsWeighed = step + 1
      this.#ratios.forEach((ratios, m) =>
        BURSTS.forEach(({ steps, shift }, kind) => {
          const chance = (step + 1) % steps === 0 ? this.#chance(m, kind, step + 1 - steps) : 0
          calls.push(call('weighNoise', m, step, shift, ratios[kind], chance, this.#total))
        }),
      )
    }
    return calls
  }

  /** The path weights for any quantity that depends only on the steps weighed so far. A later burst has L = 1 on those steps. */
  weights(): Float32Array {
    const space = this.#space
    const density = space.unpadded(this.#total).slice()
    let unshifted = UNSHIFTED_SHARE
    BURSTS.forEach(({ steps, share }, kind) => {
      const start = steps * Math.floor(this.#stepsWeighed / steps)
      unshifted += share * (1 - this.#startedBy(start + steps))
      this.#ratios.forEach((ratios, m) => {
        const [chance, ratio] = [this.#chance(m, kind, start), ratios[kind]]
        for (let path = 0; path < density.length; path++) density[path] += chance * ratio[path]
      })
    })
    for (let path = 0; path < density.length; path++) density[path] = 1 / (unshifted + density[path])
    return density
  }

  /** The probability that a path gets this kind of burst, in this asset, from this step. */
  #chance(asset: number, kind: number, start: number): number {
    const { steps, share } = BURSTS[kind]
    return share * this.#plan.assetShares[asset] * (this.#startedBy(start + steps) - this.#startedBy(start))
  }

  /** The probability that a burst starts before a step. */
  #startedBy(step: number): number {
    const { horizon } = this.#plan
    return Math.log1p(Math.min(step, horizon) / EARLY_STEPS) / Math.log1p(horizon / EARLY_STEPS)
  }
}

/** A path's k-th uniform draw. It uses the keys below the path's, because the kernel uses those above it for the signs. */
const uniform = (pathKey: number, k: number) => (scrambled(pathKey - k) + 0.5) / 2 ** 32

/** The index of the share that a uniform draw falls in, or `shares.length` if it is beyond them all. */
function pick(shares: readonly number[], draw: number): number {
  let index = 0
  for (let left = draw; index < shares.length && left >= shares[index]; index++) left -= shares[index]
  return index
}
