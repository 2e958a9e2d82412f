import type { Job, Progress } from '../job.ts'
import { add, call, copy, weightedSum, type Row } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import { holdingGains } from '../market/carry.ts'
import { Simulator, type Snapshot } from '../models/simulator.ts'
import { range } from '../numerics/arrays.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { writePayments } from '../products/payments.ts'
import { LocalPremium } from '../risk/local-premium.ts'
import { HedgeErrors } from './hedge-errors.ts'
import { layoutFor } from './layout.ts'
import { emptyPolicy, type Policy } from './policy.ts'
import { Regression, RegressionSetting } from './regression.ts'
import { playBackward } from './tape.ts'

/** A policy, and how it did on the paths that it was fitted to. Signs are the seller's; money is today's. */
export interface FittedPolicy {
  policy: Policy
  cost: number
  /** Units of each asset to hold today. */
  hedgeRatios: Estimate[]
  /** For each path, the sum of its hedge slips. */
  pnl: Float32Array
  /** For each path, the P&L of holding the size of today's hedge, long, until expiry. */
  basketPnl: Float32Array
  /** What the local seller's bound adds to the cost. */
  localPremium: Estimate
}

export interface FitOptions {
  progress?: Progress
  tapeBudgetBytes?: number
}

/** The most memory for the regressions that are prepared side by side. */
const BATCH_BUDGET_BYTES = 256 * 2 ** 20

/** Enough regressions to give each thread two, within the budget. */
function regressionBatch(setting: RegressionSetting): Regression[] {
  const { space, layout } = setting
  const affordable = Math.floor(BATCH_BUDGET_BYTES / (8 * space.rowBytes))
  const count = Math.max(1, Math.min(2 * space.threads, affordable, layout.steps.length - 1))
  return range(count).map(() => new Regression(setting))
}

/** A stretch's intervals from last to first, each with its regression ready to solve. */
function* preparedIntervals(space: Workspace, stretch: Snapshot[], batch: Regression[]) {
  for (let end = stretch.length - 1; end > 0; end -= batch.length) {
    const intervals = batch
      .slice(0, end)
      .map((regression, i) => ({ regression, a: stretch[end - i - 1], b: stretch[end - i] }))
    space.runApart(intervals.map(({ regression, a, b }) => regression.prepare(a, b)))
    yield* intervals
  }
}

/**
 * Optimal Hedge Monte-Carlo. Going back from expiry, each interval takes the value C and the hedges φ that minimise
 * the mean square of  slip = C(x) − G + φ(x)·H,  where G is what the seller owes at its end and H the gain on holding
 * each asset through it. All amounts are discounted to today, so the slips add up to the P&L.
 */
export function fitPolicy(job: Job, { progress, tapeBudgetBytes }: FitOptions = {}): FittedPolicy {
  const { market, product, settings } = job
  const assets = market.assets.length
  const layout = layoutFor(job)

  return Workspace.use(settings, (space) => {
    const setting = new RegressionSetting(space, job, layout)
    const batch = regressionBatch(setting)
    const policy = emptyPolicy(layout, setting.basis)
    const localPremium = new LocalPremium(space, job)
    const hedgeErrors = new HedgeErrors(space, market, layout.steps[1])
    const simulator = new Simulator(space, market, { seed: settings.seed, stream: 'fitting' })
    const today = simulator.now
    const [owed, value, slip, pnl, basket] = space.rows(5)
    const [hedges, heldToExpiry] = [space.rows(assets), space.rows(assets)]
    const fitted = space.table([value, ...hedges])
    const kept = (row: Row) => row.slice(0, space.paths)

    let date = layout.steps.length - 1
    for (const stretch of playBackward(space, simulator, layout.steps, tapeBudgetBytes)) {
      for (const { regression, a, b } of preparedIntervals(space, stretch, batch)) {
        if (b.step === product.tenorSteps) {
          writePayments(market, product, b, owed)
          space.run(holdingGains(market, today, b, heldToExpiry))
        }
        regression.solve(owed)
        space.run([
          regression.evaluate(fitted),
          call('combine', slip, 1, value, -1, owed),
          ...hedges.map((hedge, m) => call('addProduct', slip, hedge, 1, regression.gains[m], 0)),
          add(pnl, slip),
          copy(owed, value),
          ...hedgeErrors.observe(slip, a, b),
        ])
        localPremium.addInterval(b.step - a.step, slip, hedges, regression.gains)

        date--
        policy.knots.set(regression.knots, date * regression.knots.length)
        policy.coefficients.set(regression.coefficients, date * regression.coefficients.length)
        progress?.(1 - date / (layout.steps.length - 1))
      }
    }

    const held = hedges.map((hedge) => hedge[0]) // in money, as spots are relative to today's
    space.run(weightedSum(basket, held.map(Math.abs), heldToExpiry))
    const errors = hedgeErrors.standardErrors()
    return {
      policy,
      cost: value[0],
      hedgeRatios: market.assets.map(({ spot }, m) => ({ value: held[m] / spot, error: errors[m] / spot })),
      pnl: kept(pnl),
      basketPnl: kept(basket),
      localPremium: localPremium.total(),
    }
  })
}
