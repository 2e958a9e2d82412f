import { bySide, type Side } from '../base/side.ts'
import { warning, type Warning } from '../base/warnings.ts'
import type { Job } from '../job/job.ts'
import { toFigures } from '../numerics/rounding.ts'
import type { Residual, RiskDetails, SimplerHedge, TailHedge } from './result.ts'

/** A saving is pointed out if it passes this many standard errors of the difference, and this share of the capital. */
const MIN_STANDARD_ERRORS = 2
const MIN_SAVING = 0.05
const TAIL_INTERVALS = 4

/**
 * The tail objective minimises each interval's own shortfall. One day's slip is nearly symmetric, so daily it finds much
 * the same hedge as variance does. Where no hedge at all is better, it is therefore offered on a few long intervals.
 */
function tailHedgeFor({ product, settings }: Job, hedge: SimplerHedge['hedge']): TailHedge | undefined {
  const long = Math.ceil(product.tenorSteps / TAIL_INTERVALS)
  const hedgeEverySteps = Math.max(settings.hedgeEverySteps, hedge === 'noHedge' ? long : 1)
  const isInUse = settings.objective === 'expected-shortfall' && hedgeEverySteps === settings.hedgeEverySteps
  return isInUse ? undefined : { objective: 'expected-shortfall', hedgeEverySteps }
}

/** For each side, the comparison that needs least capital, if that is clearly less. Errors add as if independent. */
export function simplerHedges(
  job: Job,
  optimal: Residual,
  errors: Residual,
  comparisons: RiskDetails['comparisons'],
): Partial<Record<Side, SimplerHedge>> {
  return bySide((side) => {
    const key = `${side}RiskCapital` as const
    const cheaper = (['noHedge', 'deltaHedge'] as const).flatMap((hedge): SimplerHedge[] => {
      const comparison = comparisons[hedge]
      if (!comparison?.standardErrors || optimal[key] <= 0) return []
      const [riskCapital, standardError] = [comparison[key], comparison.standardErrors[key]]
      const margin = Math.max(MIN_STANDARD_ERRORS * Math.hypot(standardError, errors[key]), MIN_SAVING * optimal[key])
      if (optimal[key] - riskCapital <= margin) return []
      return [{ hedge, riskCapital, standardError, optimalCapital: optimal[key], tailHedge: tailHedgeFor(job, hedge) }]
    })
    return cheaper.sort((a, b) => a.riskCapital - b.riskCapital).at(0)
  })
}

export const SIMPLER_HEDGE_NAMES = { noHedge: 'no hedge', deltaHedge: 'the Black-Scholes delta hedge' }

/** Reports the saving, and names the job settings that may reduce the optimal hedge's capital. */
export function simplerHedgeWarning(
  side: Side,
  { hedge, riskCapital, optimalCapital, tailHedge }: SimplerHedge,
): Warning {
  const [less, more] = [riskCapital, optimalCapital].map((capital) => toFigures(capital, 3))
  const offer = tailHedge
    ? ` To hedge the tail instead, try settings.objective "${tailHedge.objective}" with settings.hedgeEverySteps ${tailHedge.hedgeEverySteps}.`
    : ''
  return warning(
    'simpler-hedge',
    `With ${SIMPLER_HEDGE_NAMES[hedge]} the ${side} needs less capital than with the optimal hedge: ${less} against ${more}.${offer}`,
  )
}
