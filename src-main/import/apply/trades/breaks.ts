// Compares one holding with what a statement says of it, and books the difference.
import { toFigures } from '../../../../src-engine/numerics/rounding.ts'
import type { ReconciledPosition } from '../../../domain/import.ts'
import { averageOn, unitsOn, type Holding, type Ledger } from './account-ledger.ts'
import { adjustmentOf } from './adjustments.ts'
import type { Booking } from './booking.ts'
import { rounded, type Draft } from '../../trades/records.ts'
import type { Stated } from './stated-positions.ts'

/** A broker's cost counts fees, and tax lots rather than an average, so it rarely equals the book's. */
const COST_TOLERANCE = 0.05

export const isOption = ({ instrument }: Holding): boolean => instrument.includes(' ')

/** The origin of a row that comes from a statement of positions, and not from a fill. */
export const positionOrigin = ({ file: { broker } }: Booking): Draft['origin'] => ({
  event: 'position',
  ...(broker && { broker }),
})

/**
 * The price of a difference. An increase is priced so that the average becomes the statement's. The price of a reduction is
 * not known, so it is the market's if the statement gives that; otherwise it is the day's close if `atClose`, and else the average.
 */
function priceFor(holding: Holding, held: number, date: string, atClose: boolean, stated?: Stated): number | null {
  const { units = 0, cost = null, mark = null } = stated ?? {}
  const average = averageOn(holding, date)
  if (held * units <= 0 && units !== 0) return cost
  if (Math.abs(units) < Math.abs(held)) return mark ?? (atClose ? null : average)
  const implied = cost === null || average === null ? NaN : (units * cost - held * average) / (units - held)
  return implied > 0 ? implied : (mark ?? cost)
}

/** The ledger's units in one unit held on a date. They differ for shares that have split. */
const factorOn = (ledger: Ledger, holding: Holding, date: string): number =>
  isOption(holding) ? 1 : ledger.shareFactor(Number(holding.instrument), date)

const costDiffers = (holding: Holding, date: string, cost: number | null): boolean =>
  Boolean(cost && Math.abs((averageOn(holding, date) ?? cost) / cost - 1) > COST_TOLERANCE)

/** Moves a holding to the statement's quantity on a date, or to none if the statement does not list it. */
export function reconcileHolding(
  booking: Booking,
  holding: Holding,
  date: string,
  stated?: Stated,
): ReconciledPosition {
  const { book, ledger, findings } = booking
  const [held, units] = [unitsOn(holding, date), stated?.units ?? 0]
  const difference = rounded(units - held)
  const hasClose = !isOption(holding) && book.assets.lastClose(Number(holding.instrument), date) !== null
  const price = difference === 0 ? null : priceFor(holding, held, date, hasClose, stated)
  const factor = stated?.factor ?? factorOn(ledger, holding, date)
  const description = booking.describe(holding, stated?.draft)
  const row: ReconciledPosition = {
    status: difference === 0 ? 'agrees' : held === 0 ? 'new' : units === 0 ? 'gone' : 'differs',
    account: holding.account ?? null,
    description,
    line: stated?.entry.line ?? null,
    inBook: rounded(held / factor),
    inStatement: rounded(units / factor),
    price: price && toFigures(price * factor, 10),
  }
  for (const record of holding.records) booking.matched.add(record)

  if (difference === 0) {
    if (costDiffers(holding, date, stated!.cost))
      findings.note(
        'cost-differs',
        'These agree in quantity, but the statement’s average cost differs by over 5% from the book’s, which is kept',
        description,
      )
    booking.tallyOf(stated!.draft).effect.unchanged++
    return row
  }

  const draft = {
    ...adjustmentOf(ledger, holding, difference, price && toFigures(price, 10), date, stated?.draft),
    origin: positionOrigin(booking),
  }
  if (stated && held === 0) booking.drafts.check(stated.entry, draft, true)
  if (Math.abs(units) < Math.abs(held))
    findings.note(
      'closing-price-unknown',
      'A statement of positions does not give the price at which these were reduced, so their realized P&L is an estimate. Import the fills to correct it',
      description,
    )
  booking
    .tallyOf(draft)
    .count(description, held === 0 ? undefined : `quantity ${row.inBook}`, `quantity ${row.inStatement}`)
  booking.add(draft, { isCounted: false })
  return row
}
