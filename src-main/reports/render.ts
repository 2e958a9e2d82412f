import type { Block, ReportDocument } from '../display/document.ts'
import type { ReportFormat, Sheet, SheetCell } from '../domain/sheets.ts'
import { renderSheets } from '../export/sheets.ts'
import { bookDocument } from './book.ts'
import type { Report } from './gather.ts'
import { tradeDocument } from './trade.ts'

function summaryRows(block: Block): SheetCell[][] {
  if (block.kind === 'figures') return block.figures.map(({ label, value, note }) => [label, value, note])
  return block.kind === 'text' && !block.quiet ? [['In brief', block.text]] : []
}

/** The opening paragraph, key figures and warnings on one sheet, then a sheet for each table. */
function toSheets({ title, stamp, summary, details }: ReportDocument, { warnings }: Report, date: string): Sheet[] {
  const blocks = [...summary, ...details].flatMap((section) => section.blocks)
  const rows = [
    ['Report', title],
    ['Valuation date', { date }],
    ['Basis', stamp],
    ...blocks.flatMap(summaryRows),
    ...warnings.map(({ message }) => ['Warning', message]),
  ]
  const tables = blocks.flatMap((block) => (block.kind === 'table' ? [block.sheet] : []))
  // A workbook cannot have two sheets of one name.
  const named = tables.map((sheet, i) =>
    tables.findIndex(({ name }) => name === sheet.name) < i ? { ...sheet, name: `${sheet.name} ${i}` } : sheet,
  )
  return [{ name: 'Summary', rows }, ...named]
}

export async function renderReport(report: Report, format: ReportFormat): Promise<Buffer> {
  const document = report.kind === 'book' ? await bookDocument(report) : tradeDocument(report)
  if (format === 'pdf') return (await import('./pdf.ts')).toPdf(document)
  if (format === 'html') return Buffer.from((await import('./html.ts')).toHtml(document))
  return renderSheets(
    toSheets(document, report, report.kind === 'book' ? report.run.valuationDate : report.study.valuationDate),
    format,
  )
}
