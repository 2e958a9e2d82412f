import { tenorYears, type Progress } from '../job.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { moments } from '../numerics/statistics.ts'
import { followBook, type BookJob, type Visit } from './joint-paths.ts'

export const HORIZON_DAYS = [1, 10, 21]

/** The residual P&L of some positions together, in money, path by path. Those of two sets of positions add. */
export interface BookPnl {
  toExpiry: Float64Array
  /** Over each of `HORIZON_DAYS`. */
  byHorizon: Float64Array[]
  /** The sum of the positions' own standard deviations, and of each times its tenor in years. */
  spread: number
  spreadYears: number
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
  }
}

/**
 * Runs every policy on the same fresh paths. Before expiry a position is marked by its policy's value, which exists only
 * on hedge dates: a horizon between two takes the P&L to the later one, scaled by the square root of time.
 */
export function bookPnl(book: BookJob, progress?: Progress): BookPnl {
  const blank = () => new Float64Array(book.settings.paths)
  const total: BookPnl = { toExpiry: blank(), byHorizon: HORIZON_DAYS.map(blank), spread: 0, spreadYears: 0 }
  const marks = book.positions.map(() => ({ opening: 0, horizons: 0 }))
  const visit: Visit = (i, hedger, { step }, traded) => {
    const [{ job, charge, quantity }, mark] = [book.positions[i], marks[i]]
    const days = (step * TRADING_DAYS_PER_YEAR) / job.market.stepsPerYear
    const atExpiry = step === job.product.tenorSteps
    const isDue = () => mark.horizons < HORIZON_DAYS.length && (atExpiry || days >= HORIZON_DAYS[mark.horizons])
    if (!traded || !(step === 0 || atExpiry || isDue())) return
    const pnl = hedger.residualPnl(charge)
    const add = (into: Float64Array, weight: number, from = 0) => {
      for (let path = 0; path < pnl.length; path++) into[path] += weight * (pnl[path] - from)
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
    total.spread += spread
    total.spreadYears += spread * tenorYears(job)
  }
  followBook(book, {}, visit, progress)
  return total
}
