import { fitModel } from '../../src-engine/fitting/index.ts'
import { noiseCorrelation } from '../../src-engine/fitting/noise-correlation.ts'
import { simulatedStatistics } from '../../src-engine/fitting/simulated-statistics.ts'
import { hedgeProfile } from '../../src-engine/hedge-profile.ts'
import type { Progress } from '../../src-engine/job.ts'
import { rebuildPaths } from '../../src-engine/models/rebuild.ts'
import { tellPath } from '../../src-engine/path-story.ts'
import { price } from '../../src-engine/price.ts'
import { bookRisk } from '../../src-engine/risk/book-risk.ts'
import { study } from '../../src-engine/study.ts'
import { sweep } from '../../src-engine/sweeps/sweep.ts'
import { previewPrices } from '../import/prices.ts'
import { renderSheets } from '../export/sheets.ts'
import { labTasks } from './lab-tasks.ts'
import { listedTasks } from './listed-tasks.ts'

/** A function of several arguments, as a task that takes them in a list. */
const listed =
  <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
  (args: Args) =>
    work(...args)

/** The work that would freeze the main process. Each task takes plain data and a progress callback. */
export const tasks = {
  price,
  study,
  sweep,
  bookRisk,
  fitModel,
  previewPrices,
  tellPath: listed(tellPath),
  hedgeProfile: listed(hedgeProfile),
  noiseCorrelation: listed(noiseCorrelation),
  simulatedStatistics: listed(simulatedStatistics),
  rebuildPaths: listed(rebuildPaths),
  renderSheets: listed(renderSheets),
  ...labTasks,
  ...listedTasks,
} satisfies Record<string, (input: never, progress: Progress) => unknown>

export type TaskName = keyof typeof tasks
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
