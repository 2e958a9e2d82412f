import type { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { distinctWarnings, warningIf } from '../../../src-engine/base/warnings.ts'
import { tenorYears } from '../../../src-engine/job/job.ts'
import { discountAtStep, forwardAt } from '../../../src-engine/market/carry.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { isPositiveDefinite } from '../../../src-engine/numerics/correlation-matrix.ts'
import {
  basketValue,
  basketVol,
  impliedCorrelation,
  sensitivities,
  type Basket,
} from '../../../src-engine/overlay/basket.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { correlationBetween } from '../../domain/asset.ts'
import { pricingCurrency } from '../../domain/position.ts'
import { listedSmile, smileOf } from '../../runs/listed-market.ts'
import { liveTrade } from '../../runs/live-trade.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { basketInput, type basket as definition, type BasketReport } from './definition.ts'
import { basketSheets } from './tables.ts'

const TRIAL_PATHS = 20_000
const MAX_TRIAL_STEPS = 252

/** A basket option's exposure to volatility and correlation, and how much of that risk options on its names can hedge. */
export async function basketReport(
  book: BookFile,
  runner: TaskRunner,
  { id, indexVol: entered, indexAssetId, ...uncertainty }: z.output<typeof basketInput>,
  options: TaskOptions,
): Promise<BasketReport> {
  const { trade, inputs, state } = liveTrade(book, id)
  const { market, product, settings } = inputs.job
  if (product.kind !== 'basket') throw new InputError(`Trade ${id} is not a basket option.`)
  const { right, strike, weights, tenorSteps } = product
  const ids = trade.underlyings.map(({ assetId }) => assetId)
  const smiles = await Promise.all(ids.map((assetId) => smileOf(book, runner, state, assetId, tenorSteps)))
  const forwards = market.assets.map((asset, m) => weights[m] * forwardAt({ ...market, assets: [asset] }, tenorSteps))
  // The lognormal approximation needs the correlation of returns, which is below that of the models' innovations.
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
    vols: smiles.map(({ atmVol }) => atmVol),
    correlation: isPositiveDefinite(ofReturns) ? ofReturns : market.correlation!,
  }
  const shifts = sensitivities(basket)

  const index = indexAssetId === undefined ? undefined : listedSmile(book, state, indexAssetId, tenorSteps)
  if (typeof index === 'string') throw new InputError(`${index}. Enter the index’s volatility instead.`)
  const indexVol = entered ?? index?.atmVol
  const implied = indexVol === undefined ? undefined : { indexVol, correlation: impliedCorrelation(basket, indexVol) }
  const isImpossible = implied && (implied.correlation > 1 || implied.correlation < -1 / (ids.length - 1))

  const steps = Math.min(MAX_TRIAL_STEPS, Math.ceil(tenorSteps / settings.hedgeEverySteps))
  const trial = { ...uncertainty, paths: TRIAL_PATHS, steps, seed: settings.seed }
  const vol = basketVol(basket)
  return {
    currency: pricingCurrency(state.settings),
    vol,
    value: basketValue(basket, vol),
    correlation: impliedCorrelation(basket, vol),
    names: smiles.map(({ atmVol, isImplied }, m) => ({
      name: market.assets[m].name,
      weight: forwards[m] / sum(forwards),
      vol: atmVol,
      isImplied,
      sensitivity: shifts.names[m],
    })),
    toVols: shifts.vols,
    toCorrelation: shifts.correlation,
    implied,
    singleNames: await runner.run('singleNameHedge', { basket, trial }, options),
    warnings: [
      ...distinctWarnings([...smiles, ...(index ? [index] : [])].flatMap(({ warnings }) => warnings)),
      ...warningIf(
        isImpossible,
        'impossible-correlation',
        'No correlation between these names gives the index’s volatility. Check that the index is this basket.',
      ),
    ],
  }
}

export const calls = { 'lab.basket': basketReport } satisfies CallsOf<typeof definition>

export const commands: CommandsOf<typeof definition> = {
  async basket({ args, flags: { index, ...flags }, openBook, runner, showing }) {
    const book = await openBook(args.book)
    const indexAssetId = index === undefined ? undefined : book.assets.requireNamed(index).id
    const input = checkFlags(basketInput, { id: args.trade, indexAssetId, ...flags }, { id: 'trade' })
    const report = await basketReport(book, runner, input, showing('Hedging'))
    return { printed: { ...report, currency: undefined }, sheets: basketSheets(report) }
  },
}
