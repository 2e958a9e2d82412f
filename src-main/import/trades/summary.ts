import type { TradeLine } from '../../domain/import.ts'
import { unitsSold } from '../../domain/position.ts'
import { isRainbow, titleOf } from '../../domain/trade-names.ts'
import { describeTerms } from '../../domain/trade.ts'
import { recordOf, UNDATED, type Entry } from './entry.ts'

export function summariseEntry(entry: Entry): TradeLine {
  const { line, assets: underlyings, currency = null, future, unsized } = entry
  const { account, fees, origin } = recordOf(entry)
  const common = {
    ...{ line, underlyings, currency },
    ...(future && unsized && { inContracts: true as const }),
    ...(account && { account }),
    ...(fees && { fees }),
    ...(origin && origin.event !== 'fill' && origin.event !== 'position' && { event: origin.event }),
  }
  const dated = (date: string) => (date === UNDATED ? (entry.asOf ?? null) : date)
  if ('hedge' in entry) {
    const { quantity, price, date } = entry.hedge
    const description = future ? 'Future' : 'Hedge'
    return {
      ...common,
      description,
      quantity,
      price,
      expiry: future?.expiry ?? null,
      right: null,
      strike: null,
      tradeDate: dated(date),
      settles: null,
    }
  }
  const { terms, tradedPrice: price, expiry, tradeDate, listing } = entry.trade
  const title = isRainbow(terms) ? titleOf(terms, underlyings) : describeTerms(terms)
  return {
    ...common,
    description: terms.settlement && terms.settlement !== 'foreign' ? `${title}, ${terms.settlement}` : title,
    quantity: -unitsSold(entry.trade),
    price,
    expiry,
    right: (terms.right as string | undefined) ?? null,
    strike: (terms.strike as number | undefined) ?? null,
    tradeDate: dated(tradeDate),
    settles: listing ? `${listing.delivery}, on the ${listing.settlesOn}` : null,
  }
}
