import { exerciseOf } from '../job/exercise-dates.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { Workspace } from '../kernels/workspace.ts'
import { evenlySpaced } from '../numerics/arrays.ts'
import { RuleFollower } from '../ohmc/exercise-decision.ts'
import { basisOf } from '../ohmc/layout.ts'
import type { ExerciseRule } from '../ohmc/policy.ts'
import { ScalarValue, valueOf } from '../products/path-value.ts'
import { Simulator } from '../simulation/simulator.ts'
import type { ExerciseResult } from './result.ts'

/** The rule is tried at this many prices, out to this many standard deviations of the log return to expiry. */
const PRICES = 4096
const REACH = 5
/** The steps on each side of a date that its median takes in. */
const MEDIAN_STEPS = 2

/**
 * The price at which the rule begins to exercise on each of its dates, coming from the side on which it waits. The
 * volatility and the contract's state are today's. A date is left out if the rule does the same at every price that it was fitted on.
 */
export function exerciseBoundary(job: Job, rule: ExerciseRule): ExerciseResult['boundary'] {
  const { market, settings } = job
  const { by, value, othersFixed } = exerciseOf(job)!
  const levels = contractLevels(job)
  const moves = (m: number) => m === 0 || !othersFixed
  const valueAt = (ratio: number) =>
    valueOf(value(levels.map((level, m) => new ScalarValue(moves(m) ? ratio * level : level))))
  const reach = REACH * market.assets[0].model.vol * Math.sqrt(tenorYears(job))
  const rising = evenlySpaced(-reach, reach, PRICES).map(Math.exp)
  // An issuer calls at high prices, and a holder exercises where the exercise value is high.
  const ratios = by === 'issuer' || valueAt(rising.at(-1)!) > valueAt(rising[0]) ? rising : rising.reverse()

  const { knotCount } = basisOf(rule.layout, 0)
  /** Below its knots the rule waits, so a change in its first cell marks the edge of the fit and not the boundary. */
  const isFitted = (ratio: number, date: number) => by === 'issuer' || valueAt(ratio) > rule.knots[date * knotCount + 1]

  const points = Workspace.use({ paths: PRICES, threads: settings.threads }, (space) => {
    const follower = new RuleFollower(space, job, rule)
    const { now } = new Simulator(space, market, { seed: settings.seed, stream: 'exercise' }, true)
    space.flush()
    market.assets.forEach((_, m) => moves(m) && now.spots[m].set(ratios))
    return rule.layout.steps.flatMap((step, date) => {
      const amounts = follower.amountsOn({ ...now, step })!
      space.flush()
      let first = 0
      while (first < PRICES && !(amounts[first] > 0)) first++
      if (first === 0 || first === PRICES || !isFitted(ratios[first], date)) return []
      return { step, spot: levels[0] * Math.sqrt(ratios[first - 1] * ratios[first]) }
    })
  })
  return runningMedian(points)
}

/**
 * Each date's rule has its own noise, so each point becomes the median of those on the steps around it. The window is
 * symmetric, which leaves a rising or a falling boundary as it is, and keeps the jump at a dividend.
 */
function runningMedian(points: ExerciseResult['boundary']): ExerciseResult['boundary'] {
  return points.map(({ step }, i) => {
    let half = 0
    const spans = (k: number) => points[i - k]?.step === step - k && points[i + k]?.step === step + k
    while (half < MEDIAN_STEPS && spans(half + 1)) half++
    const spots = points.slice(i - half, i + half + 1).map(({ spot }) => spot)
    return { step, spot: spots.sort((a, b) => a - b)[half] }
  })
}
