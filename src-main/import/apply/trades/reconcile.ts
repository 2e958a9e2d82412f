// Sets a statement's positions beside the book's: those it lists, then those that only the book holds.
import { warningIf } from '../../../../src-engine/base/warnings.ts'
import type { ReconciledPosition } from '../../../domain/import.ts'
import type { Reconciled } from '../../../store/imports.ts'
import type { Entry } from '../../trades/entry.ts'
import type { Steps } from '../tally.ts'
import { unitsOn, type Holding } from './account-ledger.ts'
import type { AccountOf } from './accounts.ts'
import { closingOf, expiryOf, keyOf, settlementsUpTo, withDeliveries } from './adjustments.ts'
import type { Booking } from './booking.ts'
import { isOption, positionOrigin, reconcileHolding } from './breaks.ts'
import { keepAcceptedPositions } from './kept-positions.ts'
import { dealDate, type Stored } from '../../trades/records.ts'
import { statedPositions, statementDate, type Stated } from './stated-positions.ts'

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

/** If the book settled this expired option later, it would add shares that the statement has already counted. */
function closeUnsettled(booking: Booking, holding: Holding): void {
  const expiry = expiryOf(booking.ledger, holding)!
  booking.add({
    ...closingOf(booking.ledger, holding, -unitsOn(holding, expiry), 0, expiry),
    origin: positionOrigin(booking),
  })
  booking.findings.note(
    'expired-unsettled',
    'The book has no closes to settle these expired options, so they are closed at 0, and any shares come from the statement',
    booking.describe(holding),
  )
}

/** The test of whether a statement would have listed a holding, were it in one of the statement's accounts. */
function listable({ file, ledger }: Booking, stated: Stated[], date: string): (holding: Holding) => boolean {
  // A day's shares and options can be on two sheets of a workbook, and neither closes what the other listed.
  const kinds = new Set(stated.map(({ draft }) => 'terms' in draft))
  const isOnOtherSheet = (holding: Holding) =>
    file.reading.sheet !== undefined && kinds.size === 1 && !kinds.has(isOption(holding))
  return (holding) =>
    unitsOn(holding, date) !== 0 &&
    (expiryOf(ledger, holding) ?? '9999') > date &&
    !isOnOtherSheet(holding) &&
    ledger.asset(parseInt(holding.instrument)).kind !== 'currency'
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
  const stated = statedPositions(booking, positions, date)
  adoptUnassigned(booking, stated)
  const accepted = keepAcceptedPositions(booking, [date], false)

  const listed = new Set(stated.map(keyOf))
  // A file that may hold fills says nothing of the positions that it omits.
  const isOmitted = (holding: Holding) => !isUnclear && !listed.has(keyOf(holding))
  const settlements = settlementsUpTo(book, booking.ledger, date)
  for (const holding of settlements.unsettled)
    if (isOmitted(holding) && accounts.includes(holding.account)) closeUnsettled(booking, holding)

  const holdings = withDeliveries(booking.ledger, settlements)
  const rows: ReconciledPosition[] = []
  for (const one of stated) {
    const { instrument, account } = one
    const holding = holdings.get(keyOf(one)) ?? { instrument, account, records: [], movements: [] }
    yield void rows.push(reconcileHolding(booking, holding, dealDate(one.draft), one))
  }
  const isListable = listable(booking, stated, date)
  for (const holding of holdings.values()) {
    if (!isOmitted(holding) || !isListable(holding)) continue
    const isCovered =
      accounts.includes(holding.account) && (holding.account || holding.records.some((one) => isImported(booking, one)))
    if (isCovered) rows.push(reconcileHolding(booking, holding, date))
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
