import { InputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import { warning, type Warning } from '../base/warnings.ts'
import { distributions, type Distributions } from '../numerics/distributions.ts'
import { toFigures } from '../numerics/rounding.ts'
import { Sample } from '../numerics/statistics.ts'
import { digitalValue, type VolSurface } from '../volatility/surface.ts'
import { replicateBarrier } from './barriers.ts'
import { METHODS, type StaticJob } from './job.ts'
import { replicateLadder, replicateLookback } from './ladders.ts'
import { unitValue, valueOf, type Leg } from './legs.ts'
import { lognormalPaths } from './paths.ts'
import type { HedgeDiagnostics, Replication } from './replication.ts'
import { replicateCurve, replicateVarianceSwap } from './strips.ts'

/** The static hedge of one option, from its seller's side. docs/hedge-lab.md describes each key. */
export interface StaticHedge extends HedgeDiagnostics, Pick<Replication, 'method' | 'analyticPrice'> {
  cost: number
  /** `price` is today's price of one unit of the leg. */
  legs: (Leg & { price: number })[]
  warnings: Warning[]
}

/** The seller's P&L per unit over lognormal paths, if the option was sold at the cost of the legs. */
export interface SimulatedUnwind {
  pnlMean: number
  pnlStdDev: number
  /** The loss that is exceeded on 1% of the paths. */
  loss99: number
  standardErrors: { pnlMean: number; pnlStdDev: number; loss99: number }
  distribution: Distributions
}

export function replicate(job: StaticJob): Replication {
  const { option, method } = job
  if (method && !METHODS[option.kind].includes(method))
    throw InputError.at('method', `must be ${METHODS[option.kind].join(' or ')} for a ${option.kind}`)
  switch (option.kind) {
    case 'barrier':
    case 'double-barrier':
    case 'one-touch':
      return replicateBarrier(option, job)
    case 'ladder':
      return replicateLadder(option, job)
    case 'lookback':
      return replicateLookback(option, job)
    case 'variance-swap':
      return replicateVarianceSwap(option, job)
    default:
      return replicateCurve(option, job)
  }
}

/** A skew or a smile can be so steep that a spread of options has a negative price. */
function arbitrage(legs: Leg[], market: VolSurface): Warning[] {
  const faulty = legs.find(({ strike, years }) => {
    const chance = strike && Math.exp(market.rate * years) * digitalValue(market, 'put', strike, years)
    return chance !== undefined && Math.abs(chance - 0.5) > 0.5 + 1e-4
  })
  if (!faulty) return []
  const strike = toFigures(faulty.strike!, 5)
  return [
    warning(
      'smile-arbitrage',
      `The skew and smile allow an arbitrage at a strike of ${strike}, so prices near it are unreliable.`,
    ),
  ]
}

export function priced({ method, legs, analyticPrice, diagnostics }: Replication, market: VolSurface): StaticHedge {
  const cost = valueOf(legs, market)
  if (!Number.isFinite(cost + analyticPrice))
    throw InputError.at('market', 'the prices overflow; lower the volatility, the drift or the years')
  return {
    method,
    cost,
    analyticPrice,
    legs: legs.map((leg) => ({ ...leg, price: unitValue(leg, market) })),
    ...diagnostics(),
    warnings: arbitrage(legs, market),
  }
}

export function staticHedge(job: StaticJob, progress?: Progress): StaticHedge & { simulation: SimulatedUnwind } {
  const replication = replicate(job)
  const hedge = priced(replication, job.market)
  const pnl = new Sample(replication.residuals(lognormalPaths(job, progress)))
  const tail = pnl.quantile(0.01)
  return {
    ...hedge,
    simulation: {
      pnlMean: pnl.mean.value,
      pnlStdDev: pnl.stdDev.value,
      loss99: 0 - tail.value,
      standardErrors: { pnlMean: pnl.mean.error, pnlStdDev: pnl.stdDev.error, loss99: tail.error },
      distribution: distributions([pnl], 0.001),
    },
  }
}
