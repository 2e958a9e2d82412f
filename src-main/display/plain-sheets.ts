// Exported tables that are built from rows of cells, for results that are not a list of like rows.
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { Distributions } from '../../src-engine/numerics/distributions.ts'
import type { Sheet, SheetCell } from '../domain/sheets.ts'

type Cell = SheetCell | undefined

export const plainSheet = (name: string, headings: string[], rows: Cell[][]): Sheet => ({
  name,
  rows: [headings, ...rows.map((row) => row.map((cell) => cell ?? null))],
})

/** A list of the one sheet, or an empty list if there are no rows. */
export const sheetIfAny = (name: string, headings: string[], rows: Cell[][] = []): Sheet[] =>
  rows.length > 0 ? [plainSheet(name, headings, rows)] : []

/** One row for each value that is defined, then one for each warning. */
const labelledRows = (values: Record<string, Cell>, warnings: Pick<Warning, 'message'>[]): Cell[][] => [
  ...Object.entries(values).filter(([, value]) => value !== undefined),
  ...warnings.map(({ message }) => ['Warning', message]),
]

export const summarySheet = (values: Record<string, Cell>, warnings: Warning[]): Sheet =>
  plainSheet('Summary', ['Figure', 'Value'], labelledRows(values, warnings))

export const notesSheet = (values: Record<string, Cell>, warnings: Pick<Warning, 'message'>[]): Sheet =>
  plainSheet('Notes', ['Item', 'Value'], labelledRows(values, warnings))

/** The share of paths in each P&L bin, with one column for each of the named distributions. */
export const distributionSheets = (names: string[], { centres, shares }: Distributions): Sheet[] =>
  sheetIfAny(
    'Distribution',
    ['P&L', ...names.map((name) => `${name}, share of paths`)],
    centres.map((pnl, bin) => [pnl, ...shares.map((share) => share[bin])]),
  )
