import type { Progress } from '../base/progress.ts'
import type { Job } from '../job/job.ts'
import { MEMORY_BUDGET_BYTES, Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { affine } from '../numerics/arrays.ts'
import { Hedger } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'
import { historicalPath } from '../simulation/historical-path.ts'
import type { SamplingPlan } from '../simulation/importance-sampler.ts'
import { rebuildPaths } from '../simulation/rebuild.ts'
import { Simulator, type Draws, type Snapshot } from '../simulation/simulator.ts'

export interface Position extends Omit<HedgedSide, 'pnl'> {
  job: Job
  /** The index of the position's market in the book, and the index of each of the job's factors in that market. */
  market: number
  assetIndices: number[]
  /** Units of the contract, times the value in the book's currency of one unit of the job's home money. */
  quantity: number
  /** The standalone capital per unit. It is used only to direct the importance sampling. */
  unitCapital?: number
}

export interface BookJob {
  /** One market for each step length (daily, weekly or monthly). The markets are simulated independently. */
  markets: Market[]
  positions: Position[]
  settings: { paths: number; seed: number; confidence: number }
  /** Each market's importance sampling plan. If it is omitted, the paths are equally weighted. */
  sampling?: SamplingPlan[]
}

/**
 * The paths to run a book on. These are its out-of-sample paths, either `pathIds` or `settings.paths` of them from
 * `firstPath`; or one historical path, with `closes` as [market][asset][step].
 */
export type JointPaths = { pathIds?: number[]; firstPath?: number } | { closes: number[][][] }

/**
 * Called for each position on every step up to its expiry, after its hedger has processed the step. On a single path it
 * may read any row. On many paths it must first call the hedger's `flush` or `residualPnl`.
 */
export type Visit = (position: number, hedger: Hedger, now: Snapshot, traded: boolean) => void

const bookDraws = ({ settings, sampling }: BookJob, market: number, weighted = false): Draws => ({
  seed: (settings.seed + market) >>> 0,
  stream: 'book',
  importance: sampling && { ...sampling[market], weighted },
})

/** The step of each market's last expiry. */
const lastSteps = ({ markets, positions }: BookJob): number[] =>
  markets.map((_, index) =>
    positions.reduce((last, { market, job }) => (market === index ? Math.max(last, job.product.tenorSteps) : last), 0),
  )

/** The importance weights of `settings.paths` paths, starting at `firstPath`. */
export function jointWeights(book: BookJob, firstPath: number): Float32Array {
  const weights = new Float32Array(book.settings.paths).fill(1)
  for (const [index, { lastStep }] of book.sampling?.entries() ?? []) {
    Workspace.use({ paths: weights.length }, (space) => {
      const simulator = new Simulator(space, book.markets[index], { ...bookDraws(book, index, true), firstPath })
      Array.from(simulator.queueWalk(lastStep))
      space.flush()
      simulator.sampler!.weights().forEach((weight, path) => (weights[path] *= weight))
    })
  }
  return weights
}

/** Runs every position's policy on the same paths. Positions run in groups that fit in memory, longest tenor first. */
export function followBook(book: BookJob, along: JointPaths, visit: Visit, progress?: Progress): void {
  const { markets, positions, settings } = book
  const tenorOf = (i: number) => positions[i].job.product.tenorSteps
  let done = 0
  markets.forEach((market, index) => {
    const waiting = [...positions.keys()]
      .filter((i) => positions[i].market === index)
      .sort((a, b) => tenorOf(b) - tenorOf(a))
    while (waiting.length > 0) {
      Workspace.use({ paths: 'closes' in along ? 1 : (along.pathIds?.length ?? settings.paths) }, (space) => {
        const group: number[] = []
        const hedgers: Hedger[] = []
        do {
          const { job, policy } = positions[waiting[0]]
          hedgers.push(new Hedger(space, job, policy))
          group.push(waiting.shift()!)
        } while (waiting.length > 0 && space.usedBytes < MEMORY_BUDGET_BYTES)
        const lastStep = tenorOf(group[0])
        const wantedUntil = market.assets.map((_, m) =>
          Math.max(0, ...group.filter((i) => positions[i].assetIndices.includes(m)).map(tenorOf)),
        )
        const walk =
          'closes' in along
            ? historicalPath(space, market, along.closes[index], lastStep)
            : new Simulator(space, market, { ...bookDraws(book, index), ...along }, true).queueWalk(
                lastStep,
                wantedUntil,
              )
        for (const { step, spots, variances } of walk) {
          group.forEach((i, k) => {
            if (step > tenorOf(i)) return
            const { assetIndices } = positions[i]
            const now = {
              step,
              spots: assetIndices.map((m) => spots[m]),
              variances: assetIndices.map((m) => variances?.[m]),
            }
            const traded = hedgers[k].observe(now)
            if (space.paths === 1) space.flush()
            visit(i, hedgers[k], now, traded)
          })
          progress?.((done + (group.length * step) / lastStep) / positions.length)
        }
        done += group.length
      })
    }
  })
}

/**
 * Calls `visit` with each position's residual P&L to expiry, times its quantity, and the step on which it ended on each
 * path.
 */
export function followToExpiry(
  book: BookJob,
  along: JointPaths,
  visit: (position: number, pnl: Float32Array, endsAt: Float32Array) => void,
  progress?: Progress,
): void {
  const atExpiry: Visit = (i, hedger, { step }) => {
    const { job, charge, quantity } = book.positions[i]
    if (step === job.product.tenorSteps)
      visit(i, affine(hedger.residualPnl(charge), quantity, 0), hedger.contractState.endsAt)
  }
  followBook(book, along, atExpiry, progress)
}

/** Each position's residual P&L to expiry, times its quantity, on the same out-of-sample paths. */
export function jointPnl(book: BookJob, progress?: Progress, pathIds?: number[]): Float32Array[] {
  const pnls: Float32Array[] = []
  followToExpiry(book, { pathIds }, (i, pnl) => (pnls[i] = pnl), progress)
  return pnls
}

export const relative = (closes: ArrayLike<number>): number[] => Array.from(closes, (close) => close / closes[0])

/** The given joint paths, each as [market][asset][step] relative to today, up to the market's last expiry. */
export function jointSpots(book: BookJob, pathIds: number[]): number[][][][] {
  const byMarket = lastSteps(book).map((lastStep, index) =>
    rebuildPaths(book.markets[index], { ...bookDraws(book, index), pathIds }, Math.max(1, lastStep)),
  )
  return pathIds.map((_, k) => byMarket.map((paths) => paths[k].map(relative)))
}
