// Checks JSON as it is read from a book, so that damage is reported by name and never reaches a figure.
import { z } from 'zod'
import { InputError, plainWords } from '../../src-engine/base/input.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'

/** The codes of the two warnings that the program tests for, by the words that they began with before they had codes. */
const UNCODED_OPENINGS = {
  'The local bound is rough': 'thin-tail-local-bound',
  'The risk capital is rough': 'thin-tail-capital',
}

const inferredCode = (message: string) =>
  Object.entries(UNCODED_OPENINGS).find(([opening]) => message.startsWith(opening))?.[1] ?? 'uncoded'

/** A book stores warnings as strings with `warningCodes` beside them. Books up to release 0.2.0 have no codes. */
export const codedWarnings = (messages: string[], codes?: string[]): Warning[] =>
  messages.map((message, i) => ({ code: codes?.[i] ?? inferredCode(message), message }))

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function withCodedWarnings(value: unknown): unknown {
  if (!isRecord(value) || !z.array(z.string()).safeParse(value.warnings).success) return value
  const { warningCodes, ...rest } = value
  return { ...rest, warnings: codedWarnings(value.warnings as string[], warningCodes as string[] | undefined) }
}

/** The stored value with the defaults that parsing added. Keys keep their stored order, which digests depend on. */
function withDefaults(stored: unknown, parsed: unknown): unknown {
  if (Object.is(stored, parsed)) return stored
  if (Array.isArray(stored) && Array.isArray(parsed)) return stored.map((item, i) => withDefaults(item, parsed[i]))
  if (!isRecord(stored) || !isRecord(parsed)) return stored === undefined ? parsed : stored
  const keys = Object.keys({ ...stored, ...parsed })
  return Object.fromEntries(keys.map((key) => [key, withDefaults(stored[key], parsed[key])]))
}

/** Only a wrong shape is damage. A value outside today's limits was valid when it was saved, and must still open. */
const DAMAGE = ['invalid_type', 'invalid_value', 'invalid_union', 'invalid_format']

const damage = (subject: string, cause: string) =>
  new InputError(
    `The book's record of ${subject} is damaged (${cause}). Restore a backup, from the book menu or with \`hurdle restore\`.`,
  )

/** Checks a value against a schema, and fills in the defaults of fields that were added since it was stored. */
export function decode<Value>(schema: z.ZodType<Value>, stored: unknown, subject: string): Value {
  const parsed = schema.safeParse(stored, { error: plainWords })
  if (parsed.success) return withDefaults(stored, parsed.data) as Value
  const issue = parsed.error.issues.find(({ code }) => DAMAGE.includes(code))
  if (issue) throw damage(subject, [issue.path.join('.'), issue.message].filter(Boolean).join(' '))
  return stored as Value
}

/** Parses a JSON column. SQL's NULL is null. `revive` may replace a part, as with `JSON.parse`. */
export function parseColumn(
  json: string | null,
  subject: string,
  revive?: (key: string, part: unknown) => unknown,
): unknown {
  try {
    return JSON.parse(json ?? 'null', (key, part) => {
      const coded = part?.warnings ? withCodedWarnings(part) : part
      return revive ? revive(key, coded) : coded
    })
  } catch (error) {
    throw error instanceof SyntaxError ? damage(subject, 'it is not valid JSON') : error
  }
}

export const decodeColumn = <Value>(schema: z.ZodType<Value>, json: string | null, subject: string): Value =>
  decode(schema, parseColumn(json, subject), subject)

/** The text that one cache holds before it starts again: about the valuations of two runs of 5,000 trades. */
const MAX_CACHED_CHARACTERS = 32e6

/** Caches decoded values by their text, as the blotter reads every row after each change. Callers must not mutate them. */
export function cachedByText<Value>(read: (text: string | null, subject: string) => Value): typeof read {
  const known = new Map<string | null, Value>()
  let characters = 0
  return (text, subject) => {
    if (characters > MAX_CACHED_CHARACTERS) {
      known.clear()
      characters = 0
    }
    if (!known.has(text)) {
      known.set(text, read(text, subject))
      characters += text?.length ?? 0
    }
    return known.get(text)!
  }
}

/** A decoder for a column that is read often. */
export const columnDecoder = <Value>(schema: z.ZodType<Value>) =>
  cachedByText((json, subject) => decodeColumn(schema, json, subject))
