// A report's content, independent of its file format.
import type { EChartsOption } from 'echarts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { Sheet } from '../domain/sheets.ts'
import { sheetOf, withCurrencies, type Field } from './fields.ts'

export interface Table {
  kind: 'table'
  heads: { title: string; unit?: string; words?: boolean }[]
  rows: string[][]
  /** The same table with unformatted numbers and dates. */
  sheet: Sheet
}

export interface KeyFigure {
  label: string
  text: string
  note: string
  value: number | null
}

export type Block =
  | Table
  | { kind: 'text'; text: string; quiet?: boolean; alarming?: boolean }
  | { kind: 'figures'; figures: KeyFigure[] }
  | { kind: 'warnings'; warnings: string[] }
  /** Its height is in points, at the page's width. */
  | { kind: 'chart'; option: EChartsOption; height: number }

export interface Section {
  title?: string
  blocks: Block[]
}

export interface ReportDocument {
  title: string
  /** The valuation date and settings, in one line that is printed on every page. */
  stamp: string
  /** The first page. */
  summary: Section[]
  details: Section[]
}

export function table<Row>(name: string, fields: Field<Row>[], rows: readonly Row[]): Table {
  const columns = withCurrencies(fields, rows)
  return {
    kind: 'table',
    heads: columns.map(({ title, unit, words }) => ({ title, unit, words })),
    rows: rows.map((row) => columns.map(({ text }) => text(row))),
    sheet: sheetOf(name, fields, rows),
  }
}

/** A section of one table, or none if it has no rows. */
export const tabled = <Row>(title: string, fields: Field<Row>[], rows: readonly Row[], ...more: Block[]): Section[] =>
  rows.length > 0 ? [{ title, blocks: [table(title, fields, rows), ...more] }] : []

export const remark = (text: string): Block => ({ kind: 'text', text, quiet: true })

/** The number of warnings that fit on the first page. */
const FIRST_WARNINGS = 4

/** The first few warnings for the summary, and all of them for the details if they do not fit there. */
export function warningSections(coded: Warning[]): { first: Section[]; all: Section[] } {
  const warnings = coded.map(({ message }) => message)
  const section = (title: string, listed: string[]): Section[] => [
    { title, blocks: [listed.length > 0 ? { kind: 'warnings', warnings: listed } : remark('None.')] },
  ]
  if (warnings.length <= FIRST_WARNINGS) return { first: section('Warnings', warnings), all: [] }
  const more = `${warnings.length - FIRST_WARNINGS + 1} more are listed at the end.`
  return {
    first: section('Warnings', [...warnings.slice(0, FIRST_WARNINGS - 1), more]),
    all: section('All warnings', warnings),
  }
}
