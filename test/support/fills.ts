// A desk that books fills in listed options.
import { listPositions } from '../../src-main/analyses/positions/list.ts'
import { desk, put } from './desk.ts'

export const EXPIRY = '2025-03-21'
export const listed = (root, more = {}) => ({ root, settlesOn: 'close', delivery: 'physical', ...more })

export async function fillsDesk(valuationDate, settings = {}) {
  const made = await desk(valuationDate, { paths: 2000, ...settings })
  return {
    ...made,
    /** By default in the XYZ 100 put. `quantity` is negative for a sale. */
    fill: (assetId, tradeDate, quantity, tradedPrice, { terms = put(100), expiry = EXPIRY, ...fields } = {}) =>
      made.trade(assetId, terms, expiry, {
        ...{ side: quantity > 0 ? 'buyer' : 'seller', quantity: Math.abs(quantity), tradedPrice, tradeDate },
        listing: listed('XYZ'),
        ...fields,
      }),
    positions: (flags = {}) => listPositions(made.book, flags),
  }
}
