import { withLaterDates } from '../job/exercise-dates.ts'
import { wholeProduct, type Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { factorsOf, withFactors } from '../market/factors.ts'
import { conditionOn } from '../models/conditioning.ts'
import { sum } from '../numerics/arrays.ts'
import { products } from '../products/index.ts'
import { applyFixings } from '../products/lifecycle.ts'

/**
 * Advances a job along the given closes, which are [factor][step] from tomorrow. The contract may have ended by then, so
 * pass the result to `revalue` or `paidSoFar`, not to `price`. The models' variances are updated with the returns,
 * unless `frozen` is set. Nobody exercises on the way.
 */
export function advance(job: Job, closes: readonly (readonly number[])[], { frozen = false } = {}): Job {
  const { market, product } = job
  const steps = Math.min(closes[0].length, product.tenorSteps)
  const paths = factorsOf(market).map(({ spot }, m) => [spot, ...closes[m].slice(0, steps)])
  const moved = withFactors(market, ({ model }, m) => ({
    spot: paths[m][steps],
    model: frozen || steps === 0 ? model : conditionOn(model, paths[m], market.stepsPerYear),
  }))
  const assets = moved.assets.map((asset) => ({
    ...asset,
    cashDividends: asset.cashDividends
      ?.filter(([step]) => step > steps)
      .map(([step, amount]): [number, number] => [step - steps, amount]),
  }))
  const fixings = paths[0].slice(1).map((_, i) =>
    contractLevels(
      job,
      paths.map((path) => path[i + 1]),
    ),
  )
  return {
    ...job,
    market: { ...moved, assets },
    product: { ...withLaterDates(product, steps), tenorSteps: product.tenorSteps - steps },
    history:
      products[product.kind].follow &&
      fixingsSoFar(job).map((past, m) => [...past, ...fixings.map((levels) => levels[m])]),
  }
}

/** The contract's fixings as [asset][step]. With no history, today's prices are its only ones. */
export const fixingsSoFar = (job: Job): number[][] => job.history ?? contractLevels(job).map((level) => [level])

/** The contract's payments and state up to today. Payments are in the currency that the contract pays. */
export const lifecycleSoFar = (job: Job) => applyFixings(wholeProduct(job), fixingsSoFar(job), job.market.stepsPerYear)

/** The seller's total payments so far, per unit and without interest. */
export const paidSoFar = (job: Job): number => sum(lifecycleSoFar(job).payments.map(({ amount }) => amount))
