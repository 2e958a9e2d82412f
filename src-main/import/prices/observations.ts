import { range } from '../../../src-engine/numerics/arrays.ts'
import type { Reading } from '../../domain/import.ts'
import { currencyBeside, readCurrency } from '../cells/currencies.ts'
import { dateParser } from '../cells/dates.ts'
import { decimalMarkOf, isErrorCell, isMissing, lacksValue, readNumber } from '../cells/numbers.ts'
import { readSplitRatio } from '../cells/ratios.ts'
import type { Findings } from '../findings.ts'
import { noteErrorCells } from '../formats/error-cells.ts'
import { isOverlong } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import type { Body } from './body.ts'
import type { Columns } from './columns.ts'

/** One dated line of one series. A field is undefined where the file has no value for it. */
export interface Observation {
  line: number
  date: string
  close: number | undefined
  open?: number
  dividend?: number
  /** Vendors write 0 or 1 on a day with no split. */
  split?: number
  currency?: string
  /** Set if the line's Currency cell names no known currency. */
  hasUnknownCurrency?: true
}

/** The number of columns that the header covers. Over pairs of columns, a name may stand above the dates alone. */
function widthOf({ header }: Body, closes: Columns['closes']): number {
  const written = Math.max(0, ...header.slice(-5).map(({ cells }) => cells.length))
  const [first, last] = [closes[0].dateColumn, closes.at(-1)!.dateColumn]
  const second = closes.find(({ dateColumn }) => dateColumn !== first)?.dateColumn
  return second === undefined || written <= 1 ? written : Math.max(written, last + second - first)
}

/** Reads every dated line, grouped by series name. Cells that hold an error go to `errors`. */
export function readObservations(
  body: Body,
  { closes, symbolColumn = -1, ignored }: Columns,
  reading: Reading,
  fileName: string,
  errors: Findings,
): Map<string, Observation[]> {
  const headerLength = widthOf(body, closes)
  const watched = range(Math.max(...body.sample.map(({ cells }) => cells.length))).filter(
    (column) => !ignored.includes(column),
  )
  const wanted = closes.flatMap(({ column, dateColumn, companions }) => [
    column,
    dateColumn,
    ...Object.values(companions),
  ])
  const { lines, columnAt } = body.grid.take([...wanted, symbolColumn], (line) => {
    if (!body.holds(line)) return false
    if (isOverlong(line, headerLength))
      throw new LineError(`Line ${line.line} has more fields than the header has names.`)
    noteErrorCells(line, watched, errors)
    return !isErrorCell(line.cells[symbolColumn] ?? '')
  })
  const decimal =
    reading.decimal ??
    decimalMarkOf(
      closes.flatMap(({ column, companions: { open, dividend } }) => [column, open, dividend].map(columnAt)),
      body.grid.delimiter,
      body.sample,
    )
  const dates = new Map(
    [...new Set(closes.map(({ dateColumn }) => dateColumn))].map((index) => {
      const column = columnAt(index)
      const texts = column.texts.map((text) => (isErrorCell(text) ? '' : text))
      return [index, column.read(dateParser([{ texts, lines: column.lines }], { ...reading, isHistory: true }))]
    }),
  )
  const asNumber = (text: string) => readNumber(text, decimal)
  const readStrictly = <Value>(index: number, what: string, expected: string, parse: (text: string) => Value) =>
    columnAt(index).read((text, line) => {
      const value = parse(text)
      if (value === undefined && !lacksValue(text))
        throw new LineError(`Line ${line}: the ${what} "${text}" is not ${expected}.`)
      return value
    })

  const observed = new Map<string, Observation[]>()
  for (const { column, dateColumn, name: heading, currency, companions } of closes) {
    const defaultName = heading ?? (closes.length > 1 ? `Column ${column + 1}` : fileName)
    const name = observed.has(defaultName) ? `${defaultName} (column ${column + 1})` : defaultName
    const closeAt = readStrictly(column, 'price', 'a number', asNumber)
    const dividendAt = readStrictly(companions.dividend, 'dividend', 'a number', asNumber)
    const splitAt = readStrictly(companions.split, 'split', 'a ratio', (text) => readSplitRatio(text, decimal))
    const currencyAt = columnAt(companions.currency).read(readCurrency)
    const [openAt, signAt] = [columnAt(companions.open).read(asNumber), columnAt(column).read(currencyBeside)]
    lines.forEach((line, row) => {
      const [date, close] = [dates.get(dateColumn)!(row), closeAt(row)]
      if (!date && close !== undefined && !isErrorCell(columnAt(dateColumn).textAt(row)))
        throw new LineError(`Line ${line} has a price but no date.`)
      if (!date) return
      const seriesName = columnAt(symbolColumn).textAt(row) || name
      if (!observed.has(seriesName)) observed.set(seriesName, [])
      const observation: Observation = { line, date, close }
      // A wide file has millions of observations, so each takes only the fields that it has.
      const stated = signAt(row) ?? currencyAt(row) ?? currency
      if (stated) observation.currency = stated
      else if (!isMissing(columnAt(companions.currency).textAt(row))) observation.hasUnknownCurrency = true
      if (companions.open >= 0) observation.open = openAt(row)
      if (companions.dividend >= 0) observation.dividend = dividendAt(row)
      if (companions.split >= 0) observation.split = splitAt(row)
      observed.get(seriesName)!.push(observation)
    })
  }
  return observed
}
