import { wholeProduct, type Job } from '../job/job.ts'
import { conditionOn } from '../models/conditioning.ts'
import { sum } from '../numerics/arrays.ts'
import { products } from '../products/index.ts'
import { applyFixings } from '../products/lifecycle.ts'

/**
 * Advances a job along the given closes, which are [asset][step] from tomorrow. The contract may have ended by then, so
 * pass the result to `revalue` or `paidSoFar`, not to `price`. The models' variances are updated with the returns,
 * unless `frozen` is set.
 */
export function advance(job: Job, closes: readonly (readonly number[])[], { frozen = false } = {}): Job {
  const { market, product } = job
  const steps = Math.min(closes[0].length, product.tenorSteps)
  const paths = market.assets.map(({ spot }, m) => [spot, ...closes[m].slice(0, steps)])
  const assets = market.assets.map((asset, m) => ({
    ...asset,
    spot: paths[m][steps],
    cashDividends: asset.cashDividends
      ?.filter(([step]) => step > steps)
      .map(([step, amount]): [number, number] => [step - steps, amount]),
    model: frozen || steps === 0 ? asset.model : conditionOn(asset.model, paths[m], market.stepsPerYear),
  }))
  return {
    ...job,
    market: { ...market, assets },
    product: { ...product, tenorSteps: product.tenorSteps - steps },
    history:
      products[product.kind].follow && paths.map(([spot, ...later], m) => [...(job.history?.[m] ?? [spot]), ...later]),
  }
}

/** The contract's payments and state up to today. With no history, today's spots are its only fixings. */
export const lifecycleSoFar = (job: Job) =>
  applyFixings(wholeProduct(job), job.history ?? job.market.assets.map(({ spot }) => [spot]), job.market.stepsPerYear)

/** The seller's total payments so far, per unit and without interest. */
export const paidSoFar = (job: Job): number => sum(lifecycleSoFar(job).payments.map(({ amount }) => amount))
