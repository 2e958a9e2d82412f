import { range, sum } from '../numerics/arrays.ts'
import { mean } from '../numerics/statistics.ts'

/** The `units` of each of the `picks`, and the objective that they reach. */
export interface Holding {
  picks: number[]
  units: number[]
  objective: number
}

/** The cost of buying, and of selling, one unit of an instrument. Neither is negative. */
export type UnitCosts = Record<'long' | 'short', number>

const MAX_SWEEPS = 400
const SWAP_ROUNDS = 2
/** A further leg must lower the objective by at least this share. */
const MIN_GAIN_PER_LEG = 0.002

/**
 * Searches for the few instruments, and their units w, that minimise riskPrice·stdDev(target + Σ w·pnl) + Σ |w|·cost.
 * Every P&L array has one value for each of the same paths.
 */
export class Selection {
  /** The instruments' P&Ls, followed by the target's. */
  readonly #pnls: Float32Array[]
  readonly #means: number[]
  readonly #unitCosts: UnitCosts[]
  readonly #riskPrice: number
  readonly #known = new Map<number, number>()

  constructor(target: Float32Array, pnls: Float32Array[], unitCosts: UnitCosts[], riskPrice: number) {
    this.#pnls = [...pnls, target]
    this.#means = this.#pnls.map(mean)
    this.#unitCosts = unitCosts
    this.#riskPrice = riskPrice
  }

  /**
   * Greedily adds the best instrument, up to `count`. It then tries swapping each pick, as later picks may have made an
   * early one redundant.
   */
  best(count: number): Holding {
    let held = this.sized([])
    while (held.picks.length < count) {
      const more = this.#withOneMore(held.picks)
      if (more.objective >= (1 - MIN_GAIN_PER_LEG) * held.objective) break
      held = more
    }
    for (let round = 0; round < SWAP_ROUNDS; round++) {
      for (const pick of held.picks) {
        const swapped = this.#withOneMore(held.picks.filter((other) => other !== pick))
        if (swapped.objective < held.objective && swapped.picks.length <= count) held = swapped
      }
    }
    return held
  }

  /** The best holding of all the instruments, after dropping those that would be short or that add too little. */
  longOnly(): Holding {
    let held = this.sized(range(this.#unitCosts.length))
    for (;;) {
      const { picks, units, objective } = held
      const leaner = picks.map((pick) => this.sized(picks.filter((other) => other !== pick)))
      const next = leaner.find((other, i) => units[i] < 0 || objective >= (1 - MIN_GAIN_PER_LEG) * other.objective)
      if (!next) return held
      held = next
    }
  }

  /**
   * The best units of the given instruments, by coordinate descent. An instrument that does not repay its trading cost
   * is left out.
   */
  sized(picks: number[]): Holding {
    const target = this.#pnls.length - 1
    const among = picks.map((i) => picks.map((j) => this.#covariance(i, j)))
    const unitCost = (i: number, size: number) => this.#unitCosts[picks[i]][size > 0 ? 'long' : 'short']
    const units = picks.map(() => 0)
    // The hedged target's variance, and its covariance with each instrument.
    let variance = this.#covariance(target, target)
    const exposures = picks.map((i) => this.#covariance(i, target))

    for (let sweep = 0, moved = Infinity; sweep < MAX_SWEEPS && moved > 1e-10 * variance; sweep++) {
      moved = 0
      for (let i = 0; i < picks.length; i++) {
        const own = among[i][i]
        const free = units[i] - exposures[i] / own
        const shrinkage = unitCost(i, free) && (unitCost(i, free) * Math.sqrt(variance)) / this.#riskPrice / own
        const change = (Math.abs(free) > shrinkage ? free - Math.sign(free) * shrinkage : 0) - units[i]
        if (!Number.isFinite(change)) continue
        units[i] += change
        variance = Math.max(0, variance + change * (2 * exposures[i] + change * own))
        for (let j = 0; j < picks.length; j++) exposures[j] += change * among[i][j]
        moved += change * change * own
      }
    }
    return {
      picks: picks.filter((_, i) => units[i] !== 0),
      units: units.filter((size) => size !== 0),
      objective:
        this.#riskPrice * Math.sqrt(variance) + sum(units.map((size, i) => Math.abs(size) * unitCost(i, size))),
    }
  }

  #withOneMore(picks: number[]): Holding {
    return range(this.#unitCosts.length)
      .filter((i) => !picks.includes(i))
      .map((i) => this.sized([...picks, i]))
      .reduce((best, other) => (other.objective < best.objective ? other : best), this.sized(picks))
  }

  /** Only the pairs with a picked instrument are ever asked for, so each is computed on demand. */
  #covariance(i: number, j: number): number {
    const key = Math.min(i, j) * this.#pnls.length + Math.max(i, j)
    if (!this.#known.has(key)) {
      const [x, y] = [this.#pnls[i], this.#pnls[j]]
      let total = 0
      for (let path = 0; path < x.length; path++) total += x[path] * y[path]
      this.#known.set(key, total / x.length - this.#means[i] * this.#means[j])
    }
    return this.#known.get(key)!
  }
}
