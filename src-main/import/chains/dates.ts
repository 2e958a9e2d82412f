// Finds how a chain writes its dates, and the day of its quotes.
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import { addDays, daysBetween } from '../../domain/dates.ts'
import type { Reading } from '../../domain/import.ts'
import { Ambiguity } from '../ambiguity.ts'
import type { Column } from '../cells/column.ts'
import { dateParser, dateWithin } from '../cells/dates.ts'
import type { ChainColumns } from './columns.ts'

/** No listed option expires more than this many years ahead. */
const YEARS_AHEAD = 30

/** A count of days to expiry may start from the next trading day. A title further off than this is about something else. */
const MAX_MISCOUNT = 4

export interface ChainDates {
  parseDate(text: string): string | undefined
  /** The day of all the quotes, if the file has no date column. */
  fileDate?: string
  warnings: Warning[]
}

/**
 * With no date column, the day of the quotes is, in order of preference: the user's, the title's, an expiry less its
 * count of days, the last trade's, the file name's.
 */
export function readChainDates(
  { header, quotes: sides, groups, ...at }: ChainColumns,
  columnAt: (index: number) => Column,
  reading: Reading,
  fileName: string,
): ChainDates {
  const hints = { ...reading, yearsAhead: YEARS_AHEAD }
  const grouped = { texts: groups.map(({ expiry }) => expiry ?? ''), lines: groups.map(({ line }) => line) }
  // Symbols carry their own expiries, but the column still helps to tell day from month.
  const dated = at.date >= 0 || sides[0].symbol < 0 ? [at.date, at.expiry] : []
  const parseDate = dateParser([...dated.map(columnAt), grouped], hints)
  if (at.date >= 0) return { parseDate, warnings: [] }

  /** If the day and month of a date in a title or a name are ambiguous, it takes the order of the expiries. */
  function dateIn(title: string): string | undefined {
    const text = dateWithin(title)
    if (!text) return undefined
    const [own, showsOrder] = [{ texts: [text], lines: [1] }, /\p{L}|^\d{4}/u.test(text)]
    return dateParser(showsOrder ? [own] : [own, columnAt(at.expiry), grouped], hints)(text)
  }
  const titles = header.titles.filter(({ line }) => !groups.some((group) => group.line === line))
  if (reading.date) return { parseDate, fileDate: reading.date, warnings: [] }
  const implied = groups.flatMap(({ expiry, days }) => {
    const date = expiry && parseDate(expiry)
    return date && days !== undefined ? addDays(date, -days) : []
  })
  const counted = implied.every((date) => date === implied[0]) ? implied.at(0) : undefined
  const titled = dateIn(titles.flatMap(({ cells }) => cells).join(', '))
  if (titled && (!counted || Math.abs(daysBetween(titled, counted)) <= MAX_MISCOUNT))
    return { parseDate, fileDate: titled, warnings: [] }

  const lastTrades = () => columnAt(at.lastTrade).texts.map(dateParser([columnAt(at.lastTrade)], hints))
  const sources: [string, () => string | undefined][] = [
    ['the days to expiry', () => counted],
    ['the latest trade', () => lastTrades().filter(Boolean).sort().at(-1)],
    ["the file's name", () => dateIn(fileName.replaceAll('_', ' '))],
  ]
  for (const [source, find] of sources) {
    const fileDate = find()
    const message = `${titled ? `The title’s date, ${titled}, does not fit the quotes` : 'The quotes have no date'}, so they are dated ${fileDate}, from ${source}.`
    if (fileDate) return { parseDate, fileDate, warnings: [warning('inferred-quote-date', message)] }
  }
  throw new Ambiguity('date', [], 'The file does not say on which day the options were quoted.')
}
