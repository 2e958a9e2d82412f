// The optimal hedge minimises variance, which need not minimise capital. For example, the unhedged seller of an
// autocallable can lose little more than the coupons, whereas a hedge adds losses of its own.
import { bySide, type Side } from '../base/side.ts'
import { warning, type Warning } from '../base/warnings.ts'
import type { Job } from '../job/job.ts'
import { toFigures } from '../numerics/rounding.ts'
import type { Residual, RiskDetails, SimplerHedge, TailHedge } from './result.ts'

/**
 * A saving is reported if it exceeds both this many standard errors of the difference and `MIN_SAVING` of the capital.
 */
const MIN_STANDARD_ERRORS = 2
const MIN_SAVING = 0.05
const TAIL_INTERVALS = 4

/**
 * Suggests the expected-shortfall objective, which minimises each interval's shortfall separately. One day's hedging
 * error is nearly symmetric, so with daily hedging it finds much the same hedge as variance does. If not hedging beats
 * the optimal hedge, the suggestion therefore uses a few long intervals.
 */
function tailHedgeFor({ product, settings }: Job, hedge: SimplerHedge['hedge']): TailHedge | undefined {
  const long = Math.ceil(product.tenorSteps / TAIL_INTERVALS)
  const hedgeEverySteps = Math.max(settings.hedgeEverySteps, hedge === 'noHedge' ? long : 1)
  const isInUse = settings.objective === 'expected-shortfall' && hedgeEverySteps === settings.hedgeEverySteps
  return isInUse ? undefined : { objective: 'expected-shortfall', hedgeEverySteps }
}

/**
 * For each side, the alternative hedge with the least capital, if the saving is significant. Standard errors are
 * combined as if independent.
 */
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
