import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { ascendingOrder } from '../numerics/sort.ts'
import type { WeightedPnl } from './book-capital.ts'
import { realizedIn } from './book-trace.ts'
import { followToExpiry, jointSpots, type BookJob } from './joint-paths.ts'

const WORST_PATHS = 20

export interface WorstPath {
  path: number
  pnl: number
  /** The position that lost most on the path, its P&L, and the trading days until it ended there. */
  position: number
  positionPnl: number
  days: number
  /**
   * Over those trading days: each asset's return, as [market][asset], and the realized dispersion in that position's
   * market.
   */
  returns: number[][]
  dispersion: number | null
}

/**
 * Picks weighted paths to represent the worst of `paths` equally likely ones. The k-th is the first whose cumulative
 * probability reaches (k − ½)/paths. Importance sampling also draws far worse paths, which are too improbable to
 * review.
 */
function worstPathIds({ pnl, weights }: WeightedPnl, paths: number): number[] {
  const chosen: number[] = []
  let chance = 0
  for (const path of ascendingOrder(pnl)) {
    chance += weights[path]
    if (chance >= (chosen.length + 0.5) / paths && chosen.push(path) === WORST_PATHS) break
  }
  return chosen
}

/** Describes the book's representative worst paths, worst first. */
export function worstPaths(book: BookJob, total: WeightedPnl): WorstPath[] {
  const pathIds = worstPathIds(total, book.settings.paths)
  const losers = pathIds.map(() => ({ position: 0, positionPnl: Infinity, step: 0 }))
  followToExpiry(book, { pathIds }, (position, pnl, endsAt) =>
    pnl.forEach((positionPnl, k) => {
      if (positionPnl < losers[k].positionPnl) losers[k] = { position, positionPnl, step: endsAt[k] }
    }),
  )
  return jointSpots(book, pathIds).map((markets, k) => {
    const { step, ...loser } = losers[k]
    const own = book.positions[loser.position].market
    const years = step / book.markets[own].stepsPerYear
    const soFar = markets.map((assets, index) =>
      assets.map((spots) => spots.slice(0, 1 + Math.round(years * book.markets[index].stepsPerYear))),
    )
    return {
      path: pathIds[k],
      pnl: total.pnl[pathIds[k]],
      ...loser,
      days: Math.round(years * TRADING_DAYS_PER_YEAR),
      returns: soFar.map((assets) => assets.map((spots) => spots.at(-1)! - 1)),
      dispersion: realizedIn(book.positions, own, soFar[own], book.markets[own].stepsPerYear).dispersion,
    }
  })
}
