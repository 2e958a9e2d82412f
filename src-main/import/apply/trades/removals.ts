// Expiries, assignments and exercises. Each closes its option at 0, and the shares that it delivers are a fill at the strike.
import { sum } from '../../../../src-engine/numerics/arrays.ts'
import { groupBy, groupsOf, nearest } from '../../../../src-engine/numerics/collections.ts'
import { daysBetween } from '../../../domain/dates.ts'
import { isExerciseRow, isSettlementEvent } from '../../../domain/dealings.ts'
import { isAdjustedRoot } from '../../../domain/option-roots.ts'
import type { Trade, TradeDraft } from '../../../domain/trade.ts'
import { dateOf, recordOf, type Entry, type TradeEntry } from '../../trades/entry.ts'
import type { Steps } from '../tally.ts'
import { EARLIER_FILE, type Booking } from './booking.ts'
import { unitsOn } from './account-ledger.ts'
import { closingOf } from './adjustments.ts'
import { REPORTING_DAYS } from './provisional.ts'
import { assetIdOf, dealDate, dealt, priceOf, type Draft } from '../../trades/records.ts'

export const isRemoval = (entry: Entry): entry is TradeEntry =>
  Boolean(entry.isBrokers) && isSettlementEvent(recordOf(entry).origin!.event)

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
        Math.abs(daysBetween(date, dealDate(one))) <= REPORTING_DAYS,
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
        Math.abs(daysBetween(one.exercisedOn ?? '', draft.tradeDate)) <= REPORTING_DAYS,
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
      if (entry.line !== EARLIER_FILE) booking.tallies.trades.effect.unchanged++
    } else if (open === 0 || (event === 'assignment' && open > 0) || (event === 'exercise' && open < 0)) {
      booking.skipUnheld(entry, event === 'expiry' ? undefined : draft)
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

/**
 * Closes the options whose shares a file lists without their assignment, since the book would deliver them again. Shares at
 * the strike count as delivered if their line says so, or if they are dated just after the expiry.
 */
export function inferRemovals(booking: Booking, fills: Entry[]): void {
  const { ledger } = booking
  const options = ledger.holdings.filter(
    ({ records: [first] }) => first && 'terms' in first && first.listing?.delivery === 'physical',
  )
  const keyOf = (record: Draft, level: unknown) => `${record.account} ${assetIdOf(record)} ${level}`
  const byStrike = groupBy(options, ({ records: [first] }) => keyOf(first, (first as Trade).terms.strike))
  const shares = fills.flatMap((entry) => ('hedge' in entry ? { entry, draft: booking.drafts.hedge(entry) } : []))
  const atStrikes = shares.filter(({ draft }) => byStrike.has(keyOf(draft, draft.price)))

  for (const lines of groupsOf(
    atStrikes,
    ({ draft }) => `${keyOf(draft, draft.price)} ${draft.date} ${draft.quantity > 0}`,
  )) {
    const [{ entry, draft }] = lines
    const holdings = byStrike.get(keyOf(draft, draft.price))!
    const isNear = (date: string) => Math.abs(daysBetween(date, draft.date)) <= REPORTING_DAYS
    const removed = holdings.flatMap(({ records }) =>
      records.filter(
        (one) => one.origin?.event !== 'expiry' && isSettlementEvent(one.origin?.event) && isNear(dealDate(one)),
      ),
    )
    const unexplained =
      Math.abs(sum(lines.map((one) => one.draft.quantity))) - sum(removed.map(({ quantity }) => quantity))
    const delivering = holdings.filter((holding) => {
      const { expiry, terms } = holding.records[0] as Trade
      const isDue = entry.isDelivered ? expiry >= draft.date || isNear(expiry) : expiry < draft.date && isNear(expiry)
      return isDue && unitsOn(holding, draft.date) * draft.quantity * (terms.right === 'call' ? 1 : -1) > 0
    })
    if (unexplained <= 0 || delivering.length === 0) continue
    const holding = nearest(delivering, ({ records }) => Date.parse((records[0] as Trade).expiry))
    const [open, { expiry }] = [unitsOn(holding, draft.date), holding.records[0] as Trade]
    const row = closingOf(
      ledger,
      holding,
      -Math.sign(open) * Math.min(Math.abs(open), unexplained),
      0,
      [expiry, draft.date].sort()[0],
    )
    booking.add({ ...row, origin: { event: open < 0 ? 'assignment' : 'exercise', broker: draft.origin!.broker } })
    booking.note(
      entry,
      'removal-inferred',
      'These shares are at the strike of an option that the file does not remove, so it is closed as assigned or exercised',
    )
  }
}
