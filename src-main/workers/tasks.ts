import { adequacyWarnings } from '../../src-engine/fitting/adequacy.ts'
import { estimateModel } from '../../src-engine/fitting/index.ts'
import { noiseCorrelation } from '../../src-engine/fitting/noise-correlation.ts'
import { comparePortraits } from '../../src-engine/fitting/portrait.ts'
import { hedgeProfile } from '../../src-engine/hedge-profile.ts'
import type { Progress } from '../../src-engine/job.ts'
import { tellPath } from '../../src-engine/path-story.ts'
import { price } from '../../src-engine/price.ts'
import { bookRisk } from '../../src-engine/risk/book-risk.ts'
import { groupCapitals } from '../../src-engine/risk/group-capital.ts'
import { marginalRange } from '../../src-engine/risk/marginal.ts'
import { backtest } from '../../src-engine/scenarios/backtest.ts'
import { tellBookPath } from '../../src-engine/scenarios/book-path.ts'
import { replayBook } from '../../src-engine/scenarios/replay.ts'
import { charges } from '../../src-engine/scenarios/revaluation.ts'
import { stressContract } from '../../src-engine/scenarios/stress.ts'
import { study } from '../../src-engine/study.ts'
import { sweep } from '../../src-engine/sweeps/sweep.ts'
import { labTasks } from './lab-tasks.ts'
import { listedTasks } from './listed-tasks.ts'

/** A function of several arguments, as a task that takes them in a list. */
const listed =
  <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
  (args: Args) =>
    work(...args)

/** A task whose code is loaded on first use, so that a worker starts quickly. */
const loaded =
  <Input, Result>(load: () => Promise<(input: Input) => Result>) =>
  async (input: Input) =>
    (await load())(input)

/** The work that would freeze the main process. Each task takes plain data and a progress callback. */
export const tasks = {
  price,
  study,
  sweep,
  bookRisk,
  groupCapitals,
  marginalRange,
  charges,
  stressContract,
  replayBook,
  backtest,
  tellBookPath: listed(tellBookPath),
  estimateModel,
  adequacyWarnings,
  tellPath: listed(tellPath),
  hedgeProfile: listed(hedgeProfile),
  noiseCorrelation: listed(noiseCorrelation),
  comparePortraits: listed(comparePortraits),
  previewFile: loaded(async () => (await import('../import/preview.ts')).previewFile),
  renderSheets: loaded(async () => listed((await import('../export/sheets.ts')).renderSheets)),
  renderReport: loaded(async () => listed((await import('../reports/render.ts')).renderReport)),
  ...labTasks,
  ...listedTasks,
} satisfies Record<string, (input: never, progress: Progress) => unknown>

export type TaskName = keyof typeof tasks
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
