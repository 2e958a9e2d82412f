// Decides which of the book's accounts each line belongs to. A broker names one account in several ways, or not at all.
import { warning } from '../../../../src-engine/base/warnings.ts'
import { Ambiguity } from '../../ambiguity.ts'
import { firmOf } from '../../statements/brokers.ts'
import { recordOf, signedUnits, type Entry } from '../../trades/entry.ts'
import type { Booking } from './booking.ts'
import { unitsOn } from './account-ledger.ts'
import { dealDate } from '../../trades/records.ts'

/** The book's name for an account as the file names it. */
export type AccountOf = (written?: string) => string | undefined

const MASKED = /(?:\.{3}|…|X{3,4}-?|\*+)(\d{3,})$/
/** Fidelity can put an account's name before its number, and tastytrade's file names are in lower case. */
const numberOf = (account: string) => (/\S*\d{6}\S*$/.exec(account)?.[0] ?? account).toLowerCase()
const digitsOf = (account: string) => MASKED.exec(account)?.[1] ?? /(\d{3,})[A-Z]*$/.exec(account)?.[1]

/** "Individual ...123" can be XXXX-4123 or 55554123, but two full numbers that differ are different accounts. */
function mayBeSame(a: string, b: string): boolean {
  const [x, y] = [digitsOf(a), digitsOf(b)]
  return (
    numberOf(a) === numberOf(b) ||
    Boolean(x && y && [a, b].some((one) => MASKED.test(one)) && (x.endsWith(y) || y.endsWith(x)))
  )
}

const whichAccount = (accounts: string[]) =>
  new Ambiguity('account', accounts, 'The file does not name its account, and the book has several that it could be.')

/** The accounts that have an open position in a line's instrument. */
function holdersOf({ ledger, drafts }: Booking, entry: Entry): (string | undefined)[] {
  const draft = drafts.of(entry)
  const holders = [...ledger.holdersOf(ledger.identify(draft)?.instrument ?? '').values()]
  return holders.filter((holding) => unitsOn(holding, dealDate(draft)) !== 0).map(({ account }) => account)
}

/** A broker's file with no account takes that of the broker's earlier files, or else the broker's name. */
function brokersAccounts(booking: Booking, broker: string, named: string[]): AccountOf {
  const own = [...booking.ledger.records].filter(({ origin }) => firmOf(origin?.broker) === firmOf(broker))
  const accepted = booking.book.imports.reconciled().filter((one) => firmOf(one.broker) === firmOf(broker))
  const known = [...new Set([...own, ...accepted].flatMap(({ account }) => account ?? []))]
  if (named.length === 1 && known.length === 1 && firmOf(known[0]) === firmOf(broker) && named[0] !== known[0]) {
    booking.move(own, named[0])
    booking.renamed = { from: known[0], to: named[0] }
    booking.warnings.push(
      warning(
        'account-named',
        `The lines from ${broker} that had no account are moved to ${named[0]}, which this file names.`,
      ),
    )
  }
  return (written) => {
    if (booking.renamed) return booking.renamed.to
    const same = written ? known.filter((one) => mayBeSame(one, written)) : known
    if (written)
      return same.length === 1 && named.filter((one) => mayBeSame(one, same[0])).length === 1 ? same[0] : written
    if (same.length > 1) throw whichAccount(same)
    return same[0] ?? broker
  }
}

/** Positions from no known broker, and with no account, are those of the account that holds some of them. */
function accountHolding(booking: Booking, positions: Entry[]): string | undefined {
  const holders = new Set(positions.flatMap((entry) => holdersOf(booking, entry)))
  if (holders.has(undefined) || holders.size === 0) return undefined
  if (holders.size > 1) throw whichAccount([...holders] as string[])
  const [account] = holders
  booking.warnings.push(
    warning('account-assumed', `The file names no account, so it is taken for ${account}, which holds its positions.`),
  )
  return account
}

/** A fill with no account joins the only account that holds its option. One with an account brings along the option that it closes, if that has none. */
function joinHolder(booking: Booking, entry: Entry, cache: Map<string, (string | undefined)[]>): void {
  const record = recordOf(entry)
  const draft = booking.drafts.of(entry)
  const instrument = booking.ledger.identify(draft)?.instrument ?? ''
  const holders = booking.ledger.holdersOf(instrument)
  if (holders.size === 0 || holders.has(record.account)) return
  const open = cache.get(instrument) ?? cache.set(instrument, holdersOf(booking, entry)).get(instrument)!
  if (open.length !== 1) return
  if (!record.account) {
    record.account = open[0]
    booking.note(entry, 'account-assumed', `Lines with no account join the position in ${open[0]}`)
  } else if (
    !open[0] &&
    'trade' in entry &&
    unitsOn(holders.get(undefined), dealDate(draft)) * signedUnits(entry) < 0
  ) {
    booking.move(holders.get(undefined)!.records, record.account)
    booking.note(
      entry,
      'account-named',
      `Options that had no account are moved to ${record.account}, where they are closed`,
    )
  }
}

/** Gives each of a broker's lines its account. */
export function assignAccounts(booking: Booking, entries: Entry[], positions: Entry[]): AccountOf {
  const { broker, closing, unmodelled } = booking.file
  const lines = [...entries.filter(({ isBrokers }) => isBrokers), ...positions]
  const written = [...lines.map(recordOf), ...unmodelled].map(({ account }) => account).concat(closing?.accounts ?? [])
  const named = [...new Set(written)].filter((account) => account !== undefined)
  const unnamed = broker
    ? undefined
    : accountHolding(
        booking,
        positions.filter((entry) => !recordOf(entry).account),
      )
  const resolve: AccountOf = broker ? brokersAccounts(booking, broker, named) : (account) => account ?? unnamed
  const resolved = new Map<string | undefined, string | undefined>()
  const accountOf: AccountOf = (account) =>
    (resolved.has(account) ? resolved : resolved.set(account, resolve(account))).get(account)

  const holders = new Map<string, (string | undefined)[]>()
  const inBook = new Set(booking.ledger.holdings.map(({ account }) => account))
  for (const entry of lines) {
    const record = recordOf(entry)
    record.account = accountOf(record.account)
    const hasOthers = inBook.size > (inBook.has(record.account) ? 1 : 0)
    if (hasOthers && record.origin!.event !== 'position') joinHolder(booking, entry, holders)
  }
  return accountOf
}
