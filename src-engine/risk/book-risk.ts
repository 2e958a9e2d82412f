import { portion, type Job, type Progress } from '../job.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { Simulator } from '../models/simulator.ts'
import { sum } from '../numerics/arrays.ts'
import { mean, Sample } from '../numerics/statistics.ts'
import { Hedger } from '../ohmc/hedger.ts'
import type { Policy } from '../ohmc/policy.ts'
import { thinTail } from '../warnings.ts'
import { riskCapital, ruinChance } from './capital.ts'
import { rankPaths } from './ranking.ts'

export interface Position {
  job: Job
  policy: Policy
  cost: number
  /** Where each of the job's assets stands in the book's market. */
  assetIndices: number[]
  /** Units sold; negative if bought. */
  sold: number
}

export interface BookJob {
  market: Market
  positions: Position[]
  settings: { paths: number; seed: number; confidence: number }
}

/** In money. */
export interface BookRisk {
  riskCapital: number
  standardError: number
  /** Each position's share, in order. They add up to the capital. */
  allocations: number[]
  warnings: string[]
}

/** Positions followed along one simulation; more would only take memory. */
const POSITIONS_AT_ONCE = 50

function pnlOnJointPaths({ market, settings }: BookJob, positions: Position[], progress: Progress): Float32Array[] {
  const lastStep = Math.max(...positions.map(({ job }) => job.product.tenorSteps))
  return Workspace.use(settings, (space) => {
    const hedgers = positions.map(({ job, policy }) => new Hedger(space, job, policy))
    for (const now of new Simulator(space, market, { seed: settings.seed, stream: 'book' }).walk(lastStep)) {
      positions.forEach(({ assetIndices }, i) =>
        hedgers[i].observe({ ...now, spots: assetIndices.map((m) => now.spots[m]) }),
      )
      progress(now.step / lastStep)
    }
    return positions.map(({ cost, sold }, i) => hedgers[i].residualPnl(cost).map((pnl) => sold * pnl))
  })
}

/**
 * Runs every policy to its expiry on the same fresh paths. The capital is the book's loss at the survival of its longest
 * trade. A position's share is its mean loss on the paths ranked around that quantile (Euler's rule), scaled to add up.
 */
export function bookRisk(book: BookJob, progress?: Progress): BookRisk {
  const { positions, settings, market } = book
  const pnls: Float32Array[] = []
  for (let from = 0; from < positions.length; from += POSITIONS_AT_ONCE) {
    const to = Math.min(from + POSITIONS_AT_ONCE, positions.length)
    pnls.push(
      ...pnlOnJointPaths(
        book,
        positions.slice(from, to),
        portion(progress, from / positions.length, to / positions.length),
      ),
    )
  }
  const total = new Float32Array(settings.paths).map((_, path) => pnls.reduce((all, pnl) => all + pnl[path], 0))

  const years = Math.max(...positions.map(({ job }) => job.product.tenorSteps)) / market.stepsPerYear
  const chance = ruinChance(settings.confidence, years)
  const capital = riskCapital(new Sample(total), 'seller', chance)

  const rank = chance * settings.paths
  const nearby = [...rankPaths(total).subarray(Math.floor(rank / 2), Math.ceil(1.5 * rank) + 1)]
  const losses = pnls.map((pnl) => -mean(nearby.map((path) => pnl[path])))
  const scale = sum(losses) === 0 ? 0 : capital.value / sum(losses)
  return {
    riskCapital: capital.value,
    standardError: capital.error,
    allocations: losses.map((loss) => loss * scale),
    warnings: thinTail("The book's capital", settings.paths, chance),
  }
}
