import { InputError } from '../../src-engine/input.ts'
import type { Reading } from '../api/market.ts'
import { Ambiguity } from './ambiguity.ts'
import type { Cell } from './table.ts'

type DateOrder = NonNullable<Reading['dateOrder']>

const ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd']
const MONTHS = 'january february march april may june july august september october november december'.split(' ')
/** A time of day, with any zone. It is dropped, so a timestamp keeps its local date. */
const TIME = /(?:T|,?\s+)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[AP]M)?\s*(?:Z|[A-Z]{2,4}|[+-]\d{2}(?::?\d{2})?)?$/i
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i

/** A date's three parts, in the order written. */
function partsOf(text: string): string[] | undefined {
  const bare = text.replace(TIME, '').replace(WEEKDAY, '')
  const compact = /^((?:18|19|20)\d\d)([01]\d)([0-3]\d)$/.exec(bare)
  const written = /^(\d{1,4}|[a-z]{3,9})[-/., ]{1,2}(\d{1,2}|[a-z]{3,9})[-/., ]{1,2}(\d{1,4})$/i.exec(bare)
  return (compact ?? written)?.slice(1)
}

export const looksLikeDate = (text: string): boolean => text.length < 60 && partsOf(text) !== undefined

/** A two-digit year is the latest that is not in the future. */
function fullYear(written: string): number {
  const thisYear = new Date().getFullYear()
  if (written.length === 4) return Number(written)
  return written.length === 2 ? thisYear - ((thisYear - Number(written)) % 100) : NaN
}

function readDate(parts: string[] | undefined, order: DateOrder): string | undefined {
  if (!parts) return undefined
  const [y, m, d] = [...'ymd'].map((field) => parts[order.indexOf(field)])
  const month = /^\d{1,2}$/.test(m) ? Number(m) : 1 + MONTHS.findIndex((name) => name.startsWith(m.toLowerCase()))
  const date = new Date(Date.UTC(fullYear(y), month - 1, Number(d)))
  const real = d.length <= 2 && date.getUTCFullYear() >= 1700 && date.getUTCMonth() === month - 1
  return real ? date.toISOString().slice(0, 10) : undefined
}

const isInOrder = (dates: string[]) =>
  dates.every((date, i) => i === 0 || date >= dates[i - 1]) || dates.every((date, i) => i === 0 || date <= dates[i - 1])

/** Reads a column of dates in the one order of day, month and year that suits all of them. */
export function readDates(cells: Cell[], given?: DateOrder): string[] {
  const parts = cells.map(({ text }) => partsOf(text))
  const readings = ORDERS.map((order) => {
    const dates = parts.map((one) => readDate(one, order))
    return { order, dates: dates as string[], firstBad: dates.indexOf(undefined) }
  })
  const whole = readings.filter(({ firstBad }) => firstBad < 0)
  if (whole.length === 0) {
    const { line, text } = cells[Math.max(...readings.map(({ firstBad }) => firstBad))]
    throw new InputError(`Line ${line}: "${text}" is not a date, or not written like the dates above it.`)
  }
  const chosen = whole.find(({ order }) => order === given)
  if (chosen) return chosen.dates
  if (given && !parts.every((one) => one?.[0].length === 4)) {
    const { line, text } = cells[readings[ORDERS.indexOf(given)].firstBad]
    throw new InputError(`Line ${line}: "${text}" is not a date in the order ${given}.`)
  }

  // Both 14/03/21 and its neighbours can be read year first, but the rows are then out of order.
  const ordered = whole.filter(({ dates }) => isInOrder(dates))
  const likely = ordered.length > 0 ? ordered : whole
  const differs = cells.findIndex((_, i) => likely.some(({ dates }) => dates[i] !== likely[0].dates[i]))
  if (differs < 0) return likely[0].dates
  const choices = likely.map(({ dates }) => dates[differs]).join(' or ')
  throw new Ambiguity(
    'dateOrder',
    likely.map(({ order }) => order),
    `Line ${cells[differs].line}: "${cells[differs].text}" could be ${choices}.`,
  )
}
