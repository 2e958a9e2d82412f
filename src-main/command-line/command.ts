import type { Progress } from '../../src-engine/base/progress.ts'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import type { Sheet } from '../domain/sheets.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Parameter } from './parameters.ts'

/** A command's syntax. A flag is named by its key in kebab case: `standIn` is `--stand-in`. */
export interface CommandDefinition {
  description: string
  /** In the order in which they are typed. */
  args?: Record<string, Parameter>
  flags?: Record<string, Parameter>
  /** Adds `--out`, which writes the outcome's `sheets` as .xlsx or .csv. */
  writesTables?: boolean
  /** Adds a warning if the book has changed since its last run. */
  usesLastRun?: boolean
}

type ValuesOf<Parameters> = {
  [Key in keyof Parameters]: Parameters[Key] extends Parameter<infer Value> ? Value : never
}

export interface CommandCall<Definition extends CommandDefinition = CommandDefinition> {
  args: ValuesOf<Definition['args']>
  flags: ValuesOf<Definition['flags']>
  /** Opens a book and makes its daily backup. The book is closed when the command ends. */
  openBook(path: string): Promise<BookFile>
  /** Its workers start on first use. */
  runner: TaskRunner
  /** Shows progress on a terminal, under a label such as "Backtesting". */
  showing(label: string): { progress: Progress }
}

export interface CommandOutcome {
  /** Printed as JSON, with `Money` as plain numbers and warnings as strings. */
  printed: object & { warnings?: Warning[] }
  sheets?: Sheet[]
  /** Changes the book, once `--out` has been written. What it returns is printed too. */
  commit?(): object | void
  /** Makes the exit status 1. */
  failed?: boolean
}

/** One function for each command. */
export type CommandHandlers<Definitions extends Record<string, CommandDefinition>> = {
  [Name in keyof Definitions]: (call: CommandCall<Definitions[Name]>) => CommandOutcome | Promise<CommandOutcome>
}
