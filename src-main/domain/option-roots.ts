// What a listed option's root says about its contract.
import type { BookAsset } from './asset.ts'
import { isIndexName } from './listed-contracts.ts'
import type { Listing } from './trade.ts'

type Underlying = Pick<BookAsset, 'name'> & Partial<Pick<BookAsset, 'kind' | 'future'>>

/** The roots whose monthly options settle on the opening. Their weeklies have roots of their own, such as SPXW. */
const MONTHLY_AT_OPEN = new Set(['SPX', 'NDX', 'RUT', 'DJX'])
const ALWAYS_AT_OPEN = new Set(['VIX', 'VIXW'])

/** The third Friday, the Thursday before it for a holiday, or the Saturday after it, which was the expiry until 2015. */
function isMonthlyExpiry(expiry: string): boolean {
  const day = new Date(expiry).getUTCDay()
  const friday = Number(expiry.slice(8)) + 5 - day
  return day >= 4 && friday >= 15 && friday <= 21
}

/** Some files give the index as every option's root, so an SPX option on a weekly date is taken for an SPXW. */
export function settlesOnOpening(root: string, expiry: string): boolean {
  const symbol = root.toUpperCase()
  return ALWAYS_AT_OPEN.has(symbol) || (MONTHLY_AT_OPEN.has(symbol) && isMonthlyExpiry(expiry))
}

/** A digit after the symbol, as in XYZ1, marks a contract whose deliverable was adjusted. On a future it numbers the week. */
export const isAdjustedRoot = (root: string, underlying?: Underlying): boolean =>
  /^[A-Z.]+[1-9]$/i.test(root) && underlying?.kind !== 'future' && root.toUpperCase() !== underlying?.name.toUpperCase()

/** How a standard listed option settles: an index or a currency in cash, and a share or a future by delivery. */
export function standardListing(underlying: Underlying, root: string, expiry: string): Listing {
  const inCash = underlying.kind === 'currency' || [root, underlying.name].some(isIndexName)
  return {
    ...(root && { root }),
    settlesOn: settlesOnOpening(root, expiry) ? 'open' : 'close',
    delivery: inCash ? 'cash' : 'physical',
    ...(underlying.future && { multiplier: underlying.future.multiplier }),
  }
}
