import { InputError, parseInput } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { Input, Output } from '../api/index.ts'
import { saveTrade } from '../book/ticket.ts'
import { tradeSchema } from '../domain/trade.ts'
import type { BookFile } from '../store/book-file.ts'

/** Books all the orders or none, on the valuation date: options as trades, and the asset itself as a hedge. */
export function bookOrders(book: BookFile, { assetId, orders, note }: Input<'listed.book'>): Output<'listed.book'> {
  const { valuationDate } = book.settings
  book.assets.get(assetId)
  const booked: Output<'listed.book'> = { tradeIds: [], hedgeIds: [] }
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
        terms: { kind: 'european', right, strike },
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
