import type { Job, Progress } from '../job.ts'
import { fitPolicy } from '../ohmc/fit-policy.ts'
import { lifeSoFar } from './advance.ts'

/** The cost hardly depends on how finely a contract is hedged, and a change in it even less. */
const QUICK = { paths: 6144, nodes: 8, hedgeDates: 12 }

/**
 * The average hedging cost of what a contract has yet to pay, by a full but coarse fit. Two of these share their
 * random numbers, so their difference is far more accurate than either.
 */
export function quickCost(job: Job): number {
  if (lifeSoFar(job).endedAt !== null) return 0
  const { seed, confidence, shortfallLevel, threads, hedgeEverySteps } = job.settings
  const settings: Job['settings'] = {
    seed,
    confidence,
    shortfallLevel,
    threads,
    paths: QUICK.paths,
    nodes: QUICK.nodes,
    nodePlacement: 'tails',
    state: 'spot',
    transactionCosts: false,
    hedgeEverySteps: Math.max(hedgeEverySteps, Math.ceil(job.product.tenorSteps / QUICK.hedgeDates)),
  }
  return fitPolicy({ ...job, settings }).seller.charge
}

export function quickCosts(jobs: Job[], progress?: Progress): number[] {
  return jobs.map((job, i) => {
    progress?.(i / jobs.length)
    return quickCost(job)
  })
}
