// What the right to exercise today does to a price, and the results that describe early exercise.
import { warningIf, type Warning } from '../base/warnings.ts'
import { exerciseSteps } from '../job/exercise-dates.ts'
import type { Job } from '../job/job.ts'
import { toFigures } from '../numerics/rounding.ts'
import { solvesSidesApart, type FittedPolicy } from '../ohmc/fit-policy.ts'
import { exerciseRight } from '../products/index.ts'
import { exerciseBoundary } from './exercise-boundary.ts'
import { withinLimit, type ExerciseLimit } from './pricing-range.ts'
import type { PriceResult } from './result.ts'

/** The fit's cost may differ from the rule's own value by this fraction, or by this many of its own standard errors. */
const MAX_GAP = { fraction: 0.01, standardErrors: 10 }

/** The limit that exercise today puts on a price, if today is an exercise date. */
export function exerciseLimit(job: Job, { exercise }: FittedPolicy): ExerciseLimit | undefined {
  if (!exercise || exerciseSteps(job)[0] !== 0) return undefined
  return { by: exerciseRight(job.product)!, value: exercise.exerciseValue }
}

/** The hedging cost has more paths than the rule's own estimate, so it is used unless it depends on the side. */
const continuationOf = (job: Job, { seller, exercise }: FittedPolicy): number =>
  solvesSidesApart(job) ? exercise!.continuationValue : seller.charge

export function isExercisedToday(job: Job, fitted: FittedPolicy): boolean {
  if (!fitted.exercise?.mayPayToday) return false
  const continuation = continuationOf(job, fitted)
  return withinLimit(continuation, exerciseLimit(job, fitted)) !== continuation
}

/** The results on early exercise, from a fit made `withEuropean`. There are none for a European contract. */
export function exerciseResults(
  job: Job,
  fitted: FittedPolicy,
): Pick<PriceResult, 'earlyExercisePremium' | 'exercise'> {
  if (!fitted.exercise) return {}
  const { rule, exerciseValue, mayPayToday } = fitted.exercise
  const by = exerciseRight(job.product)!
  // Both costs are from the same paths, so their difference is exactly 0 if the rule never exercises.
  const premium =
    withinLimit(fitted.seller.charge, mayPayToday ? exerciseLimit(job, fitted) : undefined) - fitted.europeanCost!
  let exercised = 0
  for (const step of fitted.endsAt) if (step < job.product.tenorSteps) exercised++
  return {
    earlyExercisePremium: withinLimit(premium, { by, value: 0 }),
    exercise: {
      by,
      today: isExercisedToday(job, fitted),
      nextStep: exerciseSteps(job).at(0) ?? null,
      exerciseValue,
      continuationValue: continuationOf(job, fitted),
      probability: exercised / fitted.endsAt.length,
      boundary: exerciseBoundary(job, rule),
    },
  }
}

/**
 * Warns if exercise is due today, or if two estimates of the value disagree. On several assets the basis cannot follow
 * the optimal hedge exactly, and a large drift then biases the hedging cost more than it does the rule's value.
 */
export function exerciseWarnings(job: Job, fitted: FittedPolicy, costError: number): Warning[] {
  if (!fitted.exercise) return []
  const [cost, { continuationValue }] = [continuationOf(job, fitted), fitted.exercise]
  const allowed = Math.max(MAX_GAP.fraction * Math.abs(cost), MAX_GAP.standardErrors * costError)
  const action = exerciseRight(job.product) === 'holder' ? 'Exercise' : 'A call by the issuer'
  return [
    ...warningIf(
      isExercisedToday(job, fitted),
      'exercise-today',
      `${action} today is optimal. The hedge and the risk are those of a contract that is kept until its next exercise date at least.`,
    ),
    ...warningIf(
      job.market.assets.length > 1 && Math.abs(cost - continuationValue) > allowed,
      'exercise-cost-uncertain',
      `The hedging cost is ${toFigures(cost, 4)}, but the fit of the exercise rule values the contract at ${toFigures(continuationValue, 4)}. The hedge leaves some of the assets' drift in the cost, so check the drifts, and use more paths or hedge more often.`,
    ),
  ]
}
