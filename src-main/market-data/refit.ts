import { InputError } from '../../src-engine/base/input.ts'
import { distinctWarnings, warning, withSubject, type Warning } from '../../src-engine/base/warnings.ts'
import { choiceOf, MODEL_NAMES, type Model } from '../../src-engine/models/index.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import { conditionedModel, hasClosesToFit, type BookAsset, type FitComparison } from '../domain/asset.ts'
import { correlationWarnings } from '../domain/correlation-warnings.ts'
import { currenciesBehind, currencyAsset, currencyGaps, currencyOf } from '../domain/currency.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import { assetIdsOf } from '../domain/trade.ts'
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
 * The assets and currencies behind the book's positions that have a history and no model. A borrower keeps its borrowed
 * model until it is named. An option that has expired may have delivered shares, which are still held.
 */
function unfittedAssets(book: BookFile): BookAsset[] {
  const { assets, settings } = marketState(book)
  const open = book.trades
    .all()
    .filter(({ expiry, listing }) => expiry > settings.valuationDate || listing?.delivery === 'physical')
  const ids = new Set([...open.flatMap(assetIdsOf), ...book.hedges.all().map(({ assetId }) => assetId)])
  const held = assets.filter(({ id }) => ids.has(id))
  const sourceIds = held.flatMap(({ proxy, future, model, span }) =>
    model ? [] : [proxy?.assetId, !span && future?.underlyingId],
  )
  const used = new Set([
    ...held,
    ...assets.filter(({ id }) => sourceIds.includes(id)),
    ...[...held, ...open].flatMap(({ currency }) => (currency && currencyAsset(assets, currency)) || []),
  ])
  const unfitted = [...used].filter((asset) => !asset.model && !asset.proxy && hasClosesToFit(asset, settings))
  // An exchange rate is fitted with its asset, on the same steps.
  const alongside = currenciesBehind(assets, [...unfitted, ...assets.filter(({ fit }) => fit)])
  return unfitted.filter((asset) => !alongside.includes(asset))
}

/**
 * Fits the chosen assets. If none is chosen, it fits every asset that was fitted before, and those that are held and have
 * no model yet. Each is fitted as it was last time, except where `options` says otherwise. Their exchange rates are fitted too.
 */
export async function refitAssets(
  book: BookFile,
  runner: TaskRunner,
  chosen: BookAsset[],
  { steps, ...options }: FitOptions,
): Promise<Refit> {
  const assets = chosen.length > 0 ? chosen : book.assets.all().filter(({ fit }) => fit)
  const unfitted = chosen.length > 0 ? [] : unfittedAssets(book)
  if (assets.length + unfitted.length === 0) {
    return {
      assets: [],
      correlations: [],
      warnings: [
        warning(
          'nothing-to-refit',
          'No asset has been fitted yet, and none that is held has a history to fit. Import one, or name the assets to fit.',
        ),
      ],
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
  // A first fit that nobody asked for by name does not stop the others.
  for (const asset of unfitted) {
    try {
      await fitAsset(book, runner, { id: asset.id, ...overrides })
      fitted.push(asset)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      warnings.push(warning('not-fitted', `${asset.name} was not fitted. ${error.message}`))
    }
  }
  for (const asset of [...fitted]) {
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
