import type { Job } from '../job/job.ts'
import { realized, type Realized } from '../numerics/realized.ts'
import { followPolicy, type SimulationRequest } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'

/** One side's position on a hedge date or at expiry. P&L is since today, and discounted to today. */
export interface Mark {
  step: number
  /** The units of each asset held from this step on. They are zero once the contract has ended. */
  hedgeRatios: number[]
  optionPnl: number
  /** The hedge's cumulative P&L, net of trading costs. */
  hedgePnl: number
}

export interface PathTrace extends Realized {
  path: number
  /** [asset][step] */
  spots: number[][]
  marks: Mark[]
  /** The step on which the contract ended. */
  endsAt: number
}

/** Rebuilds one of the fitting paths, and follows a side's policy along it. */
export function tracePath(job: Job, { policy, charge }: Omit<HedgedSide, 'pnl'>, path: number): PathTrace {
  const { assets, stepsPerYear } = job.market
  const spots = assets.map((): number[] => [])
  const marks: Mark[] = []
  const visit: SimulationRequest['visit'] = ({ holdings, contractState, hedgeGains, tradingCosts }, now, traded) => {
    assets.forEach(({ spot }, m) => spots[m].push(spot * now.spots[m][0]))
    if (!traded) return
    marks.push({
      step: now.step,
      hedgeRatios: assets.map(({ spot }, m) => holdings.hedges[m][0] / spot),
      optionPnl: charge - holdings.value[0] - policy.sign * contractState.paid[0],
      hedgePnl: hedgeGains[0] - tradingCosts[0],
    })
  }
  const endsAt = followPolicy(
    job,
    policy,
    { paths: 1, stream: 'fitting', pathIds: [path], visit },
    ({ contractState }) => contractState.endsAt[0],
  )
  return { path, spots, marks, endsAt, ...realized(spots, stepsPerYear) }
}
