import { portion, type Progress } from '../base/progress.ts'
import { tenorYears } from '../job/job.ts'
import { distributions, type Distributions } from '../numerics/distributions.ts'
import { mean, Sample } from '../numerics/statistics.ts'
import { riskCapital, ruinChance } from '../numerics/tail-measures.ts'
import { jointPnl, type BookJob } from '../portfolio/joint-paths.ts'
import { thinTail } from '../valuation/warnings.ts'
import type { StaticJob } from './job.ts'
import { modelPaths } from './model-paths.ts'
import { priced, replicate, type StaticHedge } from './static-hedge.ts'

/**
 * A hedge's result per unit, on the holder's side. `cost` is the price at which the hedge breaks even, including its
 * unwind.
 */
export type HedgeOutcome = Record<'cost' | 'pnlStdDev' | 'riskCapital', number>

export interface HedgeComparison {
  static: HedgeOutcome
  dynamic: HedgeOutcome
  /** The distributions of residual P&L under the dynamic hedge, then under the static one. */
  distribution: Distributions
}

/**
 * Runs a trade's static hedge and its optimal dynamic hedge on the same out-of-sample paths. The trade is the book's
 * first position.
 */
export function compareWithDynamic(
  { job, book }: { job: StaticJob; book: BookJob },
  progress?: Progress,
): StaticHedge & { comparison: HedgeComparison } {
  const [position] = book.positions
  const { paths, seed, confidence } = book.settings
  const { sign } = position.policy
  const replication = replicate(job)
  const hedge = priced(replication, job.market)

  const [dynamic] = jointPnl({ ...book, positions: [{ ...position, quantity: 1 }] }, portion(progress, 0, 0.3))
  const request = {
    paths,
    seed,
    stream: 'book',
    steps: position.job.product.tenorSteps,
    asset: position.assetIndices[0],
  } as const
  const unwound = replication.residuals(modelPaths(book.markets[0], job.market, request, portion(progress, 0.3, 1)))
  const meanUnwound = mean(unwound)
  const samples = [dynamic, unwound.map((pnl) => sign * (pnl - meanUnwound))].map((pnl) => new Sample(pnl))

  const chance = ruinChance(confidence, tenorYears(position.job))
  const outcome = (cost: number, pnl: Sample): HedgeOutcome => ({
    cost,
    pnlStdDev: pnl.stdDev.value,
    riskCapital: riskCapital(pnl, chance).value,
  })
  return {
    ...hedge,
    comparison: {
      dynamic: outcome(sign * position.charge, samples[0]),
      static: outcome(hedge.cost - meanUnwound, samples[1]),
      distribution: distributions(samples, Math.min(0.001, chance / 2)),
    },
    warnings: [...hedge.warnings, ...thinTail('The capital', paths, chance)],
  }
}
