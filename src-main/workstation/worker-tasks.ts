import { engineTasks, withArguments } from '../../src-engine/tasks.ts'
import type { EnginePool } from '../compute/local/pool.ts'

/** Wraps a task whose code is loaded on first use, so that a worker starts quickly. */
const lazy =
  <Input, Result>(load: () => Promise<(input: Input) => Result>) =>
  async (input: Input) =>
    (await load())(input)

/** Everything that a local worker runs: the engine's tasks, and the reading and writing of large files. */
export const workerTasks = {
  ...engineTasks,
  previewFile: lazy(async () => (await import('../import/preview.ts')).previewFile),
  renderSheets: lazy(async () => withArguments((await import('../export/sheets.ts')).renderSheets)),
  renderReport: lazy(async () => withArguments((await import('../reports/render.ts')).renderReport)),
}

export type WorkerPool = EnginePool<typeof workerTasks>
