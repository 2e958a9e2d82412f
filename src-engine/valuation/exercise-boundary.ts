import { exerciseOf } from '../job/exercise-dates.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { Workspace } from '../kernels/workspace.ts'
import { evenlySpaced } from '../numerics/arrays.ts'
import { RuleFollower } from '../ohmc/exercise-decision.ts'
import type { ExerciseRule } from '../ohmc/policy.ts'
import { ScalarValue, valueOf } from '../products/path-value.ts'
import { Simulator } from '../simulation/simulator.ts'
import type { ExerciseResult } from './result.ts'

/** The rule is tried at this many prices, out to this many standard deviations of the log return to expiry. */
const PRICES = 4096
const REACH = 5

/**
 * The price at which the rule begins to exercise on each of its dates, coming from the side on which it waits. The
 * volatility and the contract's state are today's. A date is left out if the rule does the same at every price.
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

  return Workspace.use({ paths: PRICES, threads: settings.threads }, (space) => {
    const follower = new RuleFollower(space, job, rule)
    const { now } = new Simulator(space, market, { seed: settings.seed, stream: 'exercise' }, true)
    space.flush()
    market.assets.forEach((_, m) => moves(m) && now.spots[m].set(ratios))
    return rule.layout.steps.flatMap((step) => {
      const amounts = follower.amountsOn({ ...now, step })!
      space.flush()
      let first = 0
      while (first < PRICES && !(amounts[first] > 0)) first++
      return first > 0 && first < PRICES
        ? [{ step, spot: levels[0] * Math.sqrt(ratios[first - 1] * ratios[first]) }]
        : []
    })
  })
}
