import type { z } from 'zod'

/** One validation failure. `field` is a path such as `market.assets[0].spot`, or empty for the input as a whole. */
export interface Problem {
  field: string
  message: string
}

/**
 * Thrown for invalid input that the caller can correct. Any other error is a fault in the program.
 * `problems` lists each invalid field with its message, and `message` joins them into one line.
 *
 * @example
 * try {
 *   price(job)
 * } catch (error) {
 *   if (!(error instanceof InputError)) throw error
 *   console.log(error.problems) // [{ field: 'product.strike', message: 'is required' }]
 * }
 */
export class InputError extends Error {
  readonly problems: Problem[]

  /** @param problems The invalid fields, or one message about the input as a whole. */
  constructor(problems: Problem[] | string) {
    const list = typeof problems === 'string' ? [{ field: '', message: problems }] : problems
    super(list.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; '))
    this.name = 'InputError'
    this.problems = list
  }

  /** An error about one field, such as `InputError.at('settings.paths', 'must be at least 1000')`. */
  static at(field: string, message: string): InputError {
    return new InputError([{ field, message }])
  }
}

const fieldName = (path: readonly PropertyKey[]) =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('')

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
}

const oneOf = (values: readonly unknown[]) => `must be ${values.map((value) => JSON.stringify(value)).join(' or ')}`

export const entries = (count: number | bigint) => `${count} ${Number(count) === 1 ? 'entry' : 'entries'}`

/** Rewords Zod's issues as messages that follow a field's name. */
export function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined ? 'is required' : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`
    case 'too_small':
      if (issue.origin === 'string') return 'is required'
      if (issue.origin === 'array') return `needs at least ${entries(issue.minimum)}`
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`
    case 'too_big':
      if (issue.origin === 'string') return `must be at most ${issue.maximum} characters long`
      if (issue.origin === 'array') return `takes at most ${entries(issue.maximum)}`
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`
    case 'invalid_value':
      return oneOf(issue.values)
    case 'invalid_union':
      return Array.isArray(issue.options) ? oneOf(issue.options) : undefined
    default:
      return undefined
  }
}

/**
 * Call this inside a schema's `check` to validate `input` against a second schema and add its issues to the first's.
 */
export function checkInside({ issues }: z.core.ParsePayload, schema: z.ZodType, input: unknown): void {
  const found = schema.safeParse(input, { error: plainWords }).error?.issues ?? []
  issues.push(...found.map((issue) => ({ ...issue, input }) as z.core.$ZodRawIssue))
}

/** Validates `input`, or throws an `InputError` that names every bad field. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: plainWords })
  if (parsed.success) return parsed.data
  throw new InputError(
    parsed.error.issues.flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => ({ field: fieldName([...issue.path, key]), message: 'is not a known field' }))
        : [{ field: fieldName(issue.path), message: issue.message }],
    ),
  )
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** Returns the result of `work`, or the error's message if it throws an `InputError`. */
export function catchInputError<T extends object>(work: () => T): T | string {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) return error.message
    throw error
  }
}
