// The date and the time of day in a statement's cell.

/** "20250113;100500", "2025-01-13, 10:05:00 EST", "1/13/25 10:05 AM" and "2025-01-13T10:05:00-0600". */
const CLOCK =
  /(?:T|[;,]\s*|\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([AP])\.?M\.?)?\s*(?:Z|[A-Z]{2,4})?(?:[+-]\d\d(?::?\d\d)?)?$/i
const COMPACT_CLOCK = /(?:(?<=^[\w/-]{8,11})[;, ] ?|(?<=^20\d{6}))(\d\d)(\d\d)(\d\d)(?: [A-Z]{2,4})?$/
const WITH_ZONE = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/

export interface Moment {
  /** The cell without its time. */
  day: string
  /** As HH:MM:SS. */
  time?: string
}

/** Splits a cell at its time of day. Of "01/21/2025 as of 01/17/2025", the second date is the one that counts. */
export function splitTime(cell: string): Moment {
  const text = cell.length > 60 ? '' : cell.replace(/^.* as of /i, '')
  const found = CLOCK.exec(text) ?? COMPACT_CLOCK.exec(text)
  if (!found) return { day: text || cell }
  const [, hours, minutes, seconds = '00', half] = found
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  return { day: text.slice(0, found.index), time: `${String(hour).padStart(2, '0')}:${minutes}:${seconds}` }
}

/** A time in a column of its own, such as "10:05:00" or "100500". */
export const readTime = (cell: string): string | undefined => splitTime(`20000101 ${cell}`).time

let newYork: Intl.DateTimeFormat | undefined

/** Moves a timestamp that has a zone to New York, so that a fill has the same date wherever its file was downloaded. */
export function inNewYork(cell: string): string {
  const instant = WITH_ZONE.test(cell) ? Date.parse(cell.replace(/([+-]\d\d)(\d\d)$/, '$1:$2')) : NaN
  newYork ??= new Intl.DateTimeFormat('sv', { timeZone: 'America/New_York', dateStyle: 'short', timeStyle: 'medium' })
  return Number.isNaN(instant) ? cell : newYork.format(instant)
}
