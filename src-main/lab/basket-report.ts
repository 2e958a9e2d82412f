import { InputError } from '../../src-engine/base/input.ts'
import { tenorYears } from '../../src-engine/job/job.ts'
import { discountAtStep, forwardAt } from '../../src-engine/market/carry.ts'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { isPositiveDefinite } from '../../src-engine/numerics/correlation-matrix.ts'
import {
  basketValue,
  basketVol,
  impliedCorrelation,
  sensitivities,
  type Basket,
} from '../../src-engine/overlay/basket.ts'
import type { Input } from '../api/index.ts'
import type { BasketReport } from '../api/lab.ts'
import type { EnginePool, TaskOptions } from '../compute/local/pool.ts'
import { correlationBetween } from '../domain/asset.ts'
import type { BookFile } from '../store/book-file.ts'
import { listedSmile, volatilitiesOf } from './listed-market.ts'
import { liveTrade } from './live-trade.ts'

const TRIAL_PATHS = 20_000
const MAX_TRIAL_STEPS = 252

/** A basket option's exposure to volatility and correlation, and how much of it options on its names can take. */
export async function basketReport(
  book: BookFile,
  pool: EnginePool,
  { id, indexVol: entered, indexAssetId, ...doubts }: Input<'lab.basket'>,
  options: TaskOptions,
): Promise<BasketReport> {
  const { trade, inputs, state } = liveTrade(book, id)
  const { market, product, settings } = inputs.job
  if (product.kind !== 'basket') throw new InputError(`Trade ${id} is not a basket option.`)
  const { right, strike, weights, tenorSteps } = product
  const ids = trade.underlyings.map(({ assetId }) => assetId)
  const known = await Promise.all(ids.map((assetId) => volatilitiesOf(book, pool, state, assetId, tenorSteps)))
  const forwards = market.assets.map((asset, m) => weights[m] * forwardAt({ ...market, assets: [asset] }, tenorSteps))
  // A lognormal basket wants the correlation of returns, which is below that of the noise.
  const ofReturns = market.correlation!.map((row, m) =>
    row.map(
      (noise, n) => (m !== n && correlationBetween(state.correlations, ids[m], ids[n])?.measured?.returns) || noise,
    ),
  )
  const basket: Basket = {
    right,
    strike,
    forwards,
    years: tenorYears(inputs.job),
    discount: discountAtStep(market, tenorSteps),
    vols: known.map(({ atmVol }) => atmVol),
    correlation: isPositiveDefinite(ofReturns) ? ofReturns : market.correlation!,
  }
  const shifts = sensitivities(basket)

  const index = indexAssetId === undefined ? undefined : listedSmile(book, state, indexAssetId, tenorSteps)
  if (typeof index === 'string') throw new InputError(`${index}. Enter the index’s volatility instead.`)
  const indexVol = entered ?? index?.atmVol
  const implied = indexVol === undefined ? undefined : { indexVol, correlation: impliedCorrelation(basket, indexVol) }
  const isImpossible = implied && (implied.correlation > 1 || implied.correlation < -1 / (ids.length - 1))

  const steps = Math.min(MAX_TRIAL_STEPS, Math.ceil(tenorSteps / settings.hedgeEverySteps))
  const trial = { ...doubts, paths: TRIAL_PATHS, steps, seed: settings.seed }
  const vol = basketVol(basket)
  return {
    vol,
    value: basketValue(basket, vol),
    correlation: impliedCorrelation(basket, vol),
    names: known.map(({ atmVol, isImplied }, m) => ({
      name: market.assets[m].name,
      weight: forwards[m] / sum(forwards),
      vol: atmVol,
      isImplied,
      sensitivity: shifts.names[m],
    })),
    toVols: shifts.vols,
    toCorrelation: shifts.correlation,
    implied,
    singleNames: await pool.run('singleNameHedge', { basket, trial }, options),
    warnings: [
      ...new Set([...known, ...(index ? [index] : [])].flatMap(({ warnings }) => warnings)),
      ...(isImpossible
        ? ['No correlation can give these names that volatility. Check that the index is this basket.']
        : []),
    ],
  }
}
