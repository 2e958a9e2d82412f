import type { Job } from './job.ts'
import { Workspace } from './kernels/workspace.ts'
import { Simulator } from './models/simulator.ts'
import { Hedger } from './ohmc/hedger.ts'
import type { Policy } from './ohmc/policy.ts'
import { realized, type Realized } from './risk/realized.ts'

/** The seller's position on a hedge date or at expiry. P&L is since today, and discounted to today. */
export interface Mark {
  step: number
  /** The units of each asset held from here on; none after expiry. */
  hedgeRatios: number[]
  optionPnl: number
  hedgePnl: number
}

export interface PathStory extends Realized {
  path: number
  /** [asset][step] */
  spots: number[][]
  marks: Mark[]
}

/** Rebuilds one of the fitting paths, and follows the policy along it. */
export function tellPath(job: Job, policy: Policy, path: number): PathStory {
  const { market, product, settings } = job
  const spots = market.assets.map((): number[] => [])
  const marks: Mark[] = []
  Workspace.use({ paths: 1, threads: settings.threads }, (space) => {
    const hedger = new Hedger(space, job, policy)
    const simulator = new Simulator(space, market, { seed: settings.seed, stream: 'fitting', pathIds: [path] })
    let charged: number | undefined
    for (const now of simulator.walk(product.tenorSteps)) {
      market.assets.forEach(({ spot }, m) => spots[m].push(spot * now.spots[m][0]))
      if (!hedger.observe(now)) continue
      charged ??= hedger.value[0]
      marks.push({
        step: now.step,
        hedgeRatios: market.assets.map(({ spot }, m) =>
          now.step < product.tenorSteps ? hedger.hedges[m][0] / spot : 0,
        ),
        optionPnl: charged - hedger.value[0],
        hedgePnl: hedger.hedgePnl[0],
      })
    }
  })
  return { path, spots, marks, ...realized(spots, market.stepsPerYear) }
}
