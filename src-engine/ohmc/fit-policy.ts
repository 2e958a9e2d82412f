import { portion, type Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import type { Job } from '../job/job.ts'
import { call, weightedSum, type Row } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { factorsOf, homePrices } from '../market/factors.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { exerciseRight } from '../products/index.ts'
import { holdingGains } from '../simulation/holding-gains.ts'
import { Simulator } from '../simulation/simulator.ts'
import { playBackward, type CheckpointOptions } from './checkpointed-paths.ts'
import { fitExercise, type FittedExercise } from './exercise-fit.ts'
import { exercisesBetweenDates, trackContract } from './exercised-contract.ts'
import { HedgeErrors } from './hedge-errors.ts'
import { Hedger } from './hedger.ts'
import { paymentsOver, preparedIntervals, regressionBatch } from './intervals.ts'
import { layoutFor, type Layout } from './layout.ts'
import { LocalBound } from './local-bound.ts'
import { mirrored, type ExerciseRule, type HedgedSide, type Policy } from './policy.ts'
import { SideFit } from './side-fit.ts'
import { paysTradingCosts } from './trading-costs.ts'

export interface FittedSide extends HedgedSide {
  /** The units that this side holds today of each asset, and then of each currency. */
  hedgeRatios: number[]
  /** The total of the local risk premia, per unit. `charge` excludes it. */
  premium: number
}

/** Both sides' policies, and their in-sample results. Amounts are per unit of the contract, discounted to today. */
export interface FittedPolicy extends Record<Side, FittedSide> {
  /** The standard errors of today's hedge ratios, in units of each asset. */
  hedgeRatioErrors: number[]
  /** For each path: the seller's total payments, and the step on which the contract ends. */
  paid: Float32Array
  endsAt: Float32Array
  /** For each path, the P&L of a long position as large as today's hedge, held to expiry. It sets the hurdle rate. */
  basketPnl: Float32Array
  /** The seller's local bound minus the average hedging cost. */
  localCharge: Estimate
  /** Each side's P&L on each path under the comparison policy `rival`, before any premium. */
  rivalPnl?: Record<Side, Float32Array>
  /** For a contract that can be exercised early. The other results assume that it is not exercised today. */
  exercise?: FittedExercise
  /** With `withEuropean`: the seller's charge for the same contract with no early exercise, on the same paths. */
  europeanCost?: number
}

export interface FitOptions {
  progress?: Progress
  /**
   * The memory for stored paths, in bytes. Paths that need more are simulated again from checkpoints, with identical
   * results.
   */
  tapeBudgetBytes?: number
  /** A seller's policy to compare with, such as a delta hedge. It is run on the same paths as they are simulated. */
  rival?: Policy
  /** Overrides the job's hedge dates: the steps on which to hedge, followed by the expiry step. */
  steps?: number[]
  /** For a contract that can be exercised early: also finds `europeanCost`. */
  withEuropean?: boolean
}

/** The share of a fit's time that its exercise rule takes, roughly. */
const RULE_PROGRESS = 0.2

/** Whether the buyer needs a separate fit, because its optimal hedge is not simply the negative of the seller's. */
export const solvesSidesApart = (job: Job): boolean =>
  paysTradingCosts(job) || Boolean(job.settings.localSortino) || job.settings.objective === 'expected-shortfall'

/**
 * Fits a job's value and hedge functions by Optimal Hedge Monte-Carlo.
 *
 * Working back from expiry, each interval finds the value C and the hedges φ that minimise the mean square of the
 * hedging error, slip = C(x) − G + φ(x)·H. Here x is the state, G is the liability at the end of the interval, and H is
 * the gain on holding each asset over it. All amounts are discounted to today, so the errors sum to the P&L.
 * A contract that can be exercised early has its rule fitted first, on other paths. Both sides' policies keep it.
 *
 * @param job A job returned by `parseJob`.
 * @param options A `progress` callback, a memory budget, a comparison policy or other hedge dates; all are optional.
 * @returns For `seller` and `buyer`: the `policy`, the break-even `charge`, today's `hedgeRatios` and the `pnl` by
 * path.
 * @throws {InputError} If the job needs too much memory, or has too many nodes to solve for.
 * @example
 * const { seller } = fitPolicy(parseJob(input), { progress: (done) => console.log(done) })
 * console.log(seller.charge, seller.hedgeRatios) // the average hedging cost, and the units of each asset to hold
 */
export function fitPolicy(job: Job, options: FitOptions = {}): FittedPolicy {
  const { progress, tapeBudgetBytes, steps, withEuropean } = options
  const layout = { ...layoutFor(job), ...(steps && { steps }) }
  if (!exerciseRight(job.product)) return fitHedges(job, layout, options)

  const exercise = fitExercise(job, portion(progress, 0, RULE_PROGRESS), tapeBudgetBytes)
  // The European contract can share each regression, unless an exercise between hedge dates cuts its gains short.
  const fitsApart = withEuropean && exercisesBetweenDates(exercise.rule, layout)
  const end = fitsApart ? 1 - RULE_PROGRESS : 1
  const own = { ...options, withEuropean: withEuropean && !fitsApart, progress: portion(progress, RULE_PROGRESS, end) }
  const fitted = { ...fitHedges(job, layout, own, exercise.rule), exercise }
  if (!fitsApart) return fitted
  const european = fitHedges(job, layout, { tapeBudgetBytes, progress: portion(progress, end, 1) })
  return { ...fitted, europeanCost: european.seller.charge }
}

/** Fits the hedges under an exercise rule. With no rule, the contract runs to expiry. */
function fitHedges(job: Job, layout: Layout, options: FitOptions, rule?: ExerciseRule): FittedPolicy {
  const { market, product, settings } = job
  const { progress, tapeBudgetBytes, rival, withEuropean } = options

  return Workspace.use(settings, (space) => {
    const contractState = trackContract(space, job, layout, rule)
    const simulator = new Simulator(
      space,
      market,
      { seed: settings.seed, stream: 'fitting' },
      contractState.needsVariances,
    )
    const batch = regressionBatch(space, job, layout, contractState.endsAt)
    const seller = new SideFit(space, job, layout, 1, rule)
    const buyer = solvesSidesApart(job) ? new SideFit(space, job, layout, -1, rule) : undefined
    const european = rule && withEuropean ? new SideFit(space, job, layout, 1) : undefined
    const localBound = new LocalBound(space, job)
    const hedgeErrors = new HedgeErrors(space, market, layout.steps[1])
    const rivalHedger = rival && new Hedger(space, job, { ...rival, exercise: rule })
    const alive = rule && space.row()
    const today = { step: 0, spots: factorsOf(market).map(() => space.row(1)) }
    const [basket, ...heldToExpiry] = space.rows(1 + today.spots.length)
    const kept = (row: Row) => space.unpadded(row).slice()
    let settled: Pick<FittedPolicy, 'paid' | 'endsAt'>

    const checkpointing: CheckpointOptions = { budgetBytes: tapeBudgetBytes, watch: (now) => rivalHedger?.observe(now) }
    for (const segment of playBackward(space, simulator, contractState, layout.steps, checkpointing)) {
      for (const { regression, a, b } of preparedIntervals(space, segment, batch)) {
        const atExpiry = b.step === product.tenorSteps
        if (atExpiry) {
          settled = { paid: kept(contractState.paid), endsAt: kept(contractState.endsAt) }
          space.run(holdingGains(market, today, b, heldToExpiry))
        }
        const interval = { regression, a, b, payments: paymentsOver(contractState, a, b, product.tenorSteps), alive }
        if (alive) space.queue([call('exceeds', alive, contractState.endsAt, a.step)])
        seller.stepBack(interval, (fit) => [
          ...hedgeErrors.observe(seller.slip, a, b),
          ...localBound.observe(fit, seller.slip, seller.hedges, regression.gains),
        ])
        localBound.addInterval(b.step - a.step)
        buyer?.stepBack(interval)
        european?.stepBack({ ...interval, b: { ...b, settled: undefined }, alive: undefined })
        progress?.(1 - a.step / product.tenorSteps)
      }
    }

    // The fitted hedges are amounts of currency, because simulated spots are relative to today's.
    const inUnits = (amounts: number[]) => homePrices(market).map((price, m) => amounts[m] / price)
    const finished = (side: SideFit): FittedSide => ({
      ...side.finish(),
      hedgeRatios: inUnits(side.hedges.map((hedge) => hedge[0])),
    })
    const sold = finished(seller)
    space.run(
      weightedSum(
        basket,
        market.assets.map((_, m) => Math.abs(seller.hedges[m][0])),
        heldToExpiry.slice(0, market.assets.length),
      ),
    )
    return {
      seller: sold,
      buyer: buyer
        ? finished(buyer)
        : { ...mirrored(sold), premium: 0, hedgeRatios: sold.hedgeRatios.map((ratio) => 0 - ratio) },
      hedgeRatioErrors: inUnits(hedgeErrors.standardErrors()),
      ...settled!,
      basketPnl: kept(basket),
      localCharge: localBound.total(),
      ...(european && { europeanCost: european.finish().charge }),
      rivalPnl: rivalHedger && { seller: rivalHedger.residualPnl(0), buyer: rivalHedger.residualPnl(0, -1) },
    }
  })
}
