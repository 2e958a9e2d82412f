import { parse } from 'node:path'
import { InputError } from '../../src-engine/input.ts'
import { MAX_IMPORT_BYTES } from '../api/index.ts'
import type { History, ImportPreview, Reading, SeriesSummary } from '../api/market.ts'
import { Ambiguity } from './ambiguity.ts'
import { checkSeries, type Observation } from './checks.ts'
import { findColumns, type CloseColumn } from './columns.ts'
import { readDates } from './dates.ts'
import { decimalMarkOf, isMissing, readNumber, type Decimal } from './numbers.ts'
import { readTable, type Line, type Table } from './table.ts'
import { decodeText } from './text.ts'

export interface SourceFile {
  fileName: string
  bytes: Uint8Array
  reading: Reading
}

export interface Series extends History {
  name: string
}

export interface PriceFile {
  series: Series[]
  warnings: string[]
}

const cellAt = ({ line, cells }: Line, column: number) => ({ line, text: cells[column] ?? '' })

/** One figure too many shifts the rest into the wrong columns: an unquoted "1,234.50" does it. */
function refuseOverlongLines({ header, body }: Table): void {
  const headed = Math.max(0, ...header.slice(-5).map(({ cells }) => cells.length))
  const overlong = headed > 1 && body.find(({ cells }) => cells.slice(headed).some(Boolean))
  if (overlong) throw new InputError(`Line ${overlong.line} has more fields than the header has names.`)
}

function observe(body: Line[], { column, dateColumn }: CloseColumn, decimal: Decimal, reading: Reading) {
  const lines = body.filter(({ cells }) => cells[dateColumn] || cells[column])
  const dates = readDates(
    lines.map((line) => cellAt(line, dateColumn)),
    reading.dateOrder,
  )
  return lines.map((source, i): Observation & { source: Line } => {
    const { line, text } = cellAt(source, column)
    const close = readNumber(text, decimal)
    if (close === undefined && !isMissing(text))
      throw new InputError(`Line ${line}: the price "${text}" is not a number.`)
    return { source, line, date: dates[i], close }
  })
}

/** Reads every price history in a delimited text file. Throws an `InputError` that names the line and the cause. */
export function readPrices({ fileName, bytes, reading }: SourceFile): PriceFile {
  if (bytes.length > MAX_IMPORT_BYTES) throw new InputError(`It is larger than ${MAX_IMPORT_BYTES / 2 ** 20} MB.`)
  const { text, warnings } = decodeText(bytes)
  const table = readTable(text)
  const { closes, symbolColumn } = findColumns(table)
  refuseOverlongLines(table)
  const figures = () => table.body.flatMap((line) => closes.map(({ column }) => cellAt(line, column)))
  const decimal = reading.decimal ?? decimalMarkOf(figures(), table.delimiter)

  const observed = new Map<string, Observation[]>()
  for (const close of closes) {
    const wanted = close.name ?? (closes.length > 1 ? `Column ${close.column + 1}` : parse(fileName).name)
    const name = observed.has(wanted) ? `${wanted} (column ${close.column + 1})` : wanted
    for (const observation of observe(table.body, close, decimal, reading)) {
      const owner = (symbolColumn !== undefined && observation.source.cells[symbolColumn]) || name
      if (!observed.has(owner)) observed.set(owner, [])
      observed.get(owner)!.push(observation)
    }
  }

  const series: Series[] = []
  const owners = new Map<string, string[]>()
  for (const [name, observations] of observed) {
    const { warnings: findings, ...history } = checkSeries(name, observations)
    if (history.dates.length > 0) series.push({ name, ...history })
    for (const finding of findings) owners.set(finding, [...(owners.get(finding) ?? []), name])
  }
  if (series.length === 0) throw new InputError('It has no price above zero.')
  for (const [finding, names] of owners) warnings.push(`${names.join(', ')}: ${finding}`)
  if (table.header.length === 0 && closes.length > 1)
    warnings.push('The file has no header, so every column of numbers is listed.')
  const unread = [
    ...table.header.filter(({ cells }) => cells.some((cell) => /^\d+[.,]\d+$/.test(cell))),
    ...table.footer,
  ]
  if (unread.length > 0) {
    warnings.push(
      `Left out ${unread.length} line(s) with no dated price; the first is line ${unread[0].line}, "${unread[0].cells.join(' ').trim().slice(0, 60)}".`,
    )
  }
  return { series, warnings }
}

export const summarise = ({ name, dates, closes }: Series): SeriesSummary => ({
  name,
  rows: dates.length,
  firstDate: dates[0],
  lastDate: dates.at(-1)!,
  firstClose: closes[0],
  lastClose: closes.at(-1)!,
})

/** For the window, which asks about an ambiguous file instead of refusing it. */
export function previewPrices(file: SourceFile): { preview: ImportPreview; series: Series[] } {
  try {
    const { series, warnings } = readPrices(file)
    return { preview: { kind: 'prices', series: series.map(summarise), warnings }, series }
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error
    return {
      preview: { kind: 'question', about: error.about, message: error.message, answers: error.answers },
      series: [],
    }
  }
}
