// Adds the fills that the book does not have yet. A fill is known by its contents, and told from a like one by its id or time.
import { sum } from '../../../../src-engine/numerics/arrays.ts'
import { groupBy, groupsOf } from '../../../../src-engine/numerics/collections.ts'
import { toFigures } from '../../../../src-engine/numerics/rounding.ts'
import { plain } from '../../../display/format.ts'
import { addDays } from '../../../domain/dates.ts'
import { Ambiguity } from '../../ambiguity.ts'
import { firmOf, listsLatestFirst } from '../../statements/brokers.ts'
import { dateOf, signedUnits, UNDATED, type Entry } from '../../trades/entry.ts'
import type { Steps } from '../tally.ts'
import { quantitiesDealt } from './booked-trade.ts'
import type { Booking } from './booking.ts'
import { unitsOn } from './account-ledger.ts'
import { replaceProvisional } from './provisional.ts'
import { dealDate, dealt, priceOf, unitsOf, type Draft, type Stored } from '../../trades/records.ts'

/** A line or a stored record, with what identifies it. */
interface Fill<Record extends Draft = Draft> {
  record: Record
  instrument: string
  units: number
  /** The broker's id for the execution. An order's number is shared by its fills, so it is not one. */
  id?: string
}

type Line = Fill & { entry: Entry }

const executionId = ({ origin }: Draft) => (origin?.fillId?.startsWith('order ') ? undefined : origin?.fillId)

/** The date and the time on the broker's clock, which are the same in every statement that lists the fill. */
function clockOf(record: Draft): { day: string; time?: string } {
  const [day, time] = [dealDate(record), record.origin?.time]
  if (!time || time < '24') return { day, time }
  return { day: addDays(day, 1), time: `${Number(time.slice(0, 2)) - 24}${time.slice(2)}`.padStart(8, '0') }
}

/** Two fills of equal contents are one unless something that both state differs. Brokers' clocks and ids are their own. */
function mayBeSame({ record: a, id }: Fill, { record: b, id: otherId }: Fill): boolean {
  const agree = (x?: string, y?: string) => !x || !y || x === y
  if (!agree(a.account, b.account) || !agree(firmOf(a.origin?.broker), firmOf(b.origin?.broker))) return false
  if (id && otherId) return id === otherId
  return (
    agree(clockOf(a).time, clockOf(b).time) && (Boolean(id ?? otherId) || agree(a.origin?.fillId, b.origin?.fillId))
  )
}

const identityOf = ({ record, id }: Fill) =>
  `${record.account} ${firmOf(record.origin?.broker)} ${id ?? `${record.origin?.fillId} ${clockOf(record).time}`}`
/** Which identifiers a fill has. Two that have the same ones are the same fill only if those are equal. */
const formOf = ({ record: { account, origin }, id }: Fill) =>
  [account, origin?.broker, id, origin?.fillId, origin?.time].map(Boolean).join()

/** Pairs lines with stored fills of the same `keyOf` that `accepts`, each at most once. Returns the lines that are left. */
function pair(
  lines: Line[],
  free: Set<Fill<Stored>>,
  keyOf: (fill: Fill) => string,
  take: (line: Line, alike: Fill<Stored>[]) => Fill<Stored> | undefined,
): Line[] {
  if (lines.length === 0 || free.size === 0) return lines
  const byKey = groupBy(free, keyOf)
  return lines.filter((line) => {
    const taken = take(line, byKey.get(keyOf(line)) ?? [])
    return !(taken && free.delete(taken))
  })
}

function takeFirst<T>(items: T[], accepts: (item: T) => boolean): T | undefined {
  const index = items.findIndex(accepts)
  return index < 0 ? undefined : items.splice(index, 1)[0]
}

const dayOf = ({ record, instrument, units }: Fill) =>
  `${record.account} ${instrument} ${dealDate(record)} ${units > 0}`

/** One file can list orders and another their executions. They are the same if a day's add up to the same units and cash. */
function withoutRegrouped(booking: Booking, lines: Line[], free: Set<Fill<Stored>>): Line[] {
  if (free.size === 0) return lines
  const stored = groupBy(free, dayOf)
  const totals = (fills: Fill[]) =>
    [fills.map(({ units }) => units), fills.map(({ record, units }) => units * priceOf(record)!)]
      .map((parts) => toFigures(sum(parts), 7))
      .join()
  const isRegrouped = (day: Line[]) => {
    const known = stored.get(dayOf(day[0]))
    const times = new Set(known?.map(({ record }) => record.origin?.time))
    // An order has the time of one of its executions.
    return (
      known &&
      totals(known) === totals(day) &&
      day.some(({ record }) => record.origin!.time && times.has(record.origin!.time))
    )
  }
  const regrouped = new Set(groupsOf(lines, dayOf).filter(isRegrouped).flat())
  for (const { record, entry } of regrouped) {
    booking.tallyOf(record).effect.unchanged++
    booking.note(
      entry,
      'fills-regrouped',
      'The book has these fills already, grouped differently into orders and executions',
    )
  }
  return lines.filter((line) => !regrouped.has(line))
}

function unmatched(booking: Booking, lines: Line[]): Line[] {
  const { ledger, drafts } = booking
  const quantityDealt = quantitiesDealt([...ledger.records].filter((record) => 'terms' in record))
  const free = new Set<Fill<Stored>>()
  for (const { instrument, records } of ledger.holdings)
    for (const record of records) {
      const units = 'terms' in record ? Math.sign(unitsOf(record)) * quantityDealt(record) : record.quantity
      if (record.origin?.event !== 'position') free.add({ record, instrument, units, id: executionId(record) })
    }
  const isUndated = lines.every(({ entry }) => dateOf(entry) === UNDATED)
  const contentsOf = ({ record, instrument, units }: Fill) =>
    `${instrument} ${isUndated ? '' : clockOf(record).day} ${toFigures(units, 10)} ${toFigures(priceOf(record) ?? 0, 8)}`
  const isAgain = booking.book.imports.inForce().some(({ source }) => source === booking.source)

  function keep({ entry, record }: Line, stored?: Fill<Stored>) {
    if (!stored) return undefined
    booking.matched.add(stored.record)
    booking.tallyOf(record).effect.unchanged++
    if ('trade' in entry && 'terms' in stored.record) drafts.noteKeptStyle(entry, stored.record)
    if (!isAgain && !record.origin!.time && !record.origin!.fillId)
      booking.note(
        entry,
        'fills-alike',
        'These lines equal fills in the book, and have no time or id to tell them apart, so they are not booked again',
      )
    return stored
  }

  /** A line with a stored fill's id, and other figures, corrects it. A short number may only count the lines of one day. */
  function correct({ entry, record, id }: Line, alike: Fill<Stored>[]) {
    const isSameDay = (one: Fill) => dealDate(one.record) === dealDate(record) || !/^\d{1,4}$/.test(id!)
    const stored = id
      ? takeFirst(alike, (one) => isSameDay(one) && one.record.origin?.broker === record.origin!.broker)
      : undefined
    if (!stored) return undefined
    const figures = (one: Draft) => `${plain(unitsOf(one))} at ${plain(priceOf(one) ?? 0)} on ${dealDate(one)}`
    booking.tallyOf(record).count(id!, figures(stored.record), figures(record))
    const { fees, origin } = record
    booking.save(
      { ...dealt(stored.record, unitsOf(record), priceOf(record), dealDate(record)), fees, origin },
      stored.record,
    )
    drafts.check(entry, record, false)
    return stored
  }

  let left = pair(
    lines,
    free,
    (fill) => `${contentsOf(fill)} ${identityOf(fill)}`,
    (line, alike) => keep(line, alike.pop()),
  )
  for (const form of new Set([...free].map(formOf))) {
    const ofForm = new Set([...free].filter((fill) => formOf(fill) === form))
    const before = [...ofForm]
    left = pair(left, ofForm, contentsOf, (line, alike) =>
      formOf(line) === form
        ? undefined
        : keep(
            line,
            takeFirst(alike, (one) => mayBeSame(line, one)),
          ),
    )
    for (const fill of before) if (!ofForm.has(fill)) free.delete(fill)
  }
  left = pair(
    left,
    free,
    ({ record, instrument, id }) => `${record.account} ${instrument} ${id ?? record.reference}`,
    correct,
  )
  return withoutRegrouped(booking, left, free)
}

/** A file that could be either is asked about if most of its lines repeat the book's positions, as yesterday's would. */
function checkIsFills({ ledger }: Booking, lines: Line[]): void {
  const repeats = lines.filter(({ record, units }) => unitsOn(ledger.holdingOf(record), dealDate(record)) === units)
  if (repeats.length > lines.length / 2)
    throw new Ambiguity(
      'statement',
      [
        { reading: { statement: 'positions' }, label: 'positions, which replace the book’s' },
        { reading: { statement: 'fills' }, label: 'fills, which add to the book' },
      ],
      `The file does not say whether it lists fills or positions, and line ${repeats[0].entry.line} equals a position that the book has.`,
    )
}

/** Warns of each position that the file only closes, since the book then holds its opposite. */
export function noteUnopened(booking: Booking, entries: Entry[]): void {
  const checked = new Set<unknown>()
  for (const entry of booking.file.closing ? [] : entries.filter(({ effect }) => effect === 'close')) {
    const holding = booking.ledger.holdingOf(booking.drafts.of(entry))
    if (!holding || checked.has(holding)) continue
    checked.add(holding)
    if (!holding.movements.some(({ units }) => units * signedUnits(entry) < 0))
      booking.note(
        entry,
        'closes-unheld',
        'These lines close positions that the book never opened, so it now holds the opposite. Import the earlier fills, or a statement of positions',
      )
  }
}

export function* bookFills(booking: Booking, entries: Entry[]): Steps {
  if (entries.length === 0) return
  const lines: Line[] = []
  for (const entry of entries) {
    const record = booking.drafts.of(entry)
    const { instrument } = booking.ledger.identify(record)!
    yield void lines.push({ entry, record, instrument, units: unitsOf(record), id: executionId(record) })
  }
  const added = unmatched(booking, lines)
  if (booking.file.isUnclear) checkIsFills(booking, added)
  // A statement often lists the latest fill first. Fills with no time are booked in the order in which they were dealt.
  const [first, last] = [dateOf(entries[0]), dateOf(entries.at(-1)!)]
  const isReversed = first === last ? listsLatestFirst(booking.file.broker) : first > last
  const booked: { line: number; record: Stored }[] = []
  for (const { entry, record } of isReversed ? added.toReversed() : added) {
    booking.drafts.check(entry, record, true)
    yield void booked.push({ line: entry.line, record: booking.add(record) })
  }
  replaceProvisional(booking, booked)
}
