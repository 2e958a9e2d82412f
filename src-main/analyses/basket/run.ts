import type { z } from 'zod'
import { InputError } from '../../../src-engine/base/input.ts'
import { distinctWarnings, warningIf } from '../../../src-engine/base/warnings.ts'
import { tenorYears } from '../../../src-engine/job/job.ts'
import { forwardAt, localDiscount } from '../../../src-engine/market/carry.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { isPositiveDefinite } from '../../../src-engine/numerics/correlation-matrix.ts'
import {
  basketValue,
  basketVol,
  impliedCorrelation,
  sensitivities,
  type Basket,
} from '../../../src-engine/overlay/basket.ts'
import { exerciseRight } from '../../../src-engine/products/index.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { correlationBetween } from '../../domain/asset.ts'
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
  if (product.settlement === 'quanto' || product.settlement === 'composite')
    throw new InputError(
      `Trade ${id} is a ${product.settlement}, whose exchange rates this analysis does not model. Try an overlay.`,
    )
  if (exerciseRight(product))
    throw new InputError(
      `Trade ${id} may be exercised early, and this analysis uses a European formula. Try an overlay.`,
    )
  const { right, strike, weights, tenorSteps } = product
  const ids = trade.underlyings.map(({ assetId }) => assetId)
  const smiles = await Promise.all(ids.map((assetId) => smileOf(book, runner, state, assetId, tenorSteps)))
  const forwards = market.assets.map((asset, m) => weights[m] * forwardAt({ ...market, assets: [asset] }, tenorSteps))
  // The lognormal approximation needs the correlation of returns, which is below that of the models' innovations.
  const ofNoise = market.correlation!.slice(0, ids.length).map((row) => row.slice(0, ids.length))
  const ofReturns = ofNoise.map((row, m) =>
    row.map(
      (noise, n) => (m !== n && correlationBetween(state.correlations, ids[m], ids[n])?.measured?.returns) || noise,
    ),
  )
  const basket: Basket = {
    right,
    strike,
    forwards,
    years: tenorYears(inputs.job),
    discount: localDiscount(market, market.assets[0], tenorSteps),
    vols: smiles.map(({ atmVol }) => atmVol),
    correlation: isPositiveDefinite(ofReturns) ? ofReturns : ofNoise,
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
    currency: inputs.currency ?? state.settings.currency,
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
    return { printed: report, sheets: basketSheets(report) }
  },
}
