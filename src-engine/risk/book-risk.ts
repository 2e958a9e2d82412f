import { portion, tenorYears, type Job, type Progress } from '../job.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { Simulator } from '../models/simulator.ts'
import { sum } from '../numerics/arrays.ts'
import { mean, Sample } from '../numerics/statistics.ts'
import { Hedger } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'
import { thinTail } from '../warnings.ts'
import { riskCapital, ruinChance } from './capital.ts'
import { pathsRanked } from './ranking.ts'

export interface Position extends Omit<HedgedSide, 'pnl'> {
  job: Job
  /** Which of the book's markets it is in, and where each of the job's assets stands there. */
  market: number
  assetIndices: number[]
  quantity: number
}

export interface BookJob {
  /** One for each length of step. They are simulated independently. */
  markets: Market[]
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
const POSITIONS_AT_ONCE = 25

/** For positions in one market. */
function pnlOnJointPaths({ markets, settings }: BookJob, positions: Position[], progress: Progress): Float32Array[] {
  const lastStep = Math.max(...positions.map(({ job }) => job.product.tenorSteps))
  const [{ market }] = positions
  return Workspace.use(settings, (space) => {
    const hedgers = positions.map(({ job, policy }) => new Hedger(space, job, policy))
    const draws = { seed: (settings.seed + market) >>> 0, stream: 'book' } as const
    for (const { step, spots, variances } of new Simulator(space, markets[market], draws, true).walk(lastStep)) {
      positions.forEach(({ assetIndices }, i) =>
        hedgers[i].observe({
          step,
          spots: assetIndices.map((m) => spots[m]),
          variances: assetIndices.map((m) => variances?.[m]),
        }),
      )
      progress(step / lastStep)
    }
    return positions.map(({ charge, quantity }, i) => hedgers[i].residualPnl(charge).map((pnl) => quantity * pnl))
  })
}

/**
 * Runs every policy to its expiry on the same fresh paths. The capital is the book's loss at the survival of its longest
 * trade. A position's share is its mean loss on the paths ranked around that quantile (Euler's rule), scaled to add up.
 */
export function bookRisk(book: BookJob, progress?: Progress): BookRisk {
  const { positions, settings, markets } = book
  const pnlOf = new Map<Position, Float32Array>()
  for (const market of markets.keys()) {
    const waiting = positions.filter((position) => position.market === market)
    while (waiting.length > 0) {
      const group = waiting.splice(0, POSITIONS_AT_ONCE)
      const share = portion(progress, pnlOf.size / positions.length, (pnlOf.size + group.length) / positions.length)
      pnlOnJointPaths(book, group, share).forEach((pnl, i) => pnlOf.set(group[i], pnl))
    }
  }
  const pnls = positions.map((position) => pnlOf.get(position)!)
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
