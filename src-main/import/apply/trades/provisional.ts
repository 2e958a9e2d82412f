// Rows that stand in for a fill until the broker reports it: a closing booked by hand, and shares assumed from an assignment.
import { groupBy } from '../../../../src-engine/numerics/collections.ts'
import { daysBetween } from '../../../domain/dates.ts'
import { isSettlementEvent } from '../../../domain/dealings.ts'
import { unitsOn } from './account-ledger.ts'
import type { Booking } from './booking.ts'
import { dealDate, dealt, priceOf, rounded, unitsOf, type Stored } from '../../trades/records.ts'

/** A broker can report a deal this many calendar days from the day on which the book has it. */
export const REPORTING_DAYS = 5

const isProvisional = (row: Stored) =>
  'terms' in row ? row.closes && !row.origin && !row.exercisedOn : isSettlementEvent(row.origin?.event)

/** Takes the units of new fills off the provisional rows that they report. */
export function replaceProvisional(booking: Booking, added: { line: number; record: Stored }[]): void {
  const { ledger } = booking
  const rows = [...ledger.records].filter((row) => isProvisional(row) && !booking.matched.has(row))
  if (rows.length === 0) return
  const keyOf = (record: Stored) => `${record.account} ${ledger.identify(record)?.instrument}`
  const inLedger = (record: Stored) => unitsOf(record) * ledger.identify(record)!.factor
  const fills = groupBy(
    added.map((one) => ({ ...one, left: inLedger(one.record) })),
    ({ record }) => keyOf(record),
  )

  for (const row of rows.filter((one) => fills.has(keyOf(one)))) {
    const isReversed = unitsOn(ledger.holdingOf(row), '9999') * unitsOf(row) > 0
    let left = inLedger(row)
    for (const fill of fills.get(keyOf(row))!) {
      const days = Math.abs(daysBetween(dealDate(row), dealDate(fill.record)))
      // A closing on another day is the same one only if both together would reverse the position.
      const isSame = 'terms' in row ? days === 0 || isReversed : priceOf(fill.record) === priceOf(row)
      if (days > REPORTING_DAYS || !isSame || fill.left * left <= 0) continue
      const taken = Math.sign(left) * Math.min(Math.abs(left), Math.abs(fill.left))
      ;[left, fill.left] = [rounded(left - taken), rounded(fill.left - taken)]
      booking.note(
        fill,
        'provisional-replaced',
        'These fills replace a closing that was booked by hand, or shares that were assumed from an assignment',
      )
    }
    if (left === 0) booking.delete(row)
    else if (left !== inLedger(row))
      booking.save(dealt(row, left / ledger.identify(row)!.factor, priceOf(row), dealDate(row)), row)
  }
}
