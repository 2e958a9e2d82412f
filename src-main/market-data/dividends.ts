// Chooses the dividends that pricing uses.
import type { BookAsset } from '../domain/asset.ts'
import type { DividendsInForce } from '../domain/dividends.ts'
import { splitFactor } from '../domain/splits.ts'
import type { BookFile } from '../store/book-file.ts'

export function dividendsInForce(book: BookFile, asset: BookAsset, date: string): DividendsInForce {
  const factor = splitFactor(book.splits.of(asset.id), asset.dividendsSetOn ?? date, date)
  const cash = asset.cashDividends
    .filter(({ exDate }) => exDate > date)
    .map(({ exDate, amount }) => ({ exDate, amount: amount / factor }))
  const source =
    cash.length > 0
      ? 'entered'
      : asset.dividendYield
        ? 'yield'
        : asset.simulated || asset.kind !== 'spot'
          ? 'none'
          : 'missing'
  return { source, yield: asset.dividendYield, cash, basis: '' }
}
