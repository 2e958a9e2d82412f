import iconv from 'iconv-lite'
import Papa from 'papaparse'
import writeExcelFile from 'write-excel-file/node'
import { readFile } from '../../src-main/import/read-file.ts'

export const fileOf = (contents, reading = {}, fileName = 'index.csv') => ({
  fileName,
  bytes: Buffer.from(contents),
  reading,
})
export const read = async (...file) => readFile(fileOf(...file))

const isDate = (cell) => /^\d{4}-\d\d-\d\d$/.test(cell)
const each = (rows, change) => rows.map((row) => row.map(change))
const dates = (rows, write) => each(rows, (cell) => (isDate(cell) ? write(...cell.split('-'), cell) : cell))
const numbers = (rows, locale) =>
  each(rows, (cell) =>
    typeof cell === 'number'
      ? cell.toLocaleString(locale, { maximumFractionDigits: 9, minimumFractionDigits: cell % 1 ? 4 : 0 })
      : cell,
  )
const text = (rows, options = {}) => Papa.unparse(rows, { newline: '\n', ...options })
const monthName = (month, locale) => new Date(2001, month - 1).toLocaleString(locale, { month: 'short' })
const serial = (...parts) => Date.parse(parts[3]) / 86_400_000 + 25_569

export const workbook = (sheets) =>
  writeExcelFile(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: each(rows, (cell) => (isDate(cell) ? new Date(cell) : cell === '' ? null : cell)),
      dateFormat: 'dd/mm/yyyy',
    })),
  ).toBuffer()

/** Every way to save a table of text, numbers and ISO dates. Its first row is its headings. */
export const FORMS = {
  plain: (rows) => text(rows),
  'a byte-order mark and CRLF': (rows) => `\ufeff${text(rows, { newline: '\r\n' })}`,
  'bare CR': (rows) => text(rows, { newline: '\r' }),
  'UTF-16 and tabs': (rows) => iconv.encode(text(rows, { delimiter: '\t' }), 'utf-16le', { addBOM: true }),
  'UTF-16 with no mark': (rows) => iconv.encode(text(rows), 'utf-16be'),
  bars: (rows) => text(rows, { delimiter: '|' }),
  'quotes and US numbers': (rows) => text(numbers(rows, 'en-US'), { quotes: true }),
  'German numbers and dates': (rows) =>
    text(
      numbers(
        dates(rows, (y, m, d) => `${d}.${m}.${y}`),
        'de-DE',
      ),
      { delimiter: ';' },
    ),
  'French numbers and months': (rows) =>
    text(
      numbers(
        dates(rows, (y, m, d) => `${d} ${monthName(m, 'fr')} ${y}`),
        'fr-FR',
      ),
      { delimiter: ';' },
    ),
  'Swiss numbers': (rows) => text(numbers(rows, 'de-CH')),
  'US dates': (rows) => text(dates(rows, (y, m, d) => `${Number(m)}/${Number(d)}/${y}`)),
  'month names': (rows) => text(dates(rows, (y, m, d) => `${monthName(m, 'en')} ${d}, ${y}`)),
  'two-digit years': (rows) => text(dates(rows, (y, m, d) => `${d}-${monthName(m, 'en')}-${y.slice(2)}`)),
  'East Asian dates': (rows) => text(dates(rows, (y, m, d) => `${y}年${Number(m)}月${Number(d)}日`)),
  'serial dates': (rows) => text(dates(rows, serial)),
  timestamps: (rows) => text(dates(rows, (y, m, d) => `${y}-${m}-${d} 23:30:00-05:00`)),
  'capitals and padding': ([head, ...rest]) => text([head.map((cell) => ` ${cell.toUpperCase()} `), ...rest]),
  'the other order': ([head, ...rest]) => text([head, ...rest.reverse()]),
  'titles, empty rows and a footer': ([head, first, ...rest]) =>
    text([['Desk export'], [], head, first, [], head.map(() => ''), ...rest, [], ['Source: simulated']]),
  'a trailing separator': (rows) => text(rows.map((row) => [...row, ''])),
  'a workbook': (rows) => workbook({ Data: rows }),
  'a workbook’s second sheet, off the corner': (rows) =>
    workbook({ Notes: [['Read me']], Data: [[], ...rows.map((row) => ['', ...row])] }),
}
