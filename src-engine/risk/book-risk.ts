import { portion, type Progress } from '../job.ts'
import { range, sum } from '../numerics/arrays.ts'
import { mean, moments, Sample, type Estimate } from '../numerics/statistics.ts'
import { thinTail } from '../warnings.ts'
import { bookPnl, changedPnl, HORIZON_DAYS, riskTenor, type BookChange, type BookPnl } from './book-pnl.ts'
import { expectedShortfall, riskCapital, ruinChance } from './capital.ts'
import { histogram, type Histogram } from './histogram.ts'
import { jointPnl, jointSpots, type BookJob } from './joint-paths.ts'
import { pathsRanked } from './ranking.ts'
import { realized } from './realized.ts'
import { SHORTFALL_LEVEL, VAR_LEVEL } from './tail-levels.ts'

export interface HorizonRisk {
  /** Null for the whole life of the book. */
  days: number | null
  stdDev: Estimate
  valueAtRisk: Estimate
  expectedShortfall: Estimate
  histogram: Histogram
}

/** In money. */
export interface BookRisk {
  riskCapital: number
  standardError: number
  /** The tenor that the capital is to survive, and the chance that it does not. */
  years: number
  ruinChance: number
  /** Each position's share, in order. They add up to the capital. */
  allocations: number[]
  /** To expiry first. */
  horizons: HorizonRisk[]
  /** Worst first, each with the position that lost most on it, and each asset's return as [market][asset]. */
  worst: {
    path: number
    pnl: number
    position: number
    positionPnl: number
    returns: number[][]
    dispersion: number | null
  }[]
  warnings: string[]
}

const WORST_PATHS = 20

/** The variance of a tail mean is that of the losses beyond the quantile, plus that of where the quantile falls. */
export function shortfallOf(pnl: Sample, level = SHORTFALL_LEVEL): Estimate {
  const tail = pnl.sorted.subarray(0, Math.round((1 - level) * pnl.size))
  const value = expectedShortfall(pnl, level)
  return { value, error: Math.sqrt((moments(tail).stdDev ** 2 + level * (value + tail.at(-1)!) ** 2) / tail.length) }
}

function horizonRisk(pnl: Float32Array, sample: Sample, days: number | null, chance: number): HorizonRisk {
  return {
    days,
    stdDev: sample.stdDev,
    valueAtRisk: riskCapital(sample, 1 - VAR_LEVEL),
    expectedShortfall: shortfallOf(sample),
    histogram: histogram(pnl, sample, days ? 0.0005 : Math.min(0.001, chance / 4)),
  }
}

/** The paths ranked around a quantile, from half as far in to half as far again. */
export function pathsAround(pnl: Float32Array, { sorted }: Sample, chance: number): number[] {
  const rank = chance * pnl.length
  return pathsRanked(pnl, sorted, Math.floor(rank / 2), Math.ceil(1.5 * rank))
}

/**
 * The capital is the book's loss at the survival of its `riskTenor`. A position's share is its mean loss on the paths
 * ranked around that quantile (Euler's rule), scaled to add up. Those paths are run a second time, so that no
 * position's P&L need be kept on the rest.
 */
export function bookRisk(
  { change, ...book }: BookJob & { change?: BookChange },
  progress?: Progress,
): { risk: BookRisk; pnl: BookPnl } {
  const { paths, confidence } = book.settings
  const following = portion(progress, 0, 0.95)
  const pnl = change ? changedPnl(book, change, following) : bookPnl(book, following)
  const [total, ...byHorizon] = [pnl.toExpiry, ...pnl.byHorizon].map((values) => new Float32Array(values))
  const sample = new Sample(total)
  const years = riskTenor(pnl)
  const chance = ruinChance(confidence, years)
  const capital = riskCapital(sample, chance)

  const worst = pathsRanked(total, sample.sorted, 0, WORST_PATHS - 1)
  const tails = jointPnl(book, portion(progress, 0.95, 1), [...worst, ...pathsAround(total, sample, chance)])
  const losses = tails.map((tail) => 0 - mean(tail.subarray(worst.length)))
  const scale = sum(losses) === 0 ? 0 : capital.value / sum(losses)
  const spots = jointSpots(book, worst)
  const widest = range(book.markets.length).reduce((a, b) =>
    book.markets[b].assets.length > book.markets[a].assets.length ? b : a,
  )
  const risk: BookRisk = {
    riskCapital: capital.value,
    standardError: capital.error,
    years,
    ruinChance: chance,
    allocations: losses.map((loss) => loss * scale + 0),
    horizons: [
      horizonRisk(total, sample, null, chance),
      ...byHorizon.map((values, h) => horizonRisk(values, new Sample(values), HORIZON_DAYS[h], chance)),
    ],
    worst: worst.map((path, k) => {
      const position = range(tails.length).reduce((a, b) => (tails[b][k] < tails[a][k] ? b : a))
      const returns = spots[k].map((market) => market.map((series) => series.at(-1)! - 1))
      const { dispersion } = realized(spots[k][widest], book.markets[widest].stepsPerYear)
      return { path, pnl: total[path], position, positionPnl: tails[position][k], returns, dispersion }
    }),
    warnings: thinTail("The book's capital", paths, chance),
  }
  return { risk, pnl }
}
