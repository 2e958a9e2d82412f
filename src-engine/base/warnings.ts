/** Something that a user should know before relying on a result. */
export interface Warning {
  /** Names the kind of warning, in kebab case. Programs test this, and it never changes once it is released. */
  code: string
  /** One or more sentences for the user. They may be reworded in any release. */
  message: string
}

export const warning = (code: string, message: string): Warning => ({ code, message })

/** A list of the one warning if `condition` holds, and an empty list otherwise. */
export const warningIf = (condition: unknown, code: string, message: string): Warning[] =>
  condition ? [{ code, message }] : []

/** Names the subject of a warning before its message, as in "SPX: The fit is poor." */
export const withSubject = (subject: string, { code, message }: Warning): Warning => ({
  code,
  message: `${subject}: ${message}`,
})

/** Drops repeated messages, and keeps the order. */
export const distinctWarnings = (warnings: readonly Warning[]): Warning[] => [
  ...new Map(warnings.map((one) => [one.message, one])).values(),
]

/** A value as programs receive it: at every depth, `warnings` holds the messages and `warningCodes` their codes. */
export type PlainWarnings<T> = T extends ArrayBufferView
  ? T
  : T extends object
    ? { [Key in keyof T]: Key extends 'warnings' ? string[] : PlainWarnings<T[Key]> } & (T extends { warnings: unknown }
        ? { warningCodes: string[] }
        : unknown)
    : T

/** Gives a value the form that the library returns, the commands print and the book stores. Parts with no warnings are not copied. */
export function plainWarnings<T>(value: T): PlainWarnings<T> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value as PlainWarnings<T>
  const changes: Record<string, unknown> = {}
  for (const [key, part] of Object.entries(value)) {
    if (key === 'warnings' && Array.isArray(part)) {
      changes.warnings = part.map(({ message }: Warning) => message)
      changes.warningCodes = part.map(({ code }: Warning) => code)
    } else {
      const plain = plainWarnings(part)
      if (!Object.is(plain, part)) changes[key] = plain
    }
  }
  if (Object.keys(changes).length === 0) return value as PlainWarnings<T>
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, changes) as PlainWarnings<T>
}

/** The messages as one paragraph, for an error that has these warnings as its cause. */
export const joinMessages = (warnings: Warning[]): string => warnings.map(({ message }) => message).join(' ')
