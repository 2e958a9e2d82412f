import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { currencyInTitle, readCurrency, splitUnit } from '../cells/currencies.ts'
import { looksLikeDate } from '../cells/dates.ts'
import { meaningOf, type Word } from '../cells/headings.ts'
import { isErrorCell, isMissing, looksLikeNumber } from '../cells/numbers.ts'
import type { Line } from '../grid/grid.ts'
import type { Body } from './body.ts'

const COMPANIONS = ['open', 'dividend', 'split', 'currency'] as const
type Companion = (typeof COMPANIONS)[number]

/** The indices of one column of closes and of its date column. */
export interface CloseColumn {
  column: number
  dateColumn: number
  /** The series' name in the header, without any word such as "Close". */
  name?: string
  /** The currency that a heading or a title states. */
  currency?: string
  /** The indices of the series' other columns. A missing column is −1. */
  companions: Record<Companion, number>
}

export interface Columns {
  closes: CloseColumn[]
  /** In a long-format file, the column that names each line's asset. */
  symbolColumn?: number
  hasAdjusted: boolean
  /** The columns that are never read, such as High and Volume. An error in one of them does not matter. */
  ignored: number[]
}

/** In order of preference. */
const CLOSES: Word[] = ['close', 'price', 'adjusted']
const UNREAD: Word[] = ['range', 'other', 'bid', 'ask', 'quantity']
const FIELDS: (Word | undefined)[] = [...CLOSES, ...COMPANIONS, ...UNREAD]

/** A number, or a sign in a line of units. */
const NOT_A_NAME = /^\d+[.,]\d+$|^[^\p{L}\d]+$/u

/** Splits a heading into a field and a series name: "Close", "AAPL.Close" and "Close AAPL" all name a close. */
function splitHeading(label: string): { field?: Word; seriesName?: string } {
  const whole = meaningOf(label)
  // DIV and DPS are tickers too.
  const isTicker = whole === 'dividend' && /^[A-Z]{3}$/.test(label)
  if (FIELDS.includes(whole) && !isTicker) return { field: whole }
  for (const { index } of label.slice(0, 100).matchAll(/[ ._:-]/g)) {
    const [before, after] = [label.slice(0, index), label.slice(index + 1)]
    for (const [field, seriesName] of [
      [meaningOf(after), before],
      [meaningOf(before), after],
    ] as const) {
      const isPrice = field === 'close' || field === 'adjusted' || field === 'open' || field === 'range'
      // "AAPL.Dividends" and "7. dividend amount" are fields, but "Global Dividend" is an index.
      const isAction = (field === 'dividend' || field === 'split') && /[._:] ?$/.test(label.slice(0, index + 1))
      if (isPrice || isAction || /^volume$/i.test(after))
        return { field, seriesName: seriesName.replace(/^[ ._:-]+|[ ._:-]+$/g, '') }
    }
  }
  return { seriesName: label }
}

/** A header line such as "Currency, EUR, USD", which gives each column's currency. */
const isCurrencyLine = ({ cells }: Line) => meaningOf(cells[0]) === 'currency' && cells.some(readCurrency)

/** A line of a terminal's settings, such as "Start Date, 1/13/2025" or "Period, D", which names no series. */
const isSettingLine = ({ cells }: Line) =>
  /^(?:(?:start|end) ?date|period(?:icity)?|frequency|pricing source):?$/i.test(cells.find(Boolean) ?? '')

function statedCurrency(header: Line[], column: number): string | undefined {
  const own = header.map((line) => {
    const label = line.cells[column] ?? ''
    return isCurrencyLine(line) ? readCurrency(label) : splitUnit(label).currency
  })
  const titles = header.filter((line) => !isCurrencyLine(line) || line.cells.filter(Boolean).length === 2)
  return own.findLast(Boolean) ?? titles.map(({ cells }) => currencyInTitle(cells)).find(Boolean)
}

/** Drops the unit from "Close USD", where it would be taken for the series' name. */
function withoutUnit(heading: string): string {
  const { label } = splitUnit(heading)
  return FIELDS.includes(meaningOf(label)) ? label : heading
}

/** Finds the closes from the headings where they name them, and otherwise takes every column of numbers. */
export function findColumns({ grid, header, sample }: Body, adjusted = false): Columns {
  const columns = range(Math.max(...sample.map(({ cells }) => cells.length)))
  const count = (column: number, test: (text: string) => boolean) =>
    sample.filter(({ cells }) => test(cells[column] ?? '')).length
  // The last line of the header names the columns, even if it starts with "Period" or "End date".
  const labelLines = header.filter((line) => !isCurrencyLine(line) && (line === header.at(-1) || !isSettingLine(line)))
  const isLabel = (text: string) => text !== '' && !currencyInTitle([text])
  const labelsOf = (column: number) => labelLines.map(({ cells }) => cells[column] ?? '').filter(isLabel)
  const fields = columns.map((column) => labelsOf(column).map((label) => splitHeading(label).field))
  const lastName = (labels: string[]) =>
    labels
      .map((label) => splitHeading(label).seriesName)
      .findLast((seriesName) => seriesName && !NOT_A_NAME.test(seriesName))
  const names = columns.map((column) => lastName(labelsOf(column)))

  // Closes that are all errors must not give way to another column. In a large file, a short series can fall between
  // the sampled lines.
  const mayHoldPrices = (column: number) =>
    sample.some(({ cells }) => looksLikeNumber(cells[column] ?? '')) ||
    (fields[column].some((field) => field && CLOSES.includes(field)) && count(column, isErrorCell) > 0) ||
    (grid.isPartlySampled && labelsOf(column).length > 0 && count(column, isMissing) === sample.length)

  /** The columns of `group` that go with a close: those of its name, or any if it is the group's only close. */
  function companionsOf(close: number, group: number[], isAlone: boolean): CloseColumn['companions'] {
    const columnOf = (word: Companion) => {
      const found = group.filter((column) => fields[column].includes(word))
      if (word === 'currency' && found.length === 1) return found[0]
      const own = found.filter((column) => isAlone || (names[column] && names[column] === names[close]))
      // An open must be in the same units as its close.
      const isAdjusted = (column: number) => labelsOf(column).some((label) => /adj/i.test(label))
      return own.find((column) => word !== 'open' || isAdjusted(column) === fields[close].includes('adjusted')) ?? -1
    }
    return Object.fromEntries(COMPANIONS.map((word) => [word, columnOf(word)])) as CloseColumn['companions']
  }

  const dateColumns = columns.filter(
    (column) => count(column, looksLikeDate) > count(column, (text) => text !== '' && !isErrorCell(text)) / 2,
  )
  const closes = dateColumns.flatMap((dateColumn, i) => {
    // Prices come after their date column. With a single date column, earlier columns count too if they have a
    // heading; one without is a row index.
    const before = dateColumns.length > 1 ? [] : range(dateColumn).filter((column) => labelsOf(column).length > 0)
    const group = [...before, ...columns.slice(dateColumn + 1, dateColumns[i + 1])]
    const numeric = group.filter(mayHoldPrices)
    const wanted: Word[] = adjusted ? ['adjusted', ...CLOSES] : CLOSES
    const chosen =
      wanted
        .map((word) => numeric.filter((column) => fields[column].includes(word)))
        .find((found) => found.length > 0) ??
      numeric.filter(
        (column) => !fields[column].some(Boolean) && !labelsOf(column).some((label) => meaningOf(label) === 'symbol'),
      )
    return chosen.map((column): CloseColumn => {
      const isAlone = chosen.length === 1
      // A market data terminal may put the ticker above the dates, and only the field name above the prices.
      const mayNameAboveDates = dateColumns.length > 1 || labelsOf(column).length === 0
      const isName = (label: string) => mayNameAboveDates && !meaningOf(label) && !/date|time/i.test(label)
      const labels = labelLines
        .flatMap(({ cells: { [dateColumn]: aboveDates = '', [column]: own = '' } }) => [
          isName(aboveDates) ? aboveDates : '',
          isAlone && isLabel(own) ? withoutUnit(own) : own,
        ])
        .filter(isLabel)
      return {
        column,
        dateColumn,
        name: lastName(labels),
        currency: statedCurrency(header, column),
        companions: companionsOf(column, group, isAlone),
      }
    })
  })
  if (closes.length === 0) throw new InputError('The file has no column of closing prices.')

  // In a long table of exchange rates, the Currency column names each line's series.
  const [{ dateColumn, companions }] = closes
  const distinct = (...some: number[]) =>
    new Set(sample.map(({ cells }) => some.map((column) => cells[column]).join())).size
  const namesSeries = companions.currency >= 0 && distinct(dateColumn, companions.currency) > distinct(dateColumn)
  const symbolColumn =
    columns.find(
      (column) =>
        labelsOf(column).some((label) => meaningOf(label) === 'symbol' || /^(currency )?pair$/i.test(label)) &&
        !dateColumns.includes(column),
    ) ?? (namesSeries ? companions.currency : undefined)
  const hasAdjusted = fields.flat().includes('adjusted') && fields.flat().includes('close')
  const ignored = columns.filter((column) => fields[column].some((field) => field && UNREAD.includes(field)))
  return { closes, symbolColumn: closes.length === 1 ? symbolColumn : undefined, hasAdjusted, ignored }
}
