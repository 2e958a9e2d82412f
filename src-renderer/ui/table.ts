import type { Field } from '../../src-main/display/fields.ts'
import type { GlossaryTerm } from './glossary/index.ts'

export interface Column<Row> {
  /** The first word of the title names the slot that can render the column's cells. */
  title: string
  /** A shorter heading to show in place of the title. */
  heading?: string
  /** For a column with a `currency`, the part of the unit that follows the currency, such as "/unit". */
  unit?: string
  /** The currency of a row's cell. `DataTable` shows it in the heading. */
  currency?(row: Row): string | undefined
  term?: GlossaryTerm
  /** The text that a cell shows and copies. Omit it for chart and button columns, which are not copied. */
  text?(row: Row): string
  /** Makes the column sortable. Rows with no value go last. */
  sortBy?(row: Row): number | string | null | undefined
  /** True for a text column, which is aligned left. Numbers are aligned right. */
  words?: boolean
  /** The maximum width of the text, in pixels, at the smallest window size. */
  clip?: number
  tone?(row: Row): string | undefined
}

/** Some of a table's rows, with the text of their totals by the title of the column. */
export interface RowGroup<Row> {
  name: string
  detail: string
  rows: readonly Row[]
  totals: Record<string, string>
}

/**
 * Makes columns from the fields that reports also use. Columns whose titles are in `signed` are coloured as gains and
 * losses.
 */
export function columnsOf<Row>(
  fields: Field<Row>[],
  { sortable = false, clip = 0, signed = [] as string[] } = {},
): Column<Row>[] {
  return fields.map(({ value, term, ...field }) => ({
    ...field,
    term: term as GlossaryTerm | undefined,
    clip: field.words ? clip : undefined,
    sortBy: sortable ? (row) => (field.words ? field.text(row) : (value(row) as number | null)) : undefined,
    tone(row) {
      if (term === 'standardError') return 'muted'
      if (!signed.includes(field.title) || !value(row)) return undefined
      return Number(value(row)) < 0 ? 'bad' : 'good'
    },
  }))
}

/** Buy or Sell, by the sign of a row's units. */
export const sideColumn = <Row>(title: string, unitsOf: (row: Row) => number): Column<Row> => ({
  title,
  words: true,
  text: (row) => (unitsOf(row) < 0 ? 'Sell' : 'Buy'),
  tone: (row) => (unitsOf(row) < 0 ? 'seller' : 'buyer'),
})

const NUMBER = /^[−-]?[\d,]+(\.\d+)?%?$/

/**
 * Formats a cell for pasting. A number loses its separators, and text that looks like a formula gets a leading
 * apostrophe.
 */
function spreadsheetCell(text: string, words: boolean): string {
  if (!words && NUMBER.test(text)) return text.replace('−', '-').replaceAll(',', '')
  if (!words && text === '–') return ''
  const line = text.replace(/[\t\r\n]+/g, ' ').trim()
  const inert = /^[=+\-@]/.test(line) ? `'${line}` : line
  return inert.includes('"') ? `"${inert.replaceAll('"', '""')}"` : inert
}

export function toSpreadsheet<Row>(columns: Column<Row>[], rows: readonly Row[]): string {
  const copied = columns.filter((column) => column.text)
  const heads = copied.map(({ title, unit }) => spreadsheetCell(unit ? `${title} (${unit})` : title, true))
  const lines = rows.map((row) => copied.map(({ text, words = false }) => spreadsheetCell(text!(row), words)))
  return [heads, ...lines].map((cells) => cells.join('\t')).join('\n')
}

export function sortRows<Row>(rows: readonly Row[], { sortBy }: Column<Row>, direction: number): Row[] {
  return [...rows].sort((a, b) => {
    const [x, y] = [sortBy!(a) ?? null, sortBy!(b) ?? null]
    if (x === null || y === null) return Number(x === null) - Number(y === null)
    return direction * (typeof x === 'string' ? x.localeCompare(y as string) : x - (y as number))
  })
}
