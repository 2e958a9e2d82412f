import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { homeFolder } from './home.ts'

/** Past this the log becomes `.old`, in place of the one before. */
const MAX_BYTES = 2 ** 20

export const logPath = (): string => join(homeFolder(), 'hurdle.log')

/** What happened to which book, and any fault's stack; never a trade or a price. A log that cannot be written stops nothing. */
export function log(event: string, error?: unknown): void {
  const path = logPath()
  const detail =
    error === undefined ? '' : ` ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`
  try {
    mkdirSync(dirname(path), { recursive: true })
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_BYTES) renameSync(path, `${path}.old`)
    appendFileSync(path, `${new Date().toISOString()} [${process.pid}] ${event}${detail}\n`)
  } catch {
    // There is nowhere left to say so.
  }
}
