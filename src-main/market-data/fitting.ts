import { InputError } from '../../src-engine/base/input.ts'
import { MIN_RETURNS } from '../../src-engine/fitting/index.ts'
import { unconditioned } from '../../src-engine/models/conditioning.ts'
import { isResampled } from '../../src-engine/models/filtered-historical.ts'
import { simpleReturns } from '../../src-engine/numerics/returns.ts'
import { correlation } from '../../src-engine/numerics/statistics.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import {
  correlationBetween,
  defaultFit,
  type AssetFitRequest,
  type BookAsset,
  type Correlation,
  type FitComparison,
  type History,
} from '../domain/asset.ts'
import type { BookFile } from '../store/book-file.ts'
import { byPeriod, onSharedDates, onSteps } from './histories.ts'

/** The closes to compare an asset's model with, on its steps: its fit's window, or all closes up to the valuation date if it has no fit. */
export const modelledHistory = (book: BookFile, { id, fit, stepsPerYear }: BookAsset): History =>
  byPeriod(book.assets.history(id, fit?.from, fit?.to ?? book.settings.valuationDate), stepsPerYear)

/** A pair's correlation, or the reason why it cannot be measured. */
async function measure(book: BookFile, runner: TaskRunner, a: BookAsset, b: BookAsset): Promise<Correlation | string> {
  if (!a.model || !b.model) return `Fit ${a.model ? b.name : a.name} first.`
  if (a.simulated !== b.simulated) return 'A simulated history cannot be correlated with a real one.'
  if (a.stepsPerYear !== b.stepsPerYear) return `${a.name} and ${b.name} are modelled on different steps.`
  const [x, y] = onSharedDates([modelledHistory(book, a), modelledHistory(book, b)]).closes.map(simpleReturns)
  if (x.length < MIN_RETURNS)
    return `${a.name} and ${b.name} share only ${x.length} returns; ${MIN_RETURNS} are needed.`
  const returns = correlation(x, y)
  if (!Number.isFinite(returns)) return `${a.name} or ${b.name} does not move on the dates that they share.`
  const noise =
    isResampled(a.model) && isResampled(b.model)
      ? returns
      : await runner.run('noiseCorrelation', [[a.model, b.model], returns, a.stepsPerYear])
  return { assetIds: [a.id, b.id], noise, measured: { returns, sharedSteps: x.length } }
}

export async function measureCorrelation(book: BookFile, runner: TaskRunner, [a, b]: [number, number]): Promise<void> {
  const found = await measure(book, runner, book.assets.get(a), book.assets.get(b))
  if (typeof found === 'string') throw new InputError(found)
  book.assets.setCorrelation(found)
}

/** Fits an asset's model, and measures its correlations with the other assets again, except those set by hand. */
export async function fitAsset(
  book: BookFile,
  runner: TaskRunner,
  { id, from, to, ...request }: AssetFitRequest,
): Promise<void> {
  const before = book.assets.get(id)
  if (from && to && to <= from) throw InputError.at('to', 'must be after the start of the window')
  const history = book.assets.history(id, from, to ?? book.settings.valuationDate)
  const stepped = onSteps(history, request.stepsPerYear)
  const chosen = request.model ? request : defaultFit(before, request.method)
  const { model, method, warnings } = await runner.run('estimateModel', { ...chosen, ...stepped })
  const fitted = {
    model: unconditioned(model), // today's volatility is filtered anew on each valuation date
    stepsPerYear: stepped.stepsPerYear,
    fit: { from: history.dates[0], to: history.dates.at(-1)!, method, warnings },
  }

  const known = book.assets.correlations()
  const measured: Correlation[] = []
  for (const other of book.assets.all()) {
    if (other.id === id || correlationBetween(known, id, other.id)?.measured === null) continue
    const found = await measure(book, runner, { ...before, ...fitted }, other)
    if (typeof found !== 'string') measured.push(found)
  }
  book.transaction(() => {
    book.assets.save({ ...book.assets.get(id), ...fitted })
    for (const pair of measured) book.assets.setCorrelation(pair)
  })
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
