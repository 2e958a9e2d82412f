import { InputError } from '../../src-engine/base/input.ts'
import { distinctWarnings, warning, withSubject, type Warning } from '../../src-engine/base/warnings.ts'
import { choiceOf, MODEL_NAMES, type Model } from '../../src-engine/models/index.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import { conditionedModel, type BookAsset, type FitComparison } from '../domain/asset.ts'
import { correlationWarnings } from '../domain/correlation-warnings.ts'
import { currenciesBehind, currencyGaps, currencyOf } from '../domain/currency.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import type { BookFile } from '../store/book-file.ts'
import type { FitOptions } from './fit-history.ts'
import { compareFit, fitAsset, fitCurrencyOf } from './fitting.ts'
import { marketState } from './market-state.ts'
import { correlationSummaries } from './summaries.ts'

export interface Refit {
  assets: { name: string; model: Model | null; from?: string; to?: string; comparison: FitComparison | null }[]
  correlations: ReturnType<typeof correlationSummaries>
  warnings: Warning[]
}

/** A refit keeps the last fit's start date and steps, whatever the model. */
const lastWindowOf = ({ fit, stepsPerYear }: BookAsset) => (fit ? { from: fit.from, stepsPerYear } : {})

/** Naming a method but no model can change an asset's model, so the user is told when it does. */
function replacementWarnings(before: BookAsset, after: BookAsset): Warning[] {
  if (!before.model || choiceOf(before.model) === choiceOf(after.model!)) return []
  const [old, fitted] = [before.model, after.model!].map((model) => MODEL_NAMES[choiceOf(model)])
  return [warning('model-replaced', `${old} cannot be fitted by ${after.fit!.method}, so ${fitted} has replaced it.`)]
}

/**
 * Fits the chosen assets, or every asset that was fitted before if none is chosen. Each is fitted as it was last time,
 * except where `options` says otherwise. Their exchange rates are fitted too.
 */
export async function refitAssets(
  book: BookFile,
  runner: TaskRunner,
  chosen: BookAsset[],
  { steps, ...options }: FitOptions,
): Promise<Refit> {
  const assets = chosen.length > 0 ? chosen : book.assets.all().filter(({ fit }) => fit)
  if (assets.length === 0) {
    return {
      assets: [],
      correlations: [],
      warnings: [warning('nothing-to-refit', 'No asset has been fitted yet. Name those to fit.')],
    }
  }
  const overrides = { ...options, ...(steps && { stepsPerYear: STEP_LENGTHS[steps] }) }
  for (const asset of assets) {
    await fitAsset(book, runner, { id: asset.id, ...lastWindowOf(asset), ...overrides }).catch((error) => {
      throw error instanceof InputError ? new InputError(`${asset.name}: ${error.message}`) : error
    })
  }

  const fitted = [...assets]
  const warnings: Warning[] = []
  for (const asset of assets) {
    if (currenciesBehind(fitted, [asset]).length > 0) continue
    const currency = await fitCurrencyOf(book, runner, { id: asset.id, ...overrides })
    if (currency.fitted) fitted.push(currency.fitted)
    warnings.push(...currency.warnings)
  }

  const state = marketState(book)
  const ids = fitted.map(({ id }) => id)
  const refit: Refit = { assets: [], correlations: correlationSummaries(state, ids), warnings }
  for (const asset of state.assets) {
    const before = fitted.find(({ id }) => id === asset.id)
    if (!before) continue
    const { name, fit } = asset
    const comparison = await compareFit(book, runner, asset.id)
    refit.assets.push({ name, model: conditionedModel(asset), from: fit?.from, to: fit?.to, comparison })
    const replaced = options.model ? [] : replacementWarnings(before, asset)
    const own = [...replaced, ...fit!.warnings, ...(comparison?.warnings ?? [])]
    refit.warnings.push(
      ...own.map((one) => withSubject(name, one)),
      ...currencyGaps(state, currencyOf(asset, state.settings)),
    )
  }
  const pairs = state.correlations.filter(({ assetIds }) => assetIds.some((id) => ids.includes(id)))
  return {
    ...refit,
    warnings: distinctWarnings([...refit.warnings, ...pairs.flatMap((pair) => correlationWarnings(pair, state))]),
  }
}
