import { call, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'
import { sum } from '../numerics/arrays.ts'
import { scrambled } from '../numerics/random-stream.ts'

/**
 * A hedged trade loses on one large move or on a run of them. Each kind of burst lasts so many steps, shifts each of
 * their normal draws by `shift`, up or down at random, and is given to a `share` of the paths. The other paths are left plain.
 */
export const BURSTS = [
  { steps: 1, shift: 4, share: 0.2 },
  { steps: 3, shift: 2.3, share: 0.15 },
  { steps: 8, shift: 1.4, share: 0.15 },
  { steps: 24, shift: 0.9, share: 0.2 },
]
/** A burst begins at step t with a density in proportion to 1/(t + this): a short trade's capital is the rarer event. */
const EARLY_STEPS = 5

const PLAIN_SHARE = 1 - sum(BURSTS.map(({ share }) => share))

export interface SamplingPlan {
  /** Bursts end by this step, and the paths are plain after it. */
  lastStep: number
  /** Their starts are spread up to this step, `lastStep` if left out. One that would start after `lastStep` is dropped. */
  horizon?: number
  /** The chance that each asset is the one whose noise bursts; the same for all, if left out. */
  assetShares?: readonly number[]
}

interface SampledPaths {
  /** The paths' numbers, and what else their bursts depend on. */
  pathIds: Uint32Array
  key: number
  /** Of the assets' noise. */
  correlation: number[][]
}

/**
 * Importance sampling of the tails. Most paths get one burst, in one asset, which the other assets follow by their
 * correlation with it. Against the plain law, a burst of shift μ makes that asset's draws ε more likely by
 *     L = Π exp(−μ²/2)·cosh(μ·ε),   over its steps.
 * Whichever burst it had, a path has the weight 1/(plain share + Σ chance·L), summed over every burst that it might have
 * had. No weight passes 1/plain share, which bounds the variance that any figure can gain.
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

  /** Takes every asset's shifted noise into the weights, from step `from` up to `to`, which lie within one draw. */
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

  /** For whatever depends on the steps weighed so far. Later bursts leave those steps plain, so their L is 1. */
  weights(): Float32Array {
    const space = this.#space
    const density = space.unpadded(this.#total).slice()
    let plain = PLAIN_SHARE
    BURSTS.forEach(({ steps, share }, kind) => {
      const start = steps * Math.floor(this.#stepsWeighed / steps)
      plain += share * (1 - this.#begunBy(start + steps))
      this.#ratios.forEach((ratios, m) => {
        const [chance, ratio] = [this.#chance(m, kind, start), ratios[kind]]
        for (let path = 0; path < density.length; path++) density[path] += chance * ratio[path]
      })
    })
    for (let path = 0; path < density.length; path++) density[path] = 1 / (plain + density[path])
    return density
  }

  /** That a path gets this kind of burst, in this asset, from this step. */
  #chance(asset: number, kind: number, start: number): number {
    const { steps, share } = BURSTS[kind]
    return share * this.#plan.assetShares[asset] * (this.#begunBy(start + steps) - this.#begunBy(start))
  }

  /** The chance that a burst begins before a step. */
  #begunBy(step: number): number {
    const { horizon } = this.#plan
    return Math.log1p(Math.min(step, horizon) / EARLY_STEPS) / Math.log1p(horizon / EARLY_STEPS)
  }
}

/** A path's k-th uniform draw. The kernel takes its signs from the keys that follow the path's, so these precede it. */
const uniform = (pathKey: number, k: number) => (scrambled(pathKey - k) + 0.5) / 2 ** 32

/** The index that a uniform draw falls on, or the count if it is past all the shares. */
function pick(shares: readonly number[], draw: number): number {
  let index = 0
  for (let left = draw; index < shares.length && left >= shares[index]; index++) left -= shares[index]
  return index
}
