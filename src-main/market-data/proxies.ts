// The model, the correlations and the past prices of an asset that borrows another's model.
import { definitionOf, hasConstantVolatility, type Model } from '../../src-engine/models/index.ts'
import { conditionedModel, correlationLookup, type AssetView, type Correlation, type History } from '../domain/asset.ts'
import { lendingFault, proxyInForce, returnScale, type Borrowing } from '../domain/proxy.ts'
import type { BookFile } from '../store/book-file.ts'

/** A model with a long-run volatility of `vol`, and today's in the same proportion to it as before. */
function atVolatility(model: Model, vol: number): Model {
  const scale = vol / model.vol
  // A constant volatility takes the product of the two scales.
  const scales = { longRun: scale, today: hasConstantVolatility(model) ? 1 : scale }
  return { ...definitionOf(model).scaleVolatility(model, scales), vol }
}

/** Gives each borrower its lender's model in today's state, at the stated volatility. */
export function withProxyModels(assets: AssetView[], stored: Correlation[]): AssetView[] {
  return assets.map((asset) => {
    const proxy = proxyInForce(asset, stored)
    const lender = assets.find(({ id }) => id === proxy?.assetId)
    if (!proxy || !lender || lendingFault(lender)) return asset
    const model = atVolatility(conditionedModel(lender)!, proxy.vol)
    return { ...asset, proxy, model, conditions: null, stepsPerYear: lender.stepsPerYear, borrowsModel: true }
  })
}

/**
 * Adds the borrowers' correlations that are not stored. A borrower's noise is ρ times its lender's, plus √(1 − ρ²) times
 * a noise of its own, so its correlation with any other asset is ρ times the lender's. A matrix that is built from
 * independent noises in this way is positive definite whenever that of the other assets is.
 */
export function withProxyCorrelations(assets: AssetView[], stored: Correlation[]): Correlation[] {
  if (!assets.some(({ proxy }) => proxy)) return stored
  const [all, between] = [[...stored], correlationLookup(stored)]
  const loadingOf = ({ id, proxy }: AssetView) => proxy ?? { assetId: id, correlation: 1 }
  const modelled = assets.filter(({ model }) => model)
  for (const [i, borrower] of modelled.entries()) {
    if (!borrower.proxy) continue
    for (const [j, other] of modelled.entries()) {
      if ((other.proxy && j <= i) || between(borrower.id, other.id)) continue
      const [a, b] = [loadingOf(borrower), loadingOf(other)]
      const lent = a.assetId === b.assetId ? 1 : between(a.assetId, b.assetId)?.noise
      if (lent === undefined) continue
      const noise = a.correlation * b.correlation * lent
      all.push({ assetIds: [borrower.id, other.id], noise, measured: null, proxied: true })
    }
  }
  return all
}

/**
 * The history that stands in for a borrower's, with a last close of 1. Each log return is the lender's times the ratio
 * of their volatilities, and the other way round if their correlation is negative. The correlation does not shrink it:
 * a hedged option loses by the size of a move, and a move of ρ times that would leave out the borrower's own noise.
 */
export function proxyHistory(book: BookFile, borrowing: Borrowing, from?: string, to?: string): History {
  const { dates, closes } = book.assets.history(borrowing.lender.id, from, to)
  const [last = 1, power] = [closes.findLast((close) => close > 0), returnScale(borrowing)]
  return { dates, closes: closes.map((close) => (close > 0 ? (close / last) ** power : close)) }
}

/**
 * Returns a function that estimates a borrower's close on a day from `from` to the valuation date. It goes back along
 * the lender's scaled returns from the next price that is known: one of its `own` closes, or else its spot. Where the
 * lender has no closes, the price stays as it is.
 */
export function closeEstimator(
  book: BookFile,
  borrowing: Borrowing,
  own: History,
  spot: { value: number; date: string },
  from: string,
): (date: string) => number {
  const start = book.assets.lastClose(borrowing.lender.id, from)?.date ?? from
  const { dates, closes } = proxyHistory(book, borrowing, start, spot.date)
  const levelOn = (date: string) =>
    closes.findLast((close, i) => dates[i] <= date && close > 0) ?? closes.find((close) => close > 0) ?? 1
  return (date) => {
    const next = own.dates.findIndex((one) => one >= date)
    const known = next < 0 ? spot : { value: own.closes[next], date: own.dates[next] }
    return (known.value * levelOn(date)) / levelOn(known.date)
  }
}
