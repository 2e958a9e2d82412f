// Books the row that takes units out of a position.
import { InputError } from '../../src-engine/base/input.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { plain } from '../display/format.ts'
import { addQuantities } from '../domain/average-cost.ts'
import type { ClosingRequest } from '../domain/closing.ts'
import { contractOf, isPlainOption, type TradeDraft } from '../domain/trade.ts'
import { plannedTrade } from '../runs/live-trade.ts'
import { rowsNettedWith, type NettedRows } from '../runs/netting.ts'
import { planContract } from '../runs/plan-contract.ts'
import { planRun } from '../runs/plan.ts'
import type { BookFile } from '../store/book-file.ts'

/**
 * The row that reduces a position on a date, by default to nothing. Throws an `InputError` if it would reverse the
 * position, then or at any later fill.
 */
export function reducingRow(
  { first, fills }: NettedRows,
  { date, price, quantity }: { date: string; price: number; quantity?: number },
): { row: TradeDraft; isWhole: boolean } {
  const earlier = fills.filter(({ row }) => row.tradeDate <= date)
  if (earlier.length === 0) throw InputError.at('date', `must not be before the trade date, ${fills[0].row.tradeDate}`)
  const held = earlier.reduce((total, fill) => addQuantities(total, fill.quantity), 0)
  if (held === 0) throw new InputError(`Trade ${first.id} has nothing open on ${date}.`)
  const [sign, open] = [Math.sign(held), Math.abs(held)]
  const left = addQuantities(open, -(quantity ?? open))
  if (left < 0) throw InputError.at('quantity', `must be at most the ${plain(open)} units of trade ${first.id}`)

  let later = left
  for (const fill of fills.slice(earlier.length)) {
    later = addQuantities(later, sign * fill.quantity)
    if (later < 0)
      throw new InputError(
        `Trade ${fill.row.id} of ${fill.row.tradeDate} has since closed some of those units, so this would reverse the position. Lower the quantity, or delete that trade first.`,
      )
  }

  const openings = earlier.filter((fill) => fill.row === fill.basis && fill.quantity * sign > 0)
  const { basis, units } = openings.find(({ row }) => row === first) ?? openings.at(-1) ?? earlier[0]
  const row: TradeDraft = {
    ...contractOf(basis),
    side: sign > 0 ? 'seller' : 'buyer',
    quantity: toFigures((quantity ?? open) / units, 15),
    tradedPrice: toFigures(price * units, 15),
    tradeDate: date,
    closes: basis.id,
    account: basis.account,
    counterparty: basis.counterparty,
    note: '',
  }
  return { row, isWhole: left === 0 }
}

/** Closes a position in part or whole, and returns the id of the closing row. */
export const closeTrade = (book: BookFile, request: ClosingRequest): number =>
  book.transaction(() => {
    const { id, price, quantity, fees, date = book.settings.valuationDate } = request
    const plan = planRun(book)
    const { booked } = plannedTrade(book, id, plan)
    const { valuationDate } = plan.market.settings
    if (booked.exercisedOn)
      throw new InputError(`Trade ${id} was exercised or called on ${booked.exercisedOn}, so it cannot be closed.`)
    if (booked.closes) throw new InputError(`Trade ${id} is itself the closing of trade ${booked.closes}.`)
    if (date > valuationDate) throw InputError.at('date', `must not be after the valuation date, ${valuationDate}`)
    if (date > booked.expiry) throw InputError.at('date', `must not be after the expiry, ${booked.expiry}`)
    if (price < 0 && isPlainOption(booked.terms.kind)) throw InputError.at('price', 'cannot be negative for an option')
    const { outcome } = planContract(book, plan.market, booked)
    if (outcome.status === 'ended' && date > outcome.ended.date)
      throw InputError.at('date', `must not be after ${outcome.ended.date}, when trade ${id} ${outcome.ended.how}`)

    const { row, isWhole } = reducingRow(rowsNettedWith(book, plan.market, id), { date, price, quantity })
    return book.trades.save({ ...row, fees }, undefined, `Closed ${isWhole ? '' : 'part of '}trade ${id}`)
  })
