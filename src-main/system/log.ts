import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { homeFolder } from './home.ts'

/** A log larger than this is renamed to `.old`, replacing the previous one. */
const MAX_BYTES = 2 ** 20

export const logPath = (): string => join(homeFolder(), 'hurdle.log')

/** Logs an event and any error's stack, but never a trade or a price. A failure to write the log is ignored. */
export function log(event: string, error?: unknown): void {
  const path = logPath()
  const detail =
    error === undefined ? '' : ` ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`
  try {
    mkdirSync(dirname(path), { recursive: true })
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_BYTES) renameSync(path, `${path}.old`)
    appendFileSync(path, `${new Date().toISOString()} [${process.pid}] ${event}${detail}\n`)
  } catch {
    // The log is the last place where a failure could be reported.
  }
}
