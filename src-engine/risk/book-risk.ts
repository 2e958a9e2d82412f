import { tenorYears, type Progress } from '../job.ts'
import { sum } from '../numerics/arrays.ts'
import { mean, Sample } from '../numerics/statistics.ts'
import { thinTail } from '../warnings.ts'
import { riskCapital, ruinChance } from './capital.ts'
import { jointPnl, type BookJob } from './joint-paths.ts'
import { pathsRanked } from './ranking.ts'

/** In money. */
export interface BookRisk {
  riskCapital: number
  standardError: number
  /** Each position's share, in order. They add up to the capital. */
  allocations: number[]
  warnings: string[]
}

/**
 * Runs every policy to its expiry on the same fresh paths. The capital is the book's loss at the survival of its longest
 * trade. A position's share is its mean loss on the paths ranked around that quantile (Euler's rule), scaled to add up.
 */
export function bookRisk(book: BookJob, progress?: Progress): BookRisk {
  const { positions, settings } = book
  const pnls = jointPnl(book, progress)
  const total = new Float32Array(settings.paths).map((_, path) => pnls.reduce((all, pnl) => all + pnl[path], 0))

  const years = Math.max(...positions.map(({ job }) => tenorYears(job)))
  const chance = ruinChance(settings.confidence, years)
  const sample = new Sample(total)
  const capital = riskCapital(sample, chance)

  const rank = chance * settings.paths
  const nearby = pathsRanked(total, sample.sorted, Math.floor(rank / 2), Math.ceil(1.5 * rank))
  const losses = pnls.map((pnl) => -mean(nearby.map((path) => pnl[path])))
  const scale = sum(losses) === 0 ? 0 : capital.value / sum(losses)
  return {
    riskCapital: capital.value,
    standardError: capital.error,
    allocations: losses.map((loss) => loss * scale),
    warnings: thinTail("The book's capital", settings.paths, chance),
  }
}
