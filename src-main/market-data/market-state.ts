import { recentReturnsOf } from '../../src-engine/fitting/garam.ts'
import { simpleReturns } from '../../src-engine/fitting/statistics.ts'
import type { BookSettings } from '../api/book.ts'
import { addSteps } from '../api/dates.ts'
import type { AssetView, BookAsset, Correlation } from '../api/market.ts'
import type { BookFile } from '../store/book-file.ts'
import { byPeriod } from './histories.ts'

/** The book's market on its valuation date. */
export interface MarketState {
  settings: BookSettings
  assets: AssetView[]
  correlations: Correlation[]
}

function recentReturns(
  book: BookFile,
  { id, model, stepsPerYear }: BookAsset,
  valuationDate: string,
): number[] | undefined {
  if (model?.kind !== 'garam') return undefined
  const { closes } = byPeriod(
    book.assets.history(id, addSteps(valuationDate, -stepsPerYear, stepsPerYear), valuationDate),
    stepsPerYear,
  )
  return recentReturnsOf(simpleReturns(closes), stepsPerYear)
}

export function marketState(book: BookFile): MarketState {
  const { settings } = book
  const assets = book.assets.all().map((asset) => ({
    ...asset,
    span: book.assets.span(asset.id),
    chainDates: book.chains.dates(asset.id),
    recentReturns: recentReturns(book, asset, settings.valuationDate),
    spot: asset.spotOverride
      ? { value: asset.spotOverride, date: null }
      : book.assets.lastClose(asset.id, settings.valuationDate),
  }))
  return { settings, assets, correlations: book.assets.correlations() }
}
