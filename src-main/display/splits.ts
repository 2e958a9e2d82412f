import type { BookMarket } from '../domain/asset.ts'
import { splitName } from '../domain/splits.ts'
import { titleOf } from '../domain/trade-names.ts'
import type { TradeView } from '../domain/book-view.ts'
import type { TradeDraft } from '../domain/trade.ts'
import { plain, price } from './format.ts'

/** The splits of a trade's assets after its trade date, each as "XYZ’s 4-for-1 split of 2025-01-14". */
export function splitsSince(
  { assets, settings }: BookMarket,
  trade: Pick<TradeDraft, 'underlyings' | 'tradeDate' | 'expiry' | 'exercisedOn'>,
): string[] {
  const [last] = [settings.valuationDate, trade.exercisedOn ?? trade.expiry].sort()
  return assets
    .filter(({ id }) => trade.underlyings.some(({ assetId }) => assetId === id))
    .flatMap(({ name, splits }) =>
      splits
        .filter(({ exDate }) => exDate > trade.tradeDate && exDate <= last)
        .map(({ exDate, ratio }) => `${name}’s ${splitName(ratio)} split of ${exDate}`),
    )
}

const restatedPart = ({ terms, underlyings, quantity }: Pick<TradeDraft, 'terms' | 'underlyings' | 'quantity'>) =>
  JSON.stringify([terms, underlyings, quantity])

/** Says why a trade's terms differ from those booked, and what those were. It is empty if they do not differ. */
export function adjustmentNote(market: BookMarket, trade: TradeView): string {
  const { booked, assetNames } = trade
  const isNetted = trade.fills > 1 || booked.closes !== undefined
  if (restatedPart(isNetted ? { ...trade, quantity: booked.quantity } : trade) === restatedPart(booked)) return ''
  const cause = splitsSince(market, trade).join(' and ') || `the deliverable of ${booked.listing?.root ?? 'its root'}`
  const initial = booked.underlyings.flatMap(({ initialLevel }) => (initialLevel ? [plain(initialLevel)] : []))
  const asBooked =
    initial.length > 0
      ? `with initial levels of ${initial.join(' / ')}`
      : `as ${plain(booked.quantity)} units of ${titleOf(booked.terms, assetNames)}, at ${price(booked.tradedPrice)}`
  return `Adjusted for ${cause}. ${trade.fills > 1 ? `Its fill ${booked.id}` : 'It'} was booked ${asBooked}.`
}
