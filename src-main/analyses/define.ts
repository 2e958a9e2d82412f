import type { z } from 'zod'
import type { Warning } from '../../src-engine/base/warnings.ts'
import type { CommandDefinition, CommandHandlers } from '../command-line/command.ts'
import type { TaskOptions, TaskRunner } from '../compute/task-runner.ts'
import type { Section } from '../display/document.ts'
import type { BookFile } from '../store/book-file.ts'

/** A call from the window. `work` names its progress events, and a second call with that name cancels the first. */
interface CallDefinition {
  input: z.ZodType
  work?: string
}

export interface AnalysisDefinition {
  calls: Record<string, CallDefinition>
  commands: Record<string, CommandDefinition>
}

/** Declares an analysis's calls and commands. Its folder's `run.ts` implements them, and is loaded on first use. */
export const defineAnalysis = <Definition extends AnalysisDefinition>(definition: Definition): Definition => definition

/** The type of `calls` in an analysis's `run.ts`. */
export type CallsOf<Definition extends AnalysisDefinition> = {
  [Name in keyof Definition['calls']]: (
    book: BookFile,
    runner: TaskRunner,
    input: z.output<Definition['calls'][Name]['input']>,
    options: TaskOptions,
  ) => unknown
}

/** The type of `commands` in an analysis's `run.ts`. */
export type CommandsOf<Definition extends AnalysisDefinition> = CommandHandlers<Definition['commands']>

/** What an analysis adds to the book's risk report. */
export interface ReportPart {
  /** A sentence for the report's opening paragraph. */
  finding?: string
  /** For the first page. */
  summary?: Section[]
  details: Section[]
}

/** The type of `report` in an analysis's `run.ts`. The data must be plain, because a worker lays the report out. */
export interface AnalysisReport<Data> {
  gather(book: BookFile, runner: TaskRunner): Promise<{ data: Data; warnings: Warning[] }>
  layOut(data: Data): ReportPart
}

/** What an analysis's `run.ts` exports. */
export interface AnalysisCode<Definition extends AnalysisDefinition> {
  calls: CallsOf<Definition>
  commands: CommandsOf<Definition>
  report?: AnalysisReport<unknown>
}
