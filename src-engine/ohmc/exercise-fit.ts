import type { Progress } from '../base/progress.ts'
import { exerciseOf, exerciseSteps } from '../job/exercise-dates.ts'
import type { Job } from '../job/job.ts'
import { contractLevels, paymentRate } from '../job/settlement.ts'
import { add, call, weightedSum, type Row } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import { ScalarValue, valueOf } from '../products/path-value.ts'
import { Simulator } from '../simulation/simulator.ts'
import { playBackward } from './checkpointed-paths.ts'
import { ContractState } from './contract-state.ts'
import { ExerciseDecision } from './exercise-decision.ts'
import { exerciseLayout } from './exercise-layout.ts'
import { ExerciseMargin, needsMargin } from './exercise-margin.ts'
import { scatter, withDriftFor } from './exercise-paths.ts'
import { paymentsOver, preparedIntervals, regressionBatch, type Interval } from './intervals.ts'
import { basisOf, EXERCISE_VALUE, valueCoefficients, type Layout } from './layout.ts'
import type { ExerciseRule } from './policy.ts'
import { Holdings } from './state-grid.ts'

/** A fitted exercise rule, and today's values under it. They are per unit, in home money and before trading costs. */
export interface FittedExercise {
  rule: ExerciseRule
  /** What exercise would pay at today's prices. */
  exerciseValue: number
  /** The value if the contract is not exercised today. */
  continuationValue: number
  /** False if exercise today is not allowed, pays nothing, or is certainly worth less than waiting. */
  mayPayToday: boolean
}

/** The rule has fewer paths than the job, because a small error in the boundary costs only its square in value. */
const rulePaths = (paths: number) => Math.round(55 * Math.sqrt(paths))
/**
 * The weight of a path's own later hedging errors in its target. At 0 the target is the next date's fitted value, whose
 * errors compound through the maximum. At 1 it is the path's hedged cash flows, which are unbiased but noisier.
 */
const PATHWISE_WEIGHT = 0.6

/** A frictionless backward fit that carries each path's hedged cash flows along with the fitted value. */
class HedgedValue {
  readonly holdings: Holdings
  /** The hedging error on each path in the latest interval. */
  readonly slip: Row
  readonly #space: Workspace
  /** The next interval's target, and the path's later payments less its later hedge gains. */
  readonly #target: Row
  readonly #cashFlows: Row
  readonly #gain: Row

  constructor(space: Workspace, job: Job, layout: Layout) {
    this.#space = space
    this.holdings = new Holdings(space, factorsOf(job.market).length, layout.modifiers.length)
    ;[this.slip, this.#target, this.#cashFlows, this.#gain] = space.rows(4)
  }

  stepBack({ regression, payments }: Interval): void {
    const [target, cashFlows, gain, { holdings }] = [this.#target, this.#cashFlows, this.#gain, this]
    const owed = payments.flatMap(([row, weight]) => [add(target, row, weight), add(cashFlows, row, weight)])
    const fit = regression.whole.solve(owed, target, holdings)
    this.#space.queue([
      ...fit,
      call('fill', gain, 0),
      ...regression.addHedgeGains(gain, holdings),
      add(cashFlows, gain, -1),
      ...weightedSum(this.slip, [1, 1, -1], [holdings.value, gain, target]),
      ...weightedSum(target, [1, -PATHWISE_WEIGHT], [holdings.value, this.slip]),
    ])
  }

  exercise(amounts: Row): void {
    this.#space.queue([this.#target, this.#cashFlows].map((row) => call('whereExercised', row, amounts, 1, 0)))
  }

  /** The mean of the hedged cash flows over the paths that start at today's spots. */
  get today(): number {
    const { paths } = this.#space
    this.#space.flush()
    let total = 0
    for (let path = 0; path < paths; path += 2) total += this.#cashFlows[path]
    return total / Math.ceil(paths / 2)
  }
}

function hasPositive(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] > 0) return true
  return false
}

/** Stores the dates' fits, which are given last first, with the value's coefficients only. */
function ruleOf(fitted: Layout, dates: { step: number; knots: Float32Array; values: Float32Array }[]): ExerciseRule {
  const inOrder = dates.toReversed()
  const modifiers = fitted.modifiers.filter(({ hedge }) => hedge === null)
  const layout = { ...fitted, modifiers, steps: inOrder.map(({ step }) => step) }
  const { knotCount, coefficientCount } = basisOf(layout, 0)
  const [knots, coefficients] = [knotCount, coefficientCount].map((size) => new Float32Array(size * dates.length))
  inOrder.forEach((date, i) => {
    knots.set(date.knots, i * knotCount)
    coefficients.set(date.values, i * coefficientCount)
  })
  return { layout, knots, coefficients }
}

/**
 * Fits the exercise rule by Optimal Hedge Monte-Carlo. Working back from expiry, each date's hedged regression gives
 * the value of continuing, and the contract is exercised where that is better for whoever decides. The hedge removes
 * the drift of the real-world paths, which a plain regression would take for value. There are no trading costs and the
 * objective is variance, so that the seller and the buyer share one rule.
 */
export function fitExercise(given: Job, progress?: Progress, budgetBytes?: number): FittedExercise {
  const { market, product } = given
  const paths = rulePaths(given.settings.paths)
  const job: Job = { ...given, settings: { ...given.settings, paths, objective: 'variance', nodePlacement: 'tails' } }
  const layout = exerciseLayout(job, paths)
  const exerciseDates = new Set(exerciseSteps(job))
  const { by, value } = exerciseOf(job)!
  const payoff = Math.max(0, valueOf(value(contractLevels(job).map((level) => new ScalarValue(level)))))

  return Workspace.use(job.settings, (space) => {
    const contract = new ContractState(space, job, layout)
    const draws = { seed: job.settings.seed, stream: 'exercise' } as const
    const simulator = new Simulator(space, withDriftFor(layout.steps, market), draws, contract.needsVariances)
    const batch = regressionBatch(space, job, layout, contract.endsAt)
    const backward = new HedgedValue(space, job, layout)
    const margin = needsMargin(job, layout) ? new ExerciseMargin(space, job, layout) : undefined
    const decision = new ExerciseDecision(space, job)
    space.flush()
    scatter(job, simulator, paths)
    contract.startFrom(simulator.now)

    const dates: Parameters<typeof ruleOf>[1] = []
    let mayPayToday = false
    for (const segment of playBackward(space, simulator, contract, layout.steps, { budgetBytes })) {
      for (const prepared of preparedIntervals(space, segment, batch)) {
        const { regression, a, b } = prepared
        const interval = { ...prepared, payments: paymentsOver(contract, a, b, product.tenorSteps) }
        backward.stepBack(interval)
        if (exerciseDates.has(a.step)) {
          // Today's rule only draws the boundary, and its nodes are not at the later dates' quantiles.
          const waiting = margin && a.step > 0 ? margin.raise(regression, backward.slip) : backward.holdings.value
          decision.decide(a, waiting, regression.knots[layout.axes[0].nodes - 1])
          if (a.step > 0) backward.exercise(decision.amounts)
          space.flush()
          if (a.step === 0) mayPayToday = by === 'issuer' || a.own[EXERCISE_VALUE][0] > decision.floor[0]
          if (hasPositive(space.unpadded(decision.amounts))) {
            const values = valueCoefficients(layout, factorsOf(market).length, regression.whole.coefficients)
            dates.push({ step: a.step, knots: regression.knots.slice(), values })
          }
        }
        progress?.(1 - a.step / product.tenorSteps)
      }
    }
    return {
      rule: ruleOf(layout, dates),
      exerciseValue: payoff * paymentRate(job),
      continuationValue: backward.today,
      mayPayToday,
    }
  })
}
