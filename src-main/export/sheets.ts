import Papa from 'papaparse'
import writeExcelFile, { type Cell } from 'write-excel-file/node'
import type { Sheet, SheetCell, TableFormat } from '../domain/sheets.ts'

/** Text that a spreadsheet would run as a formula, after any apostrophes that an earlier export added. */
export const FORMULA = /^'*[=+\-@\t\r]/

function csvText(cell: SheetCell): string {
  if (typeof cell === 'string') return FORMULA.test(cell) ? `'${cell}` : cell
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell) : ''
  return cell?.date ?? ''
}

/** UTF-8 with a byte-order mark, without which Excel assumes the local code page. Several sheets follow one another, each under its name. */
function toCsv(sheets: Sheet[]): Buffer {
  const parts = sheets.map(({ name, rows }) =>
    Papa.unparse([...(sheets.length > 1 ? [[name]] : []), ...rows].map((row) => row.map(csvText))),
  )
  return Buffer.from(`\ufeff${parts.join('\r\n\r\n')}\r\n`)
}

function excelCell(cell: SheetCell, isHeading: boolean): Cell {
  if (typeof cell === 'string') return { value: cell, type: String, ...(isHeading && { fontWeight: 'bold' }) }
  if (typeof cell !== 'number') return cell && { value: new Date(cell.date), type: Date, format: 'yyyy-mm-dd' }
  if (!Number.isFinite(cell)) return null
  return { value: cell, type: Number, ...(Math.abs(cell) >= 1e4 && { format: '#,##0.00' }) }
}

/** In characters. */
const COLUMN_WIDTH = { least: 16, most: 60 }

function toXlsx(sheets: Sheet[]): Promise<Buffer> {
  const widthOf = (rows: SheetCell[][], column: number) =>
    rows.reduce((width, row) => {
      const cell = row[column]
      return Math.min(COLUMN_WIDTH.most, Math.max(width, typeof cell === 'string' ? cell.length + 2 : 0))
    }, COLUMN_WIDTH.least)
  return writeExcelFile(
    sheets.map(({ name, rows }) => ({
      sheet: name.replace(/[[\]/\\:*?]/g, ' '),
      data: rows.map((row, i) => row.map((cell) => excelCell(cell, i === 0))),
      columns: (rows[0] ?? []).map((_, column) => ({ width: widthOf(rows, column) })),
      stickyRowsCount: 1,
    })),
  ).toBuffer()
}

export const renderSheets = async (sheets: Sheet[], format: TableFormat): Promise<Buffer> =>
  format === 'csv' ? toCsv(sheets) : toXlsx(sheets)
