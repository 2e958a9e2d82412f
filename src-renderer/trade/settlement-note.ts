import { exchangeQuote } from '../../src-main/display/format.ts'
import type { BookMarket } from '../../src-main/domain/asset.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import { isUnstated, statedSettlement } from '../shared/settlement.ts'

/** How a trade is paid. It is empty for one that pays cash on the close, in the currency of its assets and the book. */
export function settlementNote(market: BookMarket, trade: TradeView): string {
  const { currency, bookCurrency, exchangeRate, listing } = trade
  const { settlement } = statedSettlement(market, trade.booked)
  const how = {
    foreign: currency === bookCurrency ? '' : `It pays in ${currency}.`,
    quanto: `It is a quanto, paid in ${currency} at a fixed rate of 1.`,
    composite: `It is a composite: its levels and its payments are in ${currency}.`,
  }
  const rate =
    currency !== bookCurrency && exchangeRate && trade.state !== 'ended'
      ? `Position amounts are in ${bookCurrency}, at ${exchangeQuote(exchangeRate)} for 1 ${currency}.`
      : ''
  const listed = listing
    ? `${listing.root ? `Listed as ${listing.root}, it` : 'It'} settles ${listing.delivery === 'physical' ? 'by delivery' : 'in cash'}, on the ${listing.settlesOn}.`
    : ''
  return [isUnstated(market, trade.booked) ? `It pays in ${currency}.` : how[settlement], rate, listed]
    .filter(Boolean)
    .join(' ')
}
