import Papa from 'papaparse'
import { InputError } from '../../src-engine/input.ts'
import { looksLikeDate } from './dates.ts'
import { isMissing, looksLikeNumber } from './numbers.ts'

export interface Cell {
  line: number
  text: string
}

export interface Line {
  line: number
  cells: string[]
}

/** A file's lines: those with dated figures, and those above and below them. */
export interface Table {
  delimiter: string
  header: Line[]
  body: Line[]
  footer: Line[]
}

/** The comma comes late: it wins no tie, since it may be a decimal mark. */
const DELIMITERS = ['\t', ';', '|', ',']
const SNIFFED_LINES = 200

function split(text: string, delimiter: string, preview = 0): Line[] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview })
  const unclosed = errors.find(({ code }) => code === 'MissingQuotes')
  if (unclosed && !preview) throw new InputError(`Line ${(unclosed.row ?? 0) + 1}: a quotation mark is never closed.`)
  const tidy = (cell: string) =>
    cell
      .trim()
      .replace(/^=?"(.*)"$/, '$1')
      .trim()
  return data.map((cells, i) => ({ line: i + 1, cells: cells.map(tidy) })).filter(({ cells }) => cells.some(Boolean))
}

/** A date, and a figure or a mark for a missing one. A line such as "Start date, 1/1/2000" has none. */
function isDatedFigures({ cells }: Line): boolean {
  const date = cells.findIndex(looksLikeDate)
  if (date < 0) return false
  const after = cells.slice(date + 1)
  return (
    cells.some((cell, i) => i !== date && (looksLikeNumber(cell) || (cell !== '' && isMissing(cell)))) ||
    (date === 0 && after.length > 0 && !after.some(Boolean))
  )
}

export function readTable(text: string): Table {
  const scores = DELIMITERS.map((delimiter) => split(text, delimiter, SNIFFED_LINES).filter(isDatedFigures).length)
  const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))]
  const lines = split(text, delimiter)
  if (lines.length === 0) throw new InputError('It is empty.')
  let first = lines.findIndex(isDatedFigures)
  if (first < 0) {
    throw new InputError(
      'No line has a date (such as 2024-03-15) and a price, parted by commas, semicolons, tabs or bars.',
    )
  }
  let end = lines.length
  while (!isDatedFigures(lines[end - 1])) end--
  // A dated line next to the figures is one of them, even if its price is unreadable.
  const dateColumn = lines[first].cells.findIndex(looksLikeDate)
  const isDated = (line?: Line) =>
    line !== undefined && line.cells.length > 1 && looksLikeDate(line.cells[dateColumn] ?? '')
  while (isDated(lines[first - 1])) first--
  while (isDated(lines[end])) end++
  return { delimiter, header: lines.slice(0, first), body: lines.slice(first, end), footer: lines.slice(end) }
}
