import type { z } from 'zod'
import { InputError, parseInput } from '../../src-engine/base/input.ts'

/** The flag of the same name as a field: `--atm-vol` for `market.atmVol`. */
export function flagOf(field: string): string {
  const key = field.replace(/\[\d+\]/g, '').replace(/.*\./, '')
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`
}

/** Runs `work`, and names the flag in any error about a field. `renamed` maps a field to a flag of a different name. */
export function namingFlags<Result>(work: () => Result, renamed: Record<string, string> = {}): Result {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new InputError(
      error.problems.map(({ field, message }) => ({ field: field && (renamed[field] ?? flagOf(field)), message })),
    )
  }
}

/** Validates a command's flags, and names the flag in any error. */
export function checkFlags<Schema extends z.ZodType>(
  schema: Schema,
  values: object,
  renamed: Record<string, string> = {},
): z.output<Schema> {
  return namingFlags(() => parseInput(schema, values), renamed)
}
