// The closing positions of a statement: which of their lines count, and whether they belong with its fills.
import { groupsOf } from '../../../src-engine/numerics/collections.ts'
import type { SkippedLine } from '../../domain/import.ts'
import { dateOf, recordOf, signedUnits, type Entry } from '../trades/entry.ts'

/** The same text for the lines of one instrument in one account. */
export const instrumentKey = (entry: Entry): string =>
  JSON.stringify([
    recordOf(entry).account,
    entry.assets[0].replace(/^\//, ''),
    ...('trade' in entry ? [entry.trade.terms.right, entry.trade.terms.strike, entry.trade.expiry] : []),
  ])

/**
 * A file that lists a position on several dates is a history, and only its last day counts. If none comes twice, the dates
 * may instead be those on which the positions were opened, which `areOpeningDates` says.
 */
export function lastDayOf(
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
export function contradictingFill(fills: Entry[], positions: Entry[], asOf: string): Entry | undefined {
  const closing = new Map(groupsOf(positions, instrumentKey).map((lots) => [instrumentKey(lots[0]), lots]))
  const momentOf = (entry: Entry) => `${dateOf(entry)} ${recordOf(entry).origin?.time ?? ''}`
  const net = (entries: Entry[]) => entries.reduce((total, entry) => total + signedUnits(entry), 0)
  for (const own of groupsOf(fills, instrumentKey)) {
    const first = own.reduce((earliest, entry) => (momentOf(entry) < momentOf(earliest) ? entry : earliest))
    const isPlain = own.every((entry) => recordOf(entry).origin?.event === 'fill')
    const mayHaveExpired = 'trade' in first ? first.trade.expiry <= asOf : Boolean(first.future)
    const opening = net(closing.get(instrumentKey(first)) ?? []) - net(own)
    if (isPlain && !mayHaveExpired && first.effect === 'open' && opening * signedUnits(first) < -1e-9) return first
  }
  return undefined
}
