import { InputError } from '../../src-engine/base/input.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { MIN_RETURNS } from '../../src-engine/fitting/index.ts'
import { unconditioned } from '../../src-engine/models/conditioning.ts'
import { isResampled } from '../../src-engine/models/filtered-historical.ts'
import { simpleReturns } from '../../src-engine/numerics/returns.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import {
  correlationBetween,
  defaultFit,
  type AssetFitRequest,
  type BookAsset,
  type Correlation,
  type FitComparison,
} from '../domain/asset.ts'
import { currenciesBehind } from '../domain/currency.ts'
import type { BookFile } from '../store/book-file.ts'
import { measure } from './correlations.ts'
import { leftOutWarnings, modelledHistory, onSteps, positiveCloses } from './histories.ts'

/**
 * Fits an asset's model, which replaces any borrowed one, and measures its correlations with the other assets again,
 * except those set by hand.
 */
export async function fitAsset(
  book: BookFile,
  runner: TaskRunner,
  { id, from, to, ...request }: AssetFitRequest,
): Promise<void> {
  const before = book.assets.get(id)
  if (from && to && to <= from) throw InputError.at('to', 'must be after the start of the window')
  const window = book.assets.history(id, from, to ?? book.settings.valuationDate)
  const history = positiveCloses(window)
  const stepped = onSteps(history, request.stepsPerYear)
  const chosen = request.model ? request : defaultFit(before, request.method)
  const { model, method, warnings } = await runner.run('estimateModel', { ...chosen, ...stepped })
  const fitted = {
    model: unconditioned(model), // today's volatility is filtered anew on each valuation date
    proxy: null,
    stepsPerYear: stepped.stepsPerYear,
    fit: {
      from: history.dates[0],
      to: history.dates.at(-1)!,
      method,
      warnings: [...leftOutWarnings(window), ...warnings],
    },
  }

  const known = book.assets.correlations()
  const measured: Correlation[] = []
  for (const other of book.assets.all()) {
    if (other.id === id || !other.model || correlationBetween(known, id, other.id)?.measured === null) continue
    const found = await measure(book, runner, { ...before, ...fitted }, other)
    if (typeof found !== 'string') measured.push(found)
  }
  book.transaction(() => {
    book.assets.save({ ...book.assets.get(id), ...fitted })
    for (const pair of measured) book.assets.setCorrelation(pair)
  })
}

/**
 * Fits the exchange rate of an asset that has just been fitted, on the same steps. It takes the request's window and
 * model, or else keeps its own. A model that was set by hand is kept. A failure is a warning, as the asset's fit stands.
 */
export async function fitCurrencyOf(
  book: BookFile,
  runner: TaskRunner,
  request: AssetFitRequest,
): Promise<{ fitted?: BookAsset; warnings: Warning[] }> {
  const [asset, assets] = [book.assets.get(request.id), book.assets.all()]
  const [currency] = currenciesBehind(assets, [asset])
  if (!currency || (currency.model && !currency.fit) || !book.assets.span(currency.id)) return { warnings: [] }
  const needsOldSteps = (other: BookAsset) =>
    other.model && other.stepsPerYear === currency.stepsPerYear && currenciesBehind(assets, [other])[0] === currency
  try {
    const other = currency.model && currency.stepsPerYear !== asset.stepsPerYear && assets.find(needsOldSteps)
    if (other) throw new InputError(`${other.name} needs it on other steps than ${asset.name}'s. Fit both on the same.`)
    const model = request.model ?? (!currency.model && isResampled(asset.model!) ? 'filtered-historical' : undefined)
    await fitAsset(book, runner, {
      ...request,
      id: currency.id,
      from: request.from ?? currency.fit?.from,
      model,
      stepsPerYear: asset.stepsPerYear,
    })
    return { fitted: currency, warnings: [] }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return {
      warnings: [warning('currency-not-fitted', `${currency.name}'s exchange rate was not fitted. ${error.message}`)],
    }
  }
}

/** Fits an asset and its exchange rate. If the rate cannot be fitted, the asset's fit carries the warning. */
export async function fitWithCurrency(book: BookFile, runner: TaskRunner, request: AssetFitRequest): Promise<void> {
  await fitAsset(book, runner, request)
  const { warnings } = await fitCurrencyOf(book, runner, request)
  const { fit, ...asset } = book.assets.get(request.id)
  if (warnings.length > 0) book.assets.save({ ...asset, fit: { ...fit!, warnings: [...fit!.warnings, ...warnings] } })
}

export async function compareFit(book: BookFile, runner: TaskRunner, id: number): Promise<FitComparison | null> {
  const asset = book.assets.get(id)
  const { model, stepsPerYear } = asset
  const { dates, closes } = modelledHistory(book, asset)
  if (!model || closes.length <= MIN_RETURNS) return null
  const returns = simpleReturns(closes)
  const [diagnostics, warnings] = await Promise.all([
    runner.run('compareDiagnostics', [model, returns, stepsPerYear]),
    runner.run('adequacyWarnings', { model, returns, stepsPerYear, fitted: Boolean(asset.fit) }),
  ])
  return { from: dates[0], to: dates.at(-1)!, returns: returns.length, ...diagnostics, warnings }
}
