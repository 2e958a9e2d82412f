import { InputError } from '../../src-engine/input.ts'
import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'
import { FEWEST_RETURNS, fitByMoments, returnStatistics, simpleReturns } from '../../src-engine/models/fit.ts'
import { hasFiniteKurtosis, kurtosisOf, squaredReturnAutocorrelations } from '../../src-engine/models/garch-moments.ts'
import { correlation } from '../../src-engine/numerics/statistics.ts'
import {
  correlationBetween,
  type BookAsset,
  type Correlation,
  type FitComparison,
  type History,
} from '../api/market.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool } from '../workers/pool.ts'
import { sharedReturns, stepsPerYearOf } from './histories.ts'

/** The closes behind an asset's model: its fit's window, or else all that are known on the valuation date. */
const modelledHistory = (book: BookFile, { id, fit }: BookAsset): History =>
  book.assets.history(id, fit?.from, fit?.to ?? book.settings.valuationDate)

/** A pair's correlation, or the reason why it cannot be measured. */
async function measure(book: BookFile, pool: EnginePool, a: BookAsset, b: BookAsset): Promise<Correlation | string> {
  if (!a.model || !b.model) return `Fit ${a.model ? b.name : a.name} first.`
  if (a.simulated !== b.simulated) return 'A simulated history says nothing about a real one.'
  const [x, y] = sharedReturns(modelledHistory(book, a), modelledHistory(book, b))
  if (x.length < FEWEST_RETURNS)
    return `${a.name} and ${b.name} share only ${x.length} days of returns; ${FEWEST_RETURNS} are needed.`
  const returns = correlation(x, y)
  if (!Number.isFinite(returns)) return `${a.name} or ${b.name} does not move on the days that they share.`
  const noise = await pool.run('noiseCorrelation', {
    models: [a.model, b.model],
    returns,
    stepsPerYear: TRADING_DAYS_PER_YEAR,
  })
  return { assetIds: [a.id, b.id], noise, measured: { returns, sharedDays: x.length } }
}

export async function measureCorrelation(book: BookFile, pool: EnginePool, [a, b]: [number, number]): Promise<void> {
  const found = await measure(book, pool, book.assets.get(a), book.assets.get(b))
  if (typeof found === 'string') throw new InputError(found)
  book.assets.setCorrelation(found)
}

/** Fits an asset, and measures anew its correlations with the others. Those set by hand are left alone. */
export async function fitAsset(
  book: BookFile,
  pool: EnginePool,
  id: number,
  from?: string,
  to?: string,
): Promise<void> {
  const before = book.assets.get(id)
  if (from && to && to <= from) throw InputError.at('to', 'must be after the start of the window')
  const history = book.assets.history(id, from, to ?? book.settings.valuationDate)
  if (stepsPerYearOf(history) !== TRADING_DAYS_PER_YEAR) {
    throw new InputError(`A book simulates day by day, and the prices of ${before.name} are not daily in this window.`)
  }
  const { model, warnings } = fitByMoments(history.closes, TRADING_DAYS_PER_YEAR)
  const fitted = { model, fit: { from: history.dates[0], to: history.dates.at(-1)!, warnings } }

  const known = book.assets.correlations()
  const measured: Correlation[] = []
  for (const other of book.assets.all()) {
    if (other.id === id || correlationBetween(known, id, other.id)?.measured === null) continue
    const found = await measure(book, pool, { ...before, ...fitted }, other)
    if (typeof found !== 'string') measured.push(found)
  }
  book.transaction(() => {
    book.assets.save({ ...book.assets.get(id), ...fitted })
    for (const pair of measured) book.assets.setCorrelation(pair)
  })
}

export function compareFit(book: BookFile, id: number): FitComparison | null {
  const asset = book.assets.get(id)
  const { dates, closes } = modelledHistory(book, asset)
  if (!asset.model || closes.length <= FEWEST_RETURNS) return null
  const { model } = asset
  const data = returnStatistics(simpleReturns(closes), TRADING_DAYS_PER_YEAR)
  const finite = hasFiniteKurtosis(model)
  return {
    from: dates[0],
    to: dates.at(-1)!,
    returns: closes.length - 1,
    data,
    model: {
      mean: model.mu / TRADING_DAYS_PER_YEAR,
      stdDev: model.vol / Math.sqrt(TRADING_DAYS_PER_YEAR),
      kurtosis: finite ? kurtosisOf(model) : null,
      clustering: finite ? squaredReturnAutocorrelations(model, data.clustering.length) : null,
    },
  }
}
