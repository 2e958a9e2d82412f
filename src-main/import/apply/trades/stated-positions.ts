// A statement's positions in the ledger's units, and the date on which they stand.
import { sum } from '../../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../../src-engine/numerics/collections.ts'
import { addWeekdays } from '../../../domain/dates.ts'
import type { Entry } from '../../trades/entry.ts'
import { keyOf } from './adjustments.ts'
import type { Booking } from './booking.ts'
import { dealt, priceOf, rounded, unitsOf, type Draft } from '../../trades/records.ts'

/** One instrument in one account, over all its lots. Units and prices are the ledger's. */
export interface Stated {
  entry: Entry
  draft: Draft
  instrument: string
  account?: string
  /** The ledger's units in one of the statement's. */
  factor: number
  units: number
  cost: number | null
  mark: number | null
}

/** A file with no date is taken for today's, unless it holds an option that had expired by then. */
export function statementDate({ file, book }: Booking, positions: Entry[]): string {
  const { valuationDate } = book.settings
  const firstExpiry = positions.reduce(
    (first, entry) => ('trade' in entry && entry.trade.expiry < first ? entry.trade.expiry : first),
    valuationDate,
  )
  return file.closing?.asOf ?? (firstExpiry < valuationDate ? addWeekdays(firstExpiry, -1) : valuationDate)
}

export function statedPositions({ drafts, ledger }: Booking, positions: Entry[], date: string): Stated[] {
  const lots = positions.map((entry) => {
    const written = drafts.of(entry)
    const draft = dealt(
      written,
      unitsOf(written),
      priceOf(written),
      'terms' in written && written.expiry < date ? written.expiry : date,
    )
    return { entry, draft, account: draft.account, ...ledger.identify(draft)! }
  })
  return groupsOf(lots, keyOf).map((own) => {
    const [{ entry, factor }] = own
    const units = rounded(sum(own.map(({ draft }) => unitsOf(draft))))
    const cost = sum(own.map(({ draft }) => unitsOf(draft) * (priceOf(draft) ?? NaN))) / units
    const mark = entry.mark === undefined ? null : entry.mark / factor
    return { ...own[0], units: units * factor, cost: Number.isFinite(cost) ? cost / factor : null, mark }
  })
}
