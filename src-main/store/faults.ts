import { messageOf } from '../../src-engine/base/input.ts'

/** The cause of a failure in plain words, by the start of its SQLite or system error code. */
const CAUSES: [RegExp, string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'the disk is full'],
  [/^SQLITE_IOERR/, 'the disk is full, or has failed'],
  [/^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EROFS|EPERM)/, 'it, or its folder, may not be written to'],
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB)/, 'it is damaged'],
  [/^(SQLITE_BUSY|SQLITE_LOCKED)/, 'another program is keeping it locked'],
]

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | undefined)?.code ?? '')

export const causeOf = (error: unknown): string =>
  CAUSES.find(([code]) => code.test(codeOf(error)))?.[1] ?? messageOf(error)

/** An error's message for the user. SQLite rolls back whatever it could not finish, so the book is unchanged. */
export const plainMessage = (error: unknown): string =>
  codeOf(error).startsWith('SQLITE_')
    ? `The book cannot be used: ${causeOf(error)}. Nothing was changed.`
    : messageOf(error)
