// The closing positions of a statement: which of their lines count, and whether they belong with its fills.
import { InputError } from '../../../src-engine/base/input.ts'
import { warning } from '../../../src-engine/base/warnings.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { groupBy, groupsOf } from '../../../src-engine/numerics/collections.ts'
import type { Reading, SkippedLine } from '../../domain/import.ts'
import { plain } from '../cells/headings.ts'
import { dateOf, recordOf, signedUnits, type Entry } from '../trades/entry.ts'
import type { Lines } from './line.ts'
import type { StatementFile } from './section.ts'
import { cellOf, type Table } from './tables.ts'

/** What some accounts held at the end of a statement. An account with no positions held nothing. */
export interface Closing {
  positions: Entry[]
  accounts: (string | undefined)[]
  asOf?: string
}

/** The same text for the lines of one instrument in one account. */
export const instrumentKey = (entry: Entry): string =>
  JSON.stringify([
    recordOf(entry).account,
    entry.assets[0].replace(/^\//, '').toUpperCase(),
    ...('trade' in entry ? [entry.trade.terms.right, entry.trade.terms.strike, entry.trade.expiry] : []),
  ])

/**
 * A file that lists a position on several dates is a history, and only its last day counts. If none comes twice, the dates
 * may instead be those on which the positions were opened, which `areOpeningDates` says.
 */
function lastDayOf(
  positions: Entry[],
  areOpeningDates: boolean,
): { kept: Entry[]; skipped: SkippedLine[]; asOf?: string } {
  const dates = [...new Set(positions.flatMap(({ asOf }) => asOf ?? []))].sort()
  const isHistory = groupsOf(positions, instrumentKey).some((lots) => lots.some(({ asOf }) => asOf !== lots[0].asOf))
  if (areOpeningDates || (dates.length > 1 && !isHistory)) return { kept: positions, skipped: [] }
  const last = dates.at(-1)
  const isEarlier = ({ asOf }: Entry) => asOf !== undefined && asOf !== last
  const skipped = positions
    .filter(isEarlier)
    .map(({ line }) => ({ line, reason: `A position before the file’s last day, ${last}` }))
  return { kept: positions.filter((entry) => !isEarlier(entry)), skipped, asOf: last }
}

/**
 * A fill that cannot have led to the closing positions, if there is one. Those positions less the fills give each opening
 * position, and a first fill that opens a position cannot be against it.
 */
function contradictingFill(fills: Entry[], positions: Entry[], asOf: string): Entry | undefined {
  const closing = groupBy(positions, instrumentKey)
  const momentOf = (entry: Entry) => `${dateOf(entry)} ${recordOf(entry).origin?.time ?? ''}`
  const net = (entries: Entry[]) => sum(entries.map(signedUnits))
  for (const own of groupsOf(fills, instrumentKey)) {
    const first = own.reduce((earliest, entry) => (momentOf(entry) < momentOf(earliest) ? entry : earliest))
    const isPlain = own.every((entry) => recordOf(entry).origin?.event === 'fill')
    const mayHaveExpired = 'trade' in first ? first.trade.expiry <= asOf : Boolean(first.future)
    const opening = net(closing.get(instrumentKey(first)) ?? []) - net(own)
    if (isPlain && !mayHaveExpired && first.effect === 'open' && opening * signedUnits(first) < -1e-9) return first
  }
  return undefined
}

export const isPosition = (entry: Entry) => Boolean(entry.isBrokers) && recordOf(entry).origin!.event === 'position'

/** The file's closing positions, unless its fills show that they were taken at another time. */
export function closingOf(
  tables: Table[],
  all: Entry[],
  file: StatementFile,
  reading: Reading,
  lines: Lines,
): Closing | undefined {
  const listed = tables.filter(({ role }) => role === 'positions')
  const positions = all.filter(isPosition)
  if (listed.length === 0 || (positions.length === 0 && all.length > 0 && !file.broker)) return undefined
  if (!file.isTitled && tables.every((table) => table.role === 'positions' && table.lines.length === 0))
    throw new InputError(
      'The file has the headings of positions, but no lines. It would close every position of its account.',
    )
  const areOpeningDates = listed.every(
    ({ map }) => !map.reportDate && /open|acquir|trade|deal/.test(plain(map.tradeDate ?? '')),
  )
  const { kept, skipped, asOf } = lastDayOf(positions, areOpeningDates)
  const lastFill = lines.entries.reduce((last, entry) => (dateOf(entry) > last ? dateOf(entry) : last), '')
  // An evening's fills in futures are dated after the last day that the statement names.
  const date = reading.date ?? ([asOf ?? file.asOf ?? '', lastFill].sort()[1] || undefined)
  const contradicting = contradictingFill(lines.entries, kept, date ?? '')
  const isConsolidated =
    listed.every(({ map }) => !map.account) &&
    new Set(lines.entries.map((entry) => recordOf(entry).account)).size >
      new Set(listed.map(({ account }) => account)).size
  if (contradicting || isConsolidated) {
    const cause = contradicting
      ? `cannot follow from its fill on line ${contradicting.line}`
      : 'are added up over several accounts'
    lines.warnings.push(
      warning(
        'positions-left-out',
        `The statement’s positions ${cause}, so only its fills are booked. To take the positions instead, read it as positions.`,
      ),
    )
    for (const { line } of positions)
      lines.skipped.push({ line, reason: `A position; the statement’s positions ${cause}` })
    lines.unmodelled = lines.unmodelled.filter((one) => !one.isPosition)
    return undefined
  }
  lines.skipped = lines.skipped.concat(skipped)
  const named = [...kept.map(recordOf), ...lines.unmodelled.filter((one) => one.isPosition)].map(
    ({ account }) => account,
  )
  // An account that holds only cash has no entries, and has lost all its positions.
  const empty = listed
    .flatMap((table) =>
      table.map.account
        ? table.lines.map(
            (line) =>
              cellOf(table, line, 'quantity') + cellOf(table, line, 'marketValue') && cellOf(table, line, 'account'),
          )
        : table.account,
    )
    .filter(Boolean)
  const accounts = [...new Set([...named, ...empty])]
  return { positions: kept, accounts: accounts.length > 0 ? accounts : [undefined], asOf: date }
}
