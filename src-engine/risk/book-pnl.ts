import type { Progress } from '../job.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { sum } from '../numerics/arrays.ts'
import { followBook, type BookJob, type Position, type Visit } from './joint-paths.ts'

export const HORIZON_DAYS = [1, 10, 21]

/** The residual P&L of some positions together, in money, path by path. Those of two sets of positions add. */
export interface BookPnl {
  toExpiry: Float64Array
  /** Over each of `HORIZON_DAYS`. */
  byHorizon: Float64Array[]
  /**
   * Every term is rounded to a multiple of `tick`, a power of two. Sums of them are then exact in any order, for as long
   * as `reach`, which no sum can pass, is under 2⁵⁰ ticks.
   */
  tick: number
  reach: number
}

/** The positions that have left a book since some earlier P&L, and the numbers of those that are new. */
export interface PositionChange {
  removed: Position[]
  added: number[]
}

interface PnlOptions {
  /** The paths count up from this one. */
  firstPath?: number
  progress?: Progress
}

/** About 10⁻¹¹ of the book's size, or less. It moves in steps of 16, so that an edit seldom changes it. */
function tickOf(positions: Position[]): number {
  const sizes = positions.map(({ job, policy, charge, quantity }) => {
    const today = policy.coefficients.subarray(0, 1 + job.market.assets.length) // the value and the hedges
    return Math.abs(quantity) * Math.max(Math.abs(charge), ...today.map(Math.abs))
  })
  return 16 ** Math.floor(Math.log2(sum(sizes) || 1) / 4) * 2 ** -36
}

export function addPnl(a: BookPnl, b: BookPnl): BookPnl {
  const add = (x: Float64Array, y: Float64Array) => x.map((value, path) => value + y[path])
  return {
    toExpiry: add(a.toExpiry, b.toExpiry),
    byHorizon: a.byHorizon.map((pnl, h) => add(pnl, b.byHorizon[h])),
    tick: Math.min(a.tick, b.tick),
    reach: a.reach + b.reach,
  }
}

/**
 * Runs every policy on the same fresh paths. Before expiry a position is marked by its policy's value, which exists only
 * on hedge dates: a horizon between two takes the P&L to the later one, scaled by the square root of time.
 */
export function bookPnl(
  book: BookJob,
  { firstPath, progress }: PnlOptions = {},
  tick = tickOf(book.positions),
): BookPnl {
  const rounder = 1.5 * 2 ** 52 * tick // beside it, a tick is the last bit
  const blank = () => new Float64Array(book.settings.paths)
  const rounded = (x: number) => x + rounder - rounder
  const total = { toExpiry: blank(), byHorizon: HORIZON_DAYS.map(blank), tick, reach: 0 }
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
    if (atExpiry) add(total.toExpiry, quantity)
  }
  followBook(book, { firstPath }, visit, progress)
  return total
}

/** The same as `bookPnl` to the last bit, from running only the positions that changed if that can give it. */
export function changedPnl(
  book: BookJob,
  pnl: BookPnl,
  { removed, added }: PositionChange,
  options?: PnlOptions,
): BookPnl {
  if (pnl.tick !== tickOf(book.positions)) return bookPnl(book, options)
  const positions = [
    ...removed.map((one) => ({ ...one, quantity: -one.quantity })),
    ...added.map((i) => book.positions[i]),
  ]
  const total = addPnl(pnl, bookPnl({ ...book, positions }, options, pnl.tick))
  return total.reach < 2 ** 50 * total.tick ? total : bookPnl(book, options)
}
