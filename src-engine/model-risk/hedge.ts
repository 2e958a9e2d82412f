import { dot } from '../numerics/dot.ts'
import { valuer } from '../volatility/instruments.ts'
import { afterTrading, bestTrade, leastVarianceTrade, varianceOf, type Leg } from './best-trades.ts'
import { riskMatrices, type RiskParts, type RiskSources } from './risk-matrix.ts'

export const PROPOSALS = ['single', 'double', 'triple', 'least-variance'] as const
export type ProposalName = (typeof PROPOSALS)[number]

/** A position's P&L variance over one period, in currency squared, with its delta and gamma. */
export interface Exposure {
  variance: RiskParts & { total: number }
  delta: number
  gamma: number
}

export interface Proposal<Trade = Leg> extends Exposure {
  name: ProposalName
  legs: Trade[]
  /** The variance after the trade, divided by the variance before it. */
  riskRatio: number
}

export interface HedgeProblem extends RiskSources {
  spot: number
  /** Units held of each instrument: −1 for one claim sold. */
  holdings: number[]
  /** The indices of the instruments that can be traded. */
  candidates: number[]
}

export interface ModelHedge {
  prices: number[]
  current: Exposure
  proposals: Proposal[]
}

const SPOT_BUMP = 1e-3

/** Measures a position's risk, and finds the least-variance trades in one, two, three and all of the candidates. */
export function modelHedge(problem: HedgeProblem): ModelHedge {
  const { formula, parameters, instruments, spot, holdings, candidates } = problem
  const parts = riskMatrices(problem)
  const covariance = parts.underlying.map((row, a) =>
    row.map((x, b) => x + parts.parameters[a][b] + parts.quotes[a][b]),
  )
  const valueOf = valuer(formula, parameters)
  const [lower, prices, higher] = [1 - SPOT_BUMP, 1, 1 + SPOT_BUMP].map((growth) =>
    instruments.map((instrument) => valueOf(instrument, growth).value),
  )

  function exposureOf(held: number[]): Exposure {
    const [down, level, up] = [lower, prices, higher].map((values) => dot(held, values))
    return {
      variance: {
        underlying: varianceOf(parts.underlying, held),
        parameters: varianceOf(parts.parameters, held),
        quotes: varianceOf(parts.quotes, held),
        total: varianceOf(covariance, held),
      },
      delta: (up - down) / (2 * SPOT_BUMP * spot),
      gamma: (up - 2 * level + down) / (SPOT_BUMP * spot) ** 2,
    }
  }

  const current = exposureOf(holdings)
  const proposals = PROPOSALS.flatMap((name, i) => {
    const legs =
      name === 'least-variance'
        ? leastVarianceTrade(covariance, holdings, candidates)
        : bestTrade(covariance, holdings, candidates, i + 1)
    if (!legs?.length || current.variance.total === 0) return []
    const after = exposureOf(afterTrading(holdings, legs))
    return [{ name, legs, ...after, riskRatio: after.variance.total / current.variance.total }]
  })
  return { prices, current, proposals }
}
