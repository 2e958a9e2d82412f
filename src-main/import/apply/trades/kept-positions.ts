// An accepted statement of positions already counts the fills before it. If those arrive later, they explain it and do not add to it.
import { sum } from '../../../../src-engine/numerics/arrays.ts'
import { groupBy } from '../../../../src-engine/numerics/collections.ts'
import { toFigures } from '../../../../src-engine/numerics/rounding.ts'
import type { Reconciled } from '../../../store/imports.ts'
import { adjustmentOf, expiryOf, settlementsUpTo, withDeliveries } from './adjustments.ts'
import type { Booking } from './booking.ts'
import { averageOn, type Holding, type Movement } from './account-ledger.ts'
import { dealDate, dealt, priceOf, rounded, unitsOf, type Stored } from '../../trades/records.ts'

/** Signed units of the ledger, and what they cost. The cost is NaN if some were booked at the day's close. */
interface Taken {
  units: number
  cost: number
}

/** What is left of an adjustment costs what the whole did, less the deals that explain the rest, so that the statement's average holds. */
function priceOfRest(adjustment: Stored, left: number, cost: number): number | null {
  const [units, price] = [unitsOf(adjustment), priceOf(adjustment)]
  const implied = (units * (price ?? NaN) - cost) / left
  return Math.abs(left) < Math.abs(units) && implied > 0 ? toFigures(implied, 10) : price
}

/** Takes back some of a holding on a statement's date, from that statement's own adjustment where there is one. */
function offset(booking: Booking, holding: Holding, { units, cost }: Taken, { date, broker }: Reconciled): void {
  const { ledger } = booking
  const records = ledger.open(holding.instrument, holding.account).records
  const adjustment = records.find((one) => one.origin?.event === 'position' && dealDate(one) === date)
  const factor = adjustment ? ledger.identify(adjustment)!.factor : 1
  const left = adjustment ? rounded(unitsOf(adjustment) - units / factor) : 0
  const isNamed = adjustment && records.some((one) => 'terms' in one && one.closes === adjustment.id)
  if (adjustment && left === 0 && !isNamed) booking.delete(adjustment)
  else if (adjustment && left * unitsOf(adjustment) > 0)
    booking.save(dealt(adjustment, left, priceOfRest(adjustment, left, cost), date), adjustment)
  else {
    const price = adjustment ? priceOf(adjustment) : (averageOn(holding, date) ?? holding.movements.at(-1)!.price)
    const current = { ...holding, records }
    booking.save({
      ...adjustmentOf(ledger, current, -units, price && price / factor, date),
      origin: { event: 'position', broker },
    })
  }
}

/** Call this before booking dealings of these dates, and its `restore` after them. */
export function keepAcceptedPositions(booking: Booking, dates: string[], areDealings = true): { restore(): void } {
  const first = dates.reduce((a, b) => (a < b ? a : b), '9999')
  // A statement with no date was given the valuation date, which says nothing of that day's fills.
  const covers = ({ date, isDated }: Reconciled, day: string) => day < date || (day === date && isDated && areDealings)
  const statements = booking.book.imports
    .reconciled()
    .filter((one) => one.isListed && covers(one, first))
    .sort((a, b) => a.date.localeCompare(b.date))
  if (statements.length === 0) return { restore() {} }
  const snapshot = () =>
    withDeliveries(booking.ledger, settlementsUpTo(booking.book, booking.ledger, statements.at(-1)!.date))
  const before = snapshot()

  function restore(): void {
    const { renamed } = booking
    const byAccount = groupBy(statements, ({ account }) => (renamed && account === renamed.from ? renamed.to : account))
    for (const [key, holding] of snapshot()) {
      const taken = { units: 0, cost: 0 }
      for (const statement of byAccount.get(holding.account) ?? []) {
        if ((expiryOf(booking.ledger, holding) ?? '9999') <= statement.date) break
        const [is, was] = [holding, before.get(key)].map(
          (one) => one?.movements.filter(({ date }) => covers(statement, date)) ?? [],
        )
        const change = (of: (movement: Movement) => number) => sum(is.map(of)) - sum(was.map(of))
        const total = {
          units: change(({ units }) => units),
          cost: change(({ units, price }) => units * (price ?? NaN)),
        }
        const units = rounded(total.units - taken.units)
        if (units === 0) continue
        offset(booking, holding, { units, cost: total.cost - taken.cost }, statement)
        Object.assign(taken, total)
        booking.findings.note(
          'counted-in-positions',
          `The statement of positions of ${statement.date} already counts what was dealt up to then, so these holdings stay as it gave them`,
          booking.describe(holding),
        )
      }
    }
  }
  return { restore }
}
