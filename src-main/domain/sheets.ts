import { z } from 'zod'
import { isoDate } from './dates.ts'

/** Text stays text, and numbers and dates stay what they are, in every format. */
const cellSchema = z.union([z.string().max(32_000), z.number(), z.null(), z.strictObject({ date: isoDate })])

/** A table to export. Its first row is its headings. */
export const sheetSchema = z.strictObject({ name: z.string().min(1).max(31), rows: z.array(z.array(cellSchema)) })

export type SheetCell = z.output<typeof cellSchema>
export type Sheet = z.output<typeof sheetSchema>

export const TABLE_FORMATS = ['xlsx', 'csv'] as const
export type TableFormat = (typeof TABLE_FORMATS)[number]

/** Where an export went: to a path that the user picked, to the browser's downloads, or nowhere if they cancelled. */
export type Delivery = { savedTo: string } | { fileName: string; base64: string } | null

export const REPORT_FORMATS = ['pdf', 'html', ...TABLE_FORMATS] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]
