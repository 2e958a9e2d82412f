import type { Sheet } from '../../api/files.ts'
import { showProgress } from './output.ts'

/** The points of the charts, which are in the tables, and what only the engine needs. */
const UNPRINTED = ['distribution', 'profile', 'trades', 'manner']

export const hedging = (done: number): void => showProgress('Hedging', done)

/** Writes a result's tables, if they are wanted, and returns what to print of it. */
export async function printable<Result extends { warnings: string[] }>(
  result: Result,
  sheetsOf: (result: Result) => Sheet[],
  out?: string,
): Promise<{ warnings: string[] }> {
  if (out !== undefined) await (await import('./tables.ts')).writeSheets(out, sheetsOf(result))
  return JSON.parse(JSON.stringify(result, (key, value) => (UNPRINTED.includes(key) ? undefined : value)))
}
