import { tenorYears, type Progress } from '../job.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { sum } from '../numerics/arrays.ts'
import { moments } from '../numerics/statistics.ts'
import { followBook, type BookJob, type Position, type Visit } from './joint-paths.ts'

export const HORIZON_DAYS = [1, 10, 21]

/** The residual P&L of some positions together, in money, path by path. Those of two sets of positions add. */
export interface BookPnl {
  toExpiry: Float64Array
  /** Over each of `HORIZON_DAYS`. */
  byHorizon: Float64Array[]
  /** The sum of the positions' own standard deviations, and of each times its tenor in years. */
  spread: number
  spreadYears: number
  /**
   * Every term is rounded to a multiple of `tick`, a power of two. Sums of them are then exact in any order, for as long
   * as `reach`, which no sum can pass, is under 2⁵⁰ ticks.
   */
  tick: number
  reach: number
}

/** An earlier book's P&L on the same paths, the positions that have left it since, and the numbers of those that are new. */
export interface BookChange {
  pnl: BookPnl
  removed: Position[]
  added: number[]
}

/** About 10⁻¹¹ of the book's size, or less. It moves in steps of 16, so that an edit seldom changes it. */
function tickOf(positions: Position[]): number {
  const sizes = positions.map(({ job, policy, charge, quantity }) => {
    const today = policy.coefficients.subarray(0, 1 + job.market.assets.length) // the value and the hedges
    return Math.abs(quantity) * Math.max(Math.abs(charge), ...today.map(Math.abs))
  })
  return 16 ** Math.floor(Math.log2(sum(sizes) || 1) / 4) * 2 ** -36
}

/** A book has no one tenor to survive. Weighting by risk keeps a small long trade from moving the quantile of the rest. */
export const riskTenor = ({ spread, spreadYears }: BookPnl): number => (spread > 0 ? spreadYears / spread : 1)

export function addPnl(a: BookPnl, b: BookPnl): BookPnl {
  const add = (x: Float64Array, y: Float64Array) => x.map((value, path) => value + y[path])
  return {
    toExpiry: add(a.toExpiry, b.toExpiry),
    byHorizon: a.byHorizon.map((pnl, h) => add(pnl, b.byHorizon[h])),
    spread: a.spread + b.spread,
    spreadYears: a.spreadYears + b.spreadYears,
    tick: Math.min(a.tick, b.tick),
    reach: a.reach + b.reach,
  }
}

/**
 * Runs every policy on the same fresh paths. Before expiry a position is marked by its policy's value, which exists only
 * on hedge dates: a horizon between two takes the P&L to the later one, scaled by the square root of time.
 */
export function bookPnl(book: BookJob, progress?: Progress, tick = tickOf(book.positions)): BookPnl {
  const rounder = 1.5 * 2 ** 52 * tick // beside it, a tick is the last bit
  const blank = () => new Float64Array(book.settings.paths)
  const rounded = (x: number) => x + rounder - rounder
  const total = { toExpiry: blank(), byHorizon: HORIZON_DAYS.map(blank), spread: 0, spreadYears: 0, tick, reach: 0 }
  const marks = book.positions.map(() => ({ opening: 0, horizons: 0 }))
  const visit: Visit = (i, hedger, { step }, traded) => {
    const [{ job, charge, quantity }, mark] = [book.positions[i], marks[i]]
    const days = (step * TRADING_DAYS_PER_YEAR) / job.market.stepsPerYear
    const atExpiry = step === job.product.tenorSteps
    const isDue = () => mark.horizons < HORIZON_DAYS.length && (atExpiry || days >= HORIZON_DAYS[mark.horizons])
    if (!traded || !(step === 0 || atExpiry || isDue())) return
    const pnl = hedger.residualPnl(charge)
    const add = (into: Float64Array, weight: number, from = 0) => {
      let largest = 0
      for (let path = 0; path < pnl.length; path++) {
        const term = rounded(weight * (pnl[path] - from))
        into[path] += term
        largest = Math.max(largest, Math.abs(term))
      }
      total.reach += largest
    }
    // A policy with a local premium marks itself above its cost from the start.
    if (step === 0) mark.opening = pnl[0]
    for (; isDue(); mark.horizons++) {
      const scale = Math.sqrt(Math.min(1, HORIZON_DAYS[mark.horizons] / days))
      add(total.byHorizon[mark.horizons], quantity * scale, atExpiry ? 0 : mark.opening)
    }
    if (!atExpiry) return
    add(total.toExpiry, quantity)
    const spread = quantity * moments(pnl).stdDev
    total.spread += rounded(spread)
    total.spreadYears += rounded(spread * tenorYears(job))
    total.reach += Math.abs(spread) * tenorYears(job)
  }
  followBook(book, {}, visit, progress)
  return total
}

/** The same as `bookPnl` to the last bit, from running only the positions that changed if that can give it. */
export function changedPnl(book: BookJob, { pnl, removed, added }: BookChange, progress?: Progress): BookPnl {
  if (pnl.tick !== tickOf(book.positions)) return bookPnl(book, progress)
  const positions = [
    ...removed.map((one) => ({ ...one, quantity: -one.quantity })),
    ...added.map((i) => book.positions[i]),
  ]
  const total = addPnl(pnl, bookPnl({ ...book, positions }, progress, pnl.tick))
  return total.reach < 2 ** 50 * total.tick ? total : bookPnl(book, progress)
}
