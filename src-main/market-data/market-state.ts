import type { BookSettings } from '../api/book.ts'
import type { AssetView, Correlation } from '../api/market.ts'
import type { BookFile } from '../store/book-file.ts'

/** The book's market on its valuation date. */
export interface MarketState {
  settings: BookSettings
  assets: AssetView[]
  correlations: Correlation[]
}

export function marketState(book: BookFile): MarketState {
  const { settings } = book
  const assets = book.assets.all().map((asset) => ({
    ...asset,
    span: book.assets.span(asset.id),
    spot: asset.spotOverride
      ? { value: asset.spotOverride, date: null }
      : book.assets.lastClose(asset.id, settings.valuationDate),
  }))
  return { settings, assets, correlations: book.assets.correlations() }
}
