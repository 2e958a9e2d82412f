import { range } from '../../../src-engine/numerics/arrays.ts'
import type { Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import { LineError } from '../line-error.ts'
import type { Column } from './column.ts'
import { plain } from './headings.ts'
import { isMissing } from './numbers.ts'

type DateOrder = NonNullable<Reading['dateOrder']>

const ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd']
const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'pt', 'nl', 'pl', 'sv', 'da', 'ru']
/** A time of day, with any zone. It is dropped, so a timestamp keeps its local date. */
const TIME =
  /(?:T|,?\s+(?:@ |at )?)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[AP]M)?\s*(?:Z|[A-Z]{2,4})?(?:[+-]\d{2}(?::?\d{2})?)?$/i
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i
const ISO = /^(\d{4})-(\d\d)-(\d\d)$/
const COMPACT = /^((?:18|19|20)\d\d)([01]\d)([0-3]\d)$/
const EAST_ASIAN = /^(\d{4})\s?[年년]\s?(\d{1,2})\s?[月월]\s?(\d{1,2})\s?[日일]$/
const WRITTEN = /^(\d{1,4}|\p{L}{3,12})[-/., ]{1,2}(\d{1,2}|\p{L}{3,12})[-/., ]{1,2}(\d{1,4})\.?$/u
const JOINED = /^(\d{1,2})(\p{L}{3})(\d{2}|\d{4})$/u

let monthNames: string[][] | undefined

/**
 * The month (1 to 12) with this name or prefix in any of `LANGUAGES`. Returns 0 if no month or several months match.
 */
export function monthNamed(written: string): number {
  monthNames ??= range(12).map((month) => [
    ...LANGUAGES.flatMap((language) =>
      [{}, { day: 'numeric' } as const].map((day) => {
        const parts = new Intl.DateTimeFormat(language, { month: 'long', ...day }).formatToParts(
          new Date(2001, month, 15),
        )
        return plain(parts.find(({ type }) => type === 'month')!.value)
      }),
    ),
    ...(month === 2 ? ['mrz', 'mrt'] : []),
  ])
  const start = plain(written)
  const matching = range(12).filter((month) => monthNames![month].some((name) => name.startsWith(start)))
  return matching.length === 1 ? matching[0] + 1 : 0
}

/** A date's three parts, in the order written. */
function partsOf(text: string): string[] | undefined {
  if (text.length > 60) return undefined
  const bare = ISO.test(text)
    ? text
    : text
        .replace(TIME, '')
        .replace(WEEKDAY, '')
        .replace(/(?<=\d)(?:st|nd|rd|th)\b| de(?= )/g, '')
  const parts = (WRITTEN.exec(bare) ?? COMPACT.exec(bare) ?? EAST_ASIAN.exec(bare) ?? JOINED.exec(bare))?.slice(1)
  // Neither "1.234,50" nor "1 234.5" is a date.
  return parts && !/^\d+([.,\s])\d+(?!\1)[.,]\d+$/.test(bare) ? parts : undefined
}

export const looksLikeDate = (text: string): boolean =>
  partsOf(text)?.every((part) => /^\d/.test(part) || monthNamed(part)) ?? false

const [DAY_MS, LAST_SERIAL] = [86_400_000, 73_050]
const serialDates = new Array<string>(LAST_SERIAL + 1)

/** Converts an Excel serial date, from 1902 to 2099, to ISO. Any fraction is the time of day, and is dropped. */
export function fromSerial(text: string): string | undefined {
  const day = Number(/^(\d{4,5})(?:[.,]\d+)?$/.exec(text)?.[1])
  if (!(day <= LAST_SERIAL)) return undefined
  return (serialDates[day] ??= new Date(Date.UTC(1899, 11, 30) + day * DAY_MS).toISOString().slice(0, 10))
}

function readDate(parts: string[] | undefined, order: DateOrder, latestYear: number): string | undefined {
  if (!parts) return undefined
  const [y, m, d] = [...'ymd'].map((field) => parts[order.indexOf(field)])
  const year = y.length === 4 ? Number(y) : y.length === 2 ? latestYear - ((latestYear - Number(y)) % 100) : NaN
  const month = /^\d{1,2}$/.test(m) ? Number(m) : /^\d/.test(m) ? 0 : monthNamed(m)
  const date = new Date(Date.UTC(year, month - 1, Number(d)))
  const real = d.length <= 2 && year >= 1700 && date.getUTCMonth() === month - 1
  return real ? date.toISOString().slice(0, 10) : undefined
}

const isInOrder = (dates: string[]) =>
  dates.every((date, i) => i === 0 || date >= dates[i - 1]) || dates.every((date, i) => i === 0 || date <= dates[i - 1])

export interface DateHints {
  dateOrder?: DateOrder
  /** A two-digit year is read as the latest matching year that is at most this many years from now. */
  yearsAhead?: number
  /**
   * True for a price history, whose dates must all be readable and are usually sorted. Otherwise unreadable dates are
   * skipped.
   */
  isHistory?: boolean
}

/** Finds the one order of day, month and year that suits all the columns' dates, and returns a parser for them. */
export function dateParser(
  columns: Pick<Column, 'texts' | 'lines'>[],
  { dateOrder: given, yearsAhead = 0, isHistory }: DateHints,
): (text: string) => string | undefined {
  const latestYear = new Date().getFullYear() + yearsAhead
  const read = (text: string, order: DateOrder) => readDate(partsOf(text), ISO.test(text) ? 'ymd' : order, latestYear)
  const isReadable = (text: string) => ORDERS.some((order) => read(text, order))
  const cells = columns
    .flatMap(({ texts, lines }) => texts.map((text, i) => ({ text, line: lines[i] })))
    .filter(({ text }) => (isHistory ? text !== '' : !isMissing(text) && isReadable(text)))
  const readings = ORDERS.map((order) => {
    const dates = cells.map(({ text }) => read(text, order))
    return { order, dates: dates as string[], firstBad: dates.indexOf(undefined) }
  })
  const whole = readings.filter(({ firstBad }) => firstBad < 0)
  if (whole.length === 0) {
    const { line, text } = cells[Math.max(...readings.map(({ firstBad }) => firstBad))]
    throw new LineError(`Line ${line}: "${text}" is not a date, or not written like the dates above it.`)
  }
  const stated = whole.filter(({ order }) => order === given)
  if (given && stated.length === 0 && !cells.every(({ text }) => /^\d{4}/.test(text))) {
    const { line, text } = cells[readings[ORDERS.indexOf(given)].firstBad]
    throw new LineError(`Line ${line}: "${text}" is not a date in the order ${given}.`)
  }

  // A date such as 14/03/21 can also be read year first, but that reading puts the rows out of order.
  const ordered = whole.filter(({ dates }) => isHistory && isInOrder(dates))
  // Nobody writes 14-Mar-21 year first.
  const usual = whole.filter(
    ({ order }) => order !== 'ymd' || !cells.some(({ text }) => /^\d\d?\W*\p{L}{3}/u.test(text)),
  )
  const likely = [stated, ordered.filter((one) => usual.includes(one)), usual, whole].find((some) => some.length > 0)!
  const differs = cells.findIndex((_, i) => likely.some(({ dates }) => dates[i] !== likely[0].dates[i]))
  if (differs < 0) return (text) => read(text, likely[0].order) ?? (isHistory ? undefined : fromSerial(text))
  const choices = likely.map(({ dates }) => dates[differs]).join(' or ')
  throw new Ambiguity(
    'dateOrder',
    likely.map(({ order }) => order),
    `Line ${cells[differs].line}: "${cells[differs].text}" could be ${choices}.`,
  )
}

const WITHIN =
  /(?=(?<![\p{L}\d.])((?:\p{L}{3,9}|\d{1,4})[-/., ]{1,2}[\p{L}\d]{1,9}[-/., ]{1,2}\d{2,4}|\d{8})(?![\d:]))/gu

/** Finds a date with a four-digit year in a title such as "Date: June 11, 2022, 8:47 PM EDT". */
export function dateWithin(title: string): string | undefined {
  const candidates = Array.from(title.slice(0, 500).matchAll(WITHIN), ([, text]) => text)
  return candidates.find((text) => ORDERS.some((order) => readDate(partsOf(text), order, NaN)))
}
