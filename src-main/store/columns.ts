// Values on their way into and out of SQLite.
import { randomBytes } from 'node:crypto'

/** Names a trade or a hedge in any book that it is exported to. It starts with a letter, so that a spreadsheet keeps it text. */
export const newReference = (): string => `H${randomBytes(5).toString('hex').toUpperCase()}`

export const toJson = (value: unknown): string | null => (value === null ? null : JSON.stringify(value))

/** Parses a row's `…Json` columns, and gives each its plain name. */
export function fromRow<T>(row: unknown): T {
  const record: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(row as object)) {
    if (key.endsWith('Json')) record[key.slice(0, -'Json'.length)] = value === null ? null : JSON.parse(value)
    else record[key] = value
  }
  return record as T
}
