// An asset with no model of its own can borrow another's, scaled to a stated volatility. The lender is its proxy.
import { isResampled } from '../../src-engine/models/filtered-historical.ts'
import { correlationBetween, type AssetView, type BookAsset, type Correlation, type Proxy } from './asset.ts'

/**
 * The correlation that a borrower is given with its lender unless another is stated. The lender then explains half of
 * its variance, so that the two fall together and yet a long position in one does not hedge a short one in the other.
 */
export const DEFAULT_PROXY_CORRELATION = 0.7

/** Why an asset cannot lend its model, as a clause, or undefined if it can. */
export function lendingFault(lender: (BookAsset & { borrowsModel?: boolean }) | undefined): string | undefined {
  if (!lender) return 'the lender is no longer in the book'
  if (lender.kind === 'currency') return `${lender.name} is an exchange rate`
  if (!lender.model || lender.borrowsModel) return `${lender.name} has no model of its own`
  if (isResampled(lender.model))
    return `${lender.name} is under filtered historical simulation, whose draws cannot be given a correlation`
  return undefined
}

/** Why an asset's proxy gives it no model, as a sentence, or undefined if it has no proxy or the proxy works. */
export function proxyFault(assets: AssetView[], { name, proxy, model }: AssetView): string | undefined {
  if (!proxy || model) return undefined
  return `${name} cannot borrow a model, because ${lendingFault(assets.find(({ id }) => id === proxy.assetId))}.`
}

/** An asset's proxy. A correlation with the lender that was set by hand since takes the place of the stated one. */
export function proxyInForce({ id, proxy }: Pick<BookAsset, 'id' | 'proxy'>, stored: Correlation[]): Proxy | null {
  return proxy && { ...proxy, correlation: correlationBetween(stored, id, proxy.assetId)?.noise ?? proxy.correlation }
}

export interface Borrowing extends Omit<Proxy, 'assetId'> {
  lender: AssetView
  /** The borrower's volatility over the lender's, today and in the long run. */
  scale: number
}

/** A borrower's past log returns are its lender's times this: the ratio of their volatilities, reversed if their correlation is negative. */
export const returnScale = ({ scale, correlation }: Pick<Borrowing, 'scale' | 'correlation'>): number =>
  correlation < 0 ? -scale : scale

/** The terms on which an asset borrows its model, if it does. A future on a borrower has its underlying's. */
export function borrowingOf(assets: AssetView[], asset: AssetView): Borrowing | undefined {
  if (!asset.borrowsModel) return undefined
  const proxy = asset.proxy ?? assets.find(({ id }) => id === asset.future?.underlyingId)?.proxy
  const lender = assets.find(({ id }) => id === proxy?.assetId)
  if (!proxy || !lender?.model) return undefined
  return { lender, vol: proxy.vol, correlation: proxy.correlation, scale: proxy.vol / lender.model.vol }
}

/** The asset whose own model this one uses: its lender, a future's underlying, or itself. */
export function modelOwnerOf(assets: AssetView[], asset: AssetView): AssetView {
  if (!asset.borrowsModel) return asset
  return borrowingOf(assets, asset)?.lender ?? assets.find(({ id }) => id === asset.future!.underlyingId)!
}
