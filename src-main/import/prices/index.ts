import { InputError } from '../../../src-engine/base/input.ts'
import { warning, withSubject, type Warning } from '../../../src-engine/base/warnings.ts'
import { counted } from '../../display/format.ts'
import type { History } from '../../domain/asset.ts'
import type { Reading, SeriesSummary } from '../../domain/import.ts'
import { dateParser } from '../cells/dates.ts'
import { decimalMarkOf, isMissing, readNumber } from '../cells/numbers.ts'
import { isOverlong, type Grid } from '../grid/grid.ts'
import { LineError } from '../line-error.ts'
import { findBody, type Body } from './body.ts'
import { checkSeries, type Observation } from './checks.ts'
import { findColumns, type Columns } from './columns.ts'

export interface Series extends History {
  name: string
}

export interface PriceFile {
  kind: 'prices'
  series: Series[]
  hasAdjusted: boolean
  warnings: Warning[]
}

/** Reads every dated price, grouped by series name. */
function readObservations(body: Body, { closes, symbolColumn }: Columns, reading: Reading, fileName: string) {
  const headerLength = Math.max(0, ...body.header.slice(-5).map(({ cells }) => cells.length))
  const wanted = [...closes.flatMap(({ column, dateColumn }) => [column, dateColumn]), symbolColumn ?? -1]
  const { lines, columnAt } = body.grid.take(wanted, (line) => {
    if (!body.holds(line)) return false
    if (isOverlong(line, headerLength))
      throw new LineError(`Line ${line.line} has more fields than the header has names.`)
    return true
  })
  const decimal =
    reading.decimal ??
    decimalMarkOf(
      closes.map(({ column }) => columnAt(column)),
      body.grid.delimiter,
    )
  const dates = new Map(
    [...new Set(closes.map(({ dateColumn }) => dateColumn))].map((index) => {
      const column = columnAt(index)
      return [index, column.read(dateParser([column], { ...reading, isHistory: true }))]
    }),
  )

  const observed = new Map<string, Observation[]>()
  for (const { column, dateColumn, name: heading } of closes) {
    const defaultName = heading ?? (closes.length > 1 ? `Column ${column + 1}` : fileName)
    const name = observed.has(defaultName) ? `${defaultName} (column ${column + 1})` : defaultName
    const closeAt = columnAt(column).read((text, line) => {
      const close = readNumber(text, decimal)
      if (close === undefined && !isMissing(text))
        throw new LineError(`Line ${line}: the price "${text}" is not a number.`)
      return close
    })
    lines.forEach((line, row) => {
      const [date, close] = [dates.get(dateColumn)!(row), closeAt(row)]
      if (!date && close !== undefined) throw new LineError(`Line ${line} has a price but no date.`)
      if (!date) return
      const seriesName = columnAt(symbolColumn ?? -1).textAt(row) || name
      if (!observed.has(seriesName)) observed.set(seriesName, [])
      observed.get(seriesName)!.push({ line, date, close })
    })
  }
  return observed
}

/** The limit on warnings. Series with the same finding, such as a shared holiday, share one warning. */
const MAX_WARNINGS = 30

/** Reads every price history in a file. A series with no heading takes `fileName`. */
export function readPrices(grid: Grid, reading: Reading, fileName: string): PriceFile {
  const body = findBody(grid)
  const columns = findColumns(body, reading.adjusted)
  const series: Series[] = []
  const seriesByFinding = new Map<string, { code: string; names: string[] }>()
  for (const [name, observations] of readObservations(body, columns, reading, fileName)) {
    const { warnings: findings, ...history } = checkSeries(name, observations)
    if (history.dates.length > 0) series.push({ name, ...history })
    for (const { code, message } of findings) {
      if (!seriesByFinding.has(message)) seriesByFinding.set(message, { code, names: [] })
      seriesByFinding.get(message)!.names.push(name)
    }
  }
  if (series.length === 0) throw new InputError('The file has no price above zero.')

  const listed = (names: string[]) =>
    names.length > 10 ? `${names[0]} and ${names.length - 1} others` : names.join(', ')
  const warnings = Array.from(seriesByFinding, ([message, { code, names }]) =>
    withSubject(listed(names), { code, message }),
  ).slice(0, MAX_WARNINGS)
  if (seriesByFinding.size > MAX_WARNINGS)
    warnings.push(
      warning('more-warnings', `There are ${seriesByFinding.size - MAX_WARNINGS} more warnings of these kinds.`),
    )
  if (body.header.length === 0 && columns.closes.length > 1)
    warnings.push(warning('no-header', 'The file has no header, so every column of numbers is listed.'))
  const unread = [...body.header.filter(({ cells }) => cells.some((cell) => /^\d+[.,]\d+$/.test(cell))), ...body.footer]
  if (unread.length > 0) {
    const [{ line, cells }] = unread
    warnings.push(
      warning(
        'skipped-undated-lines',
        `Left out ${counted(unread.length, 'line')} with no dated price; the first is line ${line}, "${cells.join(' ').trim().slice(0, 60)}".`,
      ),
    )
  }
  return { kind: 'prices', series, hasAdjusted: columns.hasAdjusted, warnings }
}

export const summariseSeries = ({ name, dates, closes }: Series): SeriesSummary => ({
  name,
  rows: dates.length,
  firstDate: dates[0],
  lastDate: dates.at(-1)!,
  firstClose: closes[0],
  lastClose: closes.at(-1)!,
})
