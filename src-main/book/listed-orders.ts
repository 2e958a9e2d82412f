import { InputError, parseInput } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { OptionQuote } from '../../src-engine/volatility/quote.ts'
import type { BookAsset } from '../domain/asset.ts'
import type { BookedOrders, ListedOrders } from '../domain/listed-orders.ts'
import { isAdjustedRoot, standardListing } from '../domain/option-roots.ts'
import { splitFactor } from '../domain/splits.ts'
import { tradeSchema, type TradeDraft } from '../domain/trade.ts'
import { styleOfOptions } from '../market-data/chains.ts'
import type { BookFile } from '../store/book-file.ts'
import { saveTrade, saveTrades } from './ticket.ts'

/** The terms and the listing of a standard listed option. It is American unless its asset or its root says otherwise. */
export function listedContract(
  asset: BookAsset,
  { root, expiry, right, strike }: Pick<OptionQuote, 'root' | 'expiry' | 'right' | 'strike'>,
): Pick<TradeDraft, 'terms' | 'listing'> {
  if (isAdjustedRoot(root, asset))
    throw new InputError(`${root} is an adjusted contract, and cannot be booked as a standard one. Use the ticket.`)
  return {
    terms: { kind: styleOfOptions(asset, [root]), right, strike },
    listing: standardListing(asset, root, expiry),
  }
}

/** Books every order or none, on the valuation date. Options become trades, and orders in the asset itself become hedges. */
export function bookOrders(book: BookFile, { assetId, orders, note, quotedOn }: ListedOrders): BookedOrders {
  const { valuationDate } = book.settings
  const asset = book.assets.get(assetId)
  if (quotedOn && splitFactor(book.splits.of(assetId), quotedOn, valuationDate) !== 1) {
    throw new InputError(
      `${asset.name} split between the chain of ${quotedOn} and the valuation date, ${valuationDate}, so nothing was booked. Use a chain from after the split.`,
    )
  }
  const booked: BookedOrders = { tradeIds: [], hedgeIds: [] }
  book.transaction(() => {
    for (const { option, price, ...order } of orders) {
      const units = toFigures(order.units, 6)
      if (!option) {
        booked.hedgeIds.push(book.hedges.save({ assetId, date: valuationDate, quantity: units, price, note }))
        continue
      }
      const { root, expiry, type: right, strike } = option
      if (expiry <= valuationDate) {
        throw new InputError(
          `The ${strike} ${right} of ${expiry} has expired by the valuation date, ${valuationDate}, so nothing was booked. Use a newer chain, or move the valuation date.`,
        )
      }
      const trade = parseInput(tradeSchema, {
        ...listedContract(asset, { root, expiry, right, strike }),
        underlyings: [{ assetId }],
        expiry,
        hedgeEverySteps: 1,
        side: units > 0 ? 'buyer' : 'seller',
        quantity: Math.abs(units),
        tradedPrice: price,
        tradeDate: valuationDate,
        counterparty: `Listed ${root}`,
        note,
      })
      booked.tradeIds.push(saveTrade(book, trade))
    }
  })
  return booked
}

interface HedgeLeg extends Pick<
  TradeDraft,
  'terms' | 'expiry' | 'hedgeEverySteps' | 'hedging' | 'note' | 'currency' | 'listing'
> {
  assetId: number
  /** Negative to sell. */
  units: number
  price: number
}

/** The trade that would book one leg of an overlay or a static hedge. */
export const tradeForLeg = ({ assetId, units, price, ...contract }: HedgeLeg, tradeDate: string): TradeDraft => ({
  ...contract,
  underlyings: [{ assetId }],
  side: units > 0 ? 'buyer' : 'seller',
  quantity: toFigures(Math.abs(units), 7),
  tradedPrice: toFigures(price, 7),
  tradeDate,
  counterparty: '',
})

/** Validates the trades of a hedge, books all or none, and returns their numbers. */
export const bookLegs = (book: BookFile, trades: TradeDraft[]): number[] =>
  saveTrades(
    book,
    trades.map((trade) => parseInput(tradeSchema, trade)),
  )
