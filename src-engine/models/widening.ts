import { call, type Call, type Row } from '../kernels/calls.ts'
import type { Workspace } from '../kernels/workspace.ts'

/** ln s·√d. Past about 1, a few wide paths carry all the weight; well under it, they reach no further than plain ones. */
const REACH = 0.85

/**
 * Importance sampling of the tails. A hedged trade loses on wild paths, whichever way they go, so every odd-numbered path
 * has its d normal draws ε multiplied by s. Against the plain law, such a path is more likely by
 *     L = s⁻ᵈ·exp((1 − 1/s²)·Σε²/2),
 * and any path of the even mixture has the weight 2/(1 + L). No weight passes 2, so no figure's variance can much more
 * than double.
 */
export class Widening {
  readonly #space: Workspace
  readonly #draws: number
  readonly #scale: number
  readonly #scales: Row
  readonly #squares: Row

  /** `draws` counts those of a path that will be widened. */
  constructor(space: Workspace, pathIds: Uint32Array, draws: number) {
    this.#space = space
    this.#draws = draws
    this.#scale = Math.fround(Math.exp(REACH / Math.sqrt(draws)))
    ;[this.#scales, this.#squares] = space.rows(2)
    for (let i = 0; i < pathIds.length; i++) this.#scales[i] = pathIds[i] & 1 ? this.#scale : 1
  }

  /** Widens the first few steps of a source's draw, before it is correlated. */
  widen(source: number, steps: number): Call {
    return call('widenNoise', source, steps, this.#scales, this.#squares)
  }

  /** Once every draw is made. */
  weights(): Float32Array {
    const [logScale, slope] = [Math.log(this.#scale), (1 - this.#scale ** -2) / 2]
    const weights = new Float32Array(this.#space.paths)
    for (let path = 0; path < weights.length; path++)
      weights[path] = 2 / (1 + Math.exp(slope * this.#squares[path] - this.#draws * logScale))
    return weights
  }
}
