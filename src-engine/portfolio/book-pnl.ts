import type { Progress } from '../base/progress.ts'
import { factorsOf } from '../market/factors.ts'
import { sum } from '../numerics/arrays.ts'
import { HORIZON_DAYS, HorizonMarks, type ScaledPnl, type SharedStates } from './horizon-marks.ts'
import { followBook, type BookJob, type Position, type Visit } from './joint-paths.ts'

/**
 * The total residual P&L of a set of positions on each path, in the book's currency. It is additive across sets of
 * positions.
 */
export interface BookPnl {
  toExpiry: Float64Array
  /** The P&L over each of `HORIZON_DAYS`. */
  byHorizon: Float64Array[]
  /**
   * Every term is rounded to a multiple of `tick`, a power of two. Sums are then exact in any order, provided that
   * `sumBound`, an upper bound on any sum, is under 2⁵⁰ ticks.
   */
  tick: number
  sumBound: number
}

/** The positions removed from a book since an earlier P&L was computed, and the indices of those added. */
export interface PositionChange {
  removed: Position[]
  added: number[]
}

interface PnlOptions {
  /** The index of the first path. */
  firstPath?: number
  /** The paths' importance weights, if the book is importance-sampled. */
  weights?: Float32Array
  progress?: Progress
}

/**
 * The rounding unit: about 10⁻¹¹ of the book's size, or less. It changes by factors of 16, so that an edit seldom
 * changes it.
 */
function tickOf(positions: Position[]): number {
  const sizes = positions.map(({ job, policy, charge, quantity }) => {
    const today = policy.coefficients.subarray(0, 1 + factorsOf(job.market).length) // the value and the hedges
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
    sumBound: a.sumBound + b.sumBound,
  }
}

/** Runs every position's policy on the same out-of-sample paths. */
export function bookPnl(
  book: BookJob,
  { firstPath, weights = new Float32Array(book.settings.paths).fill(1), progress }: PnlOptions = {},
  tick = tickOf(book.positions),
): BookPnl {
  const rounder = 1.5 * 2 ** 52 * tick // adding and subtracting this rounds to a multiple of the tick
  const blank = () => new Float64Array(book.settings.paths)
  const total = { toExpiry: blank(), byHorizon: HORIZON_DAYS.map(blank), tick, sumBound: 0 }
  function add(into: Float64Array, { pnl, scale, from }: ScaledPnl, quantity: number): void {
    let largest = 0
    for (let path = 0; path < pnl.length; path++) {
      const term = quantity * scale * (pnl[path] - from) + rounder - rounder
      into[path] += term
      largest = Math.max(largest, Math.abs(term))
    }
    total.sumBound += largest
  }
  const open = new Map<number, HorizonMarks>()
  const states: SharedStates = new Map()
  const visit: Visit = (i, hedger, now, traded) => {
    const position = book.positions[i]
    if (now.step === 0) open.set(i, new HorizonMarks(position, weights, states))
    for (const { horizon, ...pnl } of open.get(i)!.observe(hedger, now, traded))
      add(horizon === null ? total.toExpiry : total.byHorizon[horizon], pnl, position.quantity)
    if (now.step === position.job.product.tenorSteps) open.delete(i)
  }
  followBook(book, { firstPath }, visit, progress)
  return total
}

/**
 * Returns exactly the P&L that `bookPnl` would. It runs only the changed positions, unless the sums would then be
 * inexact.
 */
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
  return total.sumBound < 2 ** 50 * total.tick ? total : bookPnl(book, options)
}
