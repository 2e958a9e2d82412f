import type { Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { factorsOf, homePrices } from '../market/factors.ts'
import { realized, type Realized } from '../numerics/realized.ts'
import { followPolicy, type SimulationRequest } from '../ohmc/hedger.ts'
import type { HedgedSide } from '../ohmc/policy.ts'

/** One side's position on a hedge date or at expiry. P&L is since today, and discounted to today. */
export interface Mark {
  step: number
  /** The units of each asset, and then of each currency, held from this step on. They are zero once the contract has ended. */
  hedgeRatios: number[]
  optionPnl: number
  /** The hedge's cumulative P&L, net of trading costs. */
  hedgePnl: number
}

export interface PathTrace extends Realized {
  path: number
  /** [asset][step], as the contract reads them. */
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
    const prices = factorsOf(job.market).map(({ spot }, m) => spot * now.spots[m][0])
    contractLevels(job, prices).forEach((level, m) => spots[m].push(level))
    if (!traded) return
    marks.push({
      step: now.step,
      hedgeRatios: homePrices(job.market).map((price, m) => holdings.hedges[m][0] / price),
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
