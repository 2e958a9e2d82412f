import type { Progress } from '../../src-engine/base/progress.ts'
import type { engineTasks } from '../../src-engine/tasks.ts'

/** Functions of plain data and a progress callback, by name. */
export type TaskMap = Record<string, (input: never, progress: Progress) => unknown>

export interface TaskOptions {
  signal?: AbortSignal
  progress?: Progress
}

/** Runs named tasks outside the calling process. It rejects with `Cancelled` if the signal is aborted. */
export type TaskRunner<Tasks extends TaskMap = typeof engineTasks> = {
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options?: TaskOptions,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>
}

export class Cancelled extends Error {
  constructor() {
    super('The work was cancelled.')
  }
}
