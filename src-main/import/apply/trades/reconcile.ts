// Sets a statement's positions beside the book's, and books a row for each difference.
import { warningIf } from '../../../../src-engine/base/warnings.ts'
import { sum } from '../../../../src-engine/numerics/arrays.ts'
import { groupsOf } from '../../../../src-engine/numerics/collections.ts'
import { toFigures } from '../../../../src-engine/numerics/rounding.ts'
import { addWeekdays } from '../../../domain/dates.ts'
import type { ReconciledPosition } from '../../../domain/import.ts'
import type { Reconciled } from '../../../store/imports.ts'
import type { Entry } from '../../trades/entry.ts'
import type { Steps } from '../tally.ts'
import type { AccountOf } from './accounts.ts'
import { adjustmentOf, closingOf, expiryOf, keyOf, settlementsUpTo, withDeliveries } from './adjustments.ts'
import type { Booking } from './booking.ts'
import { keepAcceptedPositions } from './kept-positions.ts'
import { averageOn, unitsOn, type Holding } from './account-ledger.ts'
import { dealDate, dealt, priceOf, rounded, unitsOf, type Draft, type Stored } from './records.ts'

/** One instrument in one account, over all its lots. Units and prices are the ledger's. */
interface Stated {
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

/** A broker's cost counts fees, and tax lots rather than an average, so it rarely equals the book's. */
const COST_TOLERANCE = 0.05

/** A file with no date is taken for today's, unless it holds an option that had expired by then. */
export function statementDate({ file, book }: Booking, positions: Entry[]): string {
  const { valuationDate } = book.settings
  const firstExpiry = positions.reduce(
    (first, entry) => ('trade' in entry && entry.trade.expiry < first ? entry.trade.expiry : first),
    valuationDate,
  )
  return file.closing?.asOf ?? (firstExpiry < valuationDate ? addWeekdays(firstExpiry, -1) : valuationDate)
}

function statedPositions({ drafts, ledger }: Booking, positions: Entry[], date: string): Stated[] {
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

/** Release 0.1.0 kept no origin, and gave an imported line its symbol as its reference. Other rows were booked by hand. */
const isImported = ({ ledger }: Booking, record: Stored) =>
  Boolean(record.origin) ||
  ('terms' in record ? !record.listing : record.reference!.split(' ')[0] === ledger.asset(record.assetId).name)

/** Rows with no account join the statement's, where that brings the book nearer to it. */
function adoptUnassigned(booking: Booking, stated: Stated[]): void {
  for (const { instrument, account, units, draft, entry } of stated) {
    const holders = booking.ledger.holdersOf(instrument)
    const [own, unassigned] = [account, undefined].map((one) => unitsOn(holders.get(one), dealDate(draft)))
    if (!account || Math.abs(own + unassigned - units) >= Math.abs(own - units)) continue
    booking.move(holders.get(undefined)!.records, account)
    booking.note(
      entry,
      'account-named',
      `Positions that had no account are moved to ${account}, whose statement lists them`,
    )
  }
}

export function* reconcile(
  booking: Booking,
  positions: Entry[],
  accountOf: AccountOf,
): Steps<{ rows: ReconciledPosition[]; reconciled: Reconciled[] }> {
  const { file, book, findings } = booking
  if (!file.closing) return { rows: [], reconciled: [] }
  const { broker, closing, isUnclear } = file
  const date = statementDate(booking, positions)
  const accounts = [...new Set(closing.accounts.map(accountOf))]
  const origin = { event: 'position' as const, ...(broker && { broker }) }
  const stated = statedPositions(booking, positions, date)
  adoptUnassigned(booking, stated)
  const accepted = keepAcceptedPositions(booking, [date], false)

  const settlements = settlementsUpTo(book, booking.ledger, date)
  const listed = new Set(stated.map(keyOf))
  // If the book settled these later, it would add shares that the statement has already counted.
  for (const holding of isUnclear
    ? []
    : settlements.unsettled.filter((one) => accounts.includes(one.account) && !listed.has(keyOf(one)))) {
    const expiry = expiryOf(booking.ledger, holding)!
    booking.add({ ...closingOf(booking.ledger, holding, -unitsOn(holding, expiry), 0, expiry), origin })
    findings.note(
      'expired-unsettled',
      'The book has no closes to settle these expired options, so they are closed at 0, and any shares come from the statement',
      booking.describe(holding),
    )
  }

  const holdings = withDeliveries(booking.ledger, settlements)
  const rows: ReconciledPosition[] = []
  function compare(holding: Holding, on: string, line?: Stated): void {
    const { ledger } = booking
    const [held, units] = [unitsOn(holding, on), line?.units ?? 0]
    const difference = rounded(units - held)
    const isOption = holding.instrument.includes(' ')
    const hasClose = !isOption && book.assets.lastClose(Number(holding.instrument), on) !== null
    const price = difference === 0 ? null : priceFor(holding, held, on, hasClose, line)
    const factor =
      line?.factor ??
      (isOption
        ? 1
        : ledger.identify({ assetId: Number(holding.instrument), date: on, quantity: 1, price, note: '' })!.factor)
    for (const record of holding.records) booking.matched.add(record)
    rows.push({
      status: difference === 0 ? 'agrees' : held === 0 ? 'new' : units === 0 ? 'gone' : 'differs',
      account: holding.account ?? null,
      description: booking.describe(holding, line?.draft),
      line: line?.entry.line ?? null,
      inBook: rounded(held / factor),
      inStatement: rounded(units / factor),
      price: price && toFigures(price * factor, 10),
    })
    if (
      difference === 0 &&
      line?.cost &&
      Math.abs((averageOn(holding, on) ?? line.cost) / line.cost - 1) > COST_TOLERANCE
    )
      findings.note(
        'cost-differs',
        'These agree in quantity, but the statement’s average cost differs by over 5% from the book’s, which is kept',
        rows.at(-1)!.description,
      )
    if (difference === 0) return void booking.tallyOf(line!.draft).effect.unchanged++
    const draft = {
      ...adjustmentOf(ledger, holding, difference, price && toFigures(price, 10), on, line?.draft),
      origin,
    }
    if (line && held === 0) booking.drafts.check(line.entry, draft, true)
    if (Math.abs(units) < Math.abs(held))
      findings.note(
        'closing-price-unknown',
        'A statement of positions does not give the price at which these were reduced, so their realized P&L is an estimate. Import the fills to correct it',
        rows.at(-1)!.description,
      )
    const { description, inBook, inStatement } = rows.at(-1)!
    booking.tallyOf(draft).count(description, held === 0 ? undefined : `quantity ${inBook}`, `quantity ${inStatement}`)
    booking.add(draft, { isCounted: false })
  }

  for (const line of stated) {
    const { instrument, account } = line
    yield compare(
      holdings.get(keyOf(line)) ?? { instrument, account, records: [], movements: [] },
      dealDate(line.draft),
      line,
    )
  }
  // A day's shares and options can be on two sheets of a workbook, and neither closes what the other listed.
  const kinds = new Set(stated.map(({ draft }) => 'terms' in draft))
  const isOtherPart = ({ instrument }: Holding) =>
    file.reading.sheet !== undefined && kinds.size === 1 && !kinds.has(instrument.includes(' '))
  for (const holding of isUnclear ? [] : holdings.values()) {
    const isOpen = unitsOn(holding, date) !== 0 && (expiryOf(booking.ledger, holding) ?? '9999') > date
    if (
      listed.has(keyOf(holding)) ||
      !isOpen ||
      isOtherPart(holding) ||
      booking.ledger.asset(parseInt(holding.instrument)).kind === 'currency'
    )
      continue
    const isCovered =
      accounts.includes(holding.account) && (holding.account || holding.records.some((one) => isImported(booking, one)))
    if (isCovered) compare(holding, date)
    else if (!holding.account)
      findings.note(
        'not-reconciled',
        'These positions have no account and are not in the statement, so they stay as they are',
        booking.describe(holding),
      )
  }
  accepted.restore()

  booking.warnings.push(
    ...warningIf(
      !closing.asOf,
      'undated-positions',
      `The file gives no date, so its positions are taken to stand on ${date}.`,
    ),
    ...warningIf(
      isUnclear,
      'statement-assumed',
      'The file does not say whether it lists fills or positions. Each line is taken for a whole position, and the book’s other positions stay. Read it as positions to close those, or as fills to add its lines.',
    ),
  )
  const unmodelledIn = (account?: string) =>
    file.unmodelled
      .filter((one) => one.isPosition && accountOf(one.account) === account)
      .map(({ name, description, kind, quantity }) => ({
        name,
        description,
        kind,
        quantity,
        ...(account && { account }),
      }))
  const reconciled = accounts.map((account) => ({
    account,
    broker,
    date,
    isDated: Boolean(closing.asOf),
    isListed: !isUnclear,
    unmodelled: unmodelledIn(account),
  }))
  return { rows, reconciled }
}
