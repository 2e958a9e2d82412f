import { portion, type Job, type Progress } from '../job.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { Simulator } from '../models/simulator.ts'
import { Hedger } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'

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

/** Each position's residual P&L to its expiry, in money, on the same fresh paths. The seed alone decides the paths. */
export function jointPnl(book: BookJob, progress?: Progress): Float32Array[] {
  const { positions, markets } = book
  const pnlOf = new Map<Position, Float32Array>()
  for (const market of markets.keys()) {
    const waiting = positions.filter((position) => position.market === market)
    while (waiting.length > 0) {
      const group = waiting.splice(0, POSITIONS_AT_ONCE)
      const share = portion(progress, pnlOf.size / positions.length, (pnlOf.size + group.length) / positions.length)
      pnlOnJointPaths(book, group, share).forEach((pnl, i) => pnlOf.set(group[i], pnl))
    }
  }
  return positions.map((position) => pnlOf.get(position)!)
}
