import type { Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import type { Job } from '../job/job.ts'
import { weightedSum, type Row } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { range } from '../numerics/arrays.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { holdingGains } from '../simulation/holding-gains.ts'
import { Simulator } from '../simulation/simulator.ts'
import { playBackward, type CheckpointOptions } from './checkpointed-paths.ts'
import { ContractState, type HedgeDate } from './contract-state.ts'
import { HedgeErrors } from './hedge-errors.ts'
import { Hedger } from './hedger.ts'
import { layoutFor, type Layout } from './layout.ts'
import { LocalBound } from './local-bound.ts'
import { mirrored, type HedgedSide, type Policy } from './policy.ts'
import { Regression } from './regression.ts'
import { SideFit, type Interval } from './side-fit.ts'
import { paysTradingCosts } from './trading-costs.ts'

export interface FittedSide extends HedgedSide {
  /** The units of each asset that this side holds today. */
  hedgeRatios: number[]
  /** What the local risk premia add to its charge. */
  premium: number
}

/** Both sides' policies, and how they did on the paths that they were fitted to. Money is today's. */
export interface FittedPolicy extends Record<Side, FittedSide> {
  hedgeRatioErrors: number[]
  /** For each path: what the seller pays in all, and the step on which the contract ends. */
  paid: Float32Array
  endsAt: Float32Array
  /** For each path, the P&L of holding the size of today's hedge, long, until expiry. */
  basketPnl: Float32Array
  /** What the local seller's bound adds to the cost. */
  localCharge: Estimate
  /** Each side's P&L under the `rival` policy, with nothing charged. */
  rivalPnl?: Record<Side, Float32Array>
}

export interface FitOptions {
  progress?: Progress
  tapeBudgetBytes?: number
  /** A seller's policy to follow along the same paths, as they are simulated. */
  rival?: Policy
  /** The steps on which to hedge, then expiry, in place of the job's own. */
  steps?: number[]
}

/** The most memory for the regressions that are prepared side by side. */
const BATCH_BUDGET_BYTES = 256 * 2 ** 20

/** Whether the buyer's best hedge is anything but the seller's, reversed. */
export const solvesSidesApart = (job: Job): boolean =>
  paysTradingCosts(job) || Boolean(job.settings.localSortino) || job.settings.objective === 'expected-shortfall'

/** Enough regressions to give each thread two, within the budget. */
function regressionBatch(space: Workspace, job: Job, layout: Layout, endsAt: Row): Regression[] {
  const limit = space.usedBytes + BATCH_BUDGET_BYTES
  const batch: Regression[] = []
  while (batch.length < Math.min(2 * space.threads, layout.steps.length - 1) && space.usedBytes < limit) {
    batch.push(new Regression(space, job, layout, endsAt))
  }
  return batch
}

/** A stretch's intervals from last to first, each with its regression ready to solve. Earlier ones are prepared meanwhile. */
function* preparedIntervals(
  space: Workspace,
  segment: HedgeDate[],
  batch: Regression[],
): Generator<Omit<Interval, 'payments'>> {
  const intervals = range(segment.length - 1)
    .reverse()
    .map((date, i) => ({ regression: batch[i % batch.length], a: segment[date], b: segment[date + 1] }))
  const prepare = ({ regression, a, b }: Omit<Interval, 'payments'>) => space.startApart(regression.prepare(a, b))
  const pending = intervals.slice(0, batch.length).map(prepare)
  for (const [i, interval] of intervals.entries()) {
    pending.shift()!()
    yield interval
    if (i + batch.length < intervals.length) pending.push(prepare(intervals[i + batch.length]))
  }
}

/**
 * Optimal Hedge Monte-Carlo. Going back from expiry, each interval takes the value C and the hedges φ that minimise
 * the mean square of  slip = C(x) − G + φ(x)·H,  where G is what is owed at its end and H the gain on holding each
 * asset through it. All amounts are discounted to today, so the slips add up to the P&L.
 */
export function fitPolicy(job: Job, { progress, tapeBudgetBytes, rival, steps }: FitOptions = {}): FittedPolicy {
  const { market, product, settings } = job
  const layout = { ...layoutFor(job), ...(steps && { steps }) }

  return Workspace.use(settings, (space) => {
    const contractState = new ContractState(space, job, layout)
    const simulator = new Simulator(
      space,
      market,
      { seed: settings.seed, stream: 'fitting' },
      contractState.needsVariances,
    )
    const batch = regressionBatch(space, job, layout, contractState.endsAt)
    const seller = new SideFit(space, job, layout, 1)
    const buyer = solvesSidesApart(job) ? new SideFit(space, job, layout, -1) : undefined
    const localBound = new LocalBound(space, job)
    const hedgeErrors = new HedgeErrors(space, market, layout.steps[1])
    const rivalHedger = rival && new Hedger(space, job, rival)
    const today = { step: 0, spots: market.assets.map(() => space.row(1)) }
    const [basket, ...heldToExpiry] = space.rows(1 + market.assets.length)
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
        const payments: Interval['payments'] =
          a.paid && b.paid
            ? [
                [b.paid, 1],
                [a.paid, -1],
              ]
            : atExpiry
              ? [[contractState.paid, 1]]
              : []
        seller.stepBack({ regression, a, b, payments }, (fit) => [
          ...hedgeErrors.observe(seller.slip, a, b),
          ...localBound.observe(fit, seller.slip, seller.hedges, regression.gains),
        ])
        localBound.addInterval(b.step - a.step)
        buyer?.stepBack({ regression, a, b, payments })
        progress?.(1 - a.step / product.tenorSteps)
      }
    }

    // Hedges are in money, as spots are relative to today's.
    const inUnits = (amounts: number[]) => amounts.map((amount, m) => amount / market.assets[m].spot)
    const finished = (side: SideFit): FittedSide => ({
      ...side.finish(),
      hedgeRatios: inUnits(side.hedges.map((hedge) => hedge[0])),
    })
    const sold = finished(seller)
    space.run(
      weightedSum(
        basket,
        seller.hedges.map((hedge) => Math.abs(hedge[0])),
        heldToExpiry,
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
      rivalPnl: rivalHedger && { seller: rivalHedger.residualPnl(0), buyer: rivalHedger.residualPnl(0, -1) },
    }
  })
}
