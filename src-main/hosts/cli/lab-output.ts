import type { Sheet } from '../../domain/sheets.ts'
import { writeSheets } from './tables.ts'

/** The points of the charts, which are in the tables, and what only the engine needs. */
const UNPRINTED = ['distribution', 'profile', 'trades', 'hedgeSettings']

/** Writes a result's tables, if they are wanted, and returns what to print of it. */
export async function printable<Result extends { warnings: string[] }>(
  result: Result,
  sheetsOf: (result: Result) => Sheet[],
  out?: string,
): Promise<{ warnings: string[] }> {
  if (out !== undefined) await writeSheets(out, sheetsOf(result))
  return JSON.parse(JSON.stringify(result, (key, value) => (UNPRINTED.includes(key) ? undefined : value)))
}
