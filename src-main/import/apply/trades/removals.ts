// Expiries, assignments and exercises. Each closes its option at 0, and the shares that it delivers are a fill at the strike.
import { daysBetween } from '../../../domain/dates.ts'
import { isExerciseRow, isSettlementEvent } from '../../../domain/dealings.ts'
import { isAdjustedRoot } from '../../../domain/option-roots.ts'
import type { Trade, TradeDraft } from '../../../domain/trade.ts'
import { dateOf, recordOf, type Entry, type TradeEntry } from '../../trades/entry.ts'
import type { Steps } from '../tally.ts'
import type { Booking } from './booking.ts'
import { unitsOn } from './account-ledger.ts'
import { assetIdOf, dealDate, dealt, priceOf } from './records.ts'

export const isRemoval = (entry: Entry): entry is TradeEntry =>
  Boolean(entry.isBrokers) && isSettlementEvent(recordOf(entry).origin!.event)

/** A broker can post the shares this many calendar days after the option. */
const DELIVERY_DAYS = 5

/** Books the shares of an assignment or an exercise, if the file and the book lack them. `closed` is the option's signed units. */
function deliver(booking: Booking, entry: TradeEntry, option: TradeDraft, closed: number): void {
  const { terms, tradeDate: date, account, origin, listing } = option
  const [assetId, strike] = [assetIdOf(option), Number(terms.strike)]
  const units = terms.right === 'call' ? closed : -closed
  const shares = {
    assetId,
    date,
    quantity: units,
    price: strike,
    note: '',
    account,
    origin: { event: origin!.event, broker: origin!.broker },
  }
  const isListed = booking.ledger
    .holdingOf(shares)
    ?.records.some(
      (one) =>
        one.origin?.event === 'fill' &&
        priceOf(one) === strike &&
        Math.abs(daysBetween(date, dealDate(one))) <= DELIVERY_DAYS,
    )
  if (isListed) return
  if (isAdjustedRoot(listing!.root!, booking.ledger.asset(assetId)))
    return booking.note(
      entry,
      'delivery-unknown',
      'The file does not list what these adjusted options delivered, so book that by hand',
    )
  booking.add(shares)
  booking.note(
    entry,
    'delivery-added',
    'The file does not list the shares that these options delivered, so they are booked at the strike',
  )
}

/** An exercise that was recorded by hand gives way to the broker's line for it, as both would deliver the shares. */
function dropRecorded(booking: Booking, entry: TradeEntry, draft: TradeDraft): void {
  const recorded = booking.ledger
    .holdingOf(draft)
    ?.records.find(
      (one): one is Trade =>
        'terms' in one &&
        one.quantity === draft.quantity &&
        Math.abs(daysBetween(one.exercisedOn ?? '', draft.tradeDate)) <= DELIVERY_DAYS,
    )
  if (!recorded) return
  if (isExerciseRow(recorded)) booking.delete(recorded)
  else booking.save({ ...recorded, exercisedOn: undefined }, recorded)
  booking.note(entry, 'exercise-replaced', 'These lines replace exercises that were recorded by hand')
}

export function* bookRemovals(booking: Booking, entries: TradeEntry[]): Steps {
  for (const entry of entries.toSorted((a, b) => dateOf(a).localeCompare(dateOf(b)))) {
    const draft = booking.drafts.trade(entry)
    const { event } = draft.origin!
    const date = event === 'expiry' ? draft.expiry : draft.tradeDate
    const isInCash = draft.listing!.delivery === 'cash'
    if (event !== 'expiry' && !isInCash) dropRecorded(booking, entry, draft)
    const holding = booking.ledger.holdingOf(draft)
    const booked = holding?.records.find(
      (one) =>
        one.origin?.event === event &&
        dealDate(one) === date &&
        one.quantity === draft.quantity &&
        !booking.matched.has(one),
    )
    const open = unitsOn(holding, date) / booking.ledger.identify(draft)!.factor
    if (isInCash && event !== 'expiry' && draft.tradedPrice === 0) {
      booking.skipped.push({
        line: entry.line,
        reason: `An ${event} in cash with no amount; the book settles it on its underlying’s price`,
      })
    } else if (booked) {
      booking.matched.add(booked)
      booking.tallies.trades.effect.unchanged++
    } else if (open === 0 || (event === 'assignment' && open > 0) || (event === 'exercise' && open < 0)) {
      booking.skipUnheld(entry)
    } else {
      const closed = Math.sign(open) * Math.min(Math.abs(open), draft.quantity)
      if (draft.quantity > Math.abs(open))
        booking.note(
          entry,
          'removal-exceeds',
          'These lines remove more options than the book holds, and close only what it does',
        )
      booking.matched.add(booking.add(dealt(draft, -closed, isInCash ? draft.tradedPrice : 0, date)))
      if (!isInCash && event !== 'expiry') deliver(booking, entry, draft, closed)
    }
    yield
  }
}
