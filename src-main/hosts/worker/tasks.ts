import type { Progress } from '../../../src-engine/base/progress.ts'
import { adequacyWarnings } from '../../../src-engine/fitting/adequacy.ts'
import { compareDiagnostics } from '../../../src-engine/fitting/diagnostics.ts'
import { estimateModel } from '../../../src-engine/fitting/index.ts'
import { noiseCorrelation } from '../../../src-engine/fitting/noise-correlation.ts'
import { backtest } from '../../../src-engine/portfolio/backtest.ts'
import { traceBookPath } from '../../../src-engine/portfolio/book-path.ts'
import { bookRisk } from '../../../src-engine/portfolio/book-risk.ts'
import { groupCapitals } from '../../../src-engine/portfolio/group-capital.ts'
import { marginalRange } from '../../../src-engine/portfolio/marginal.ts'
import { replayBook } from '../../../src-engine/portfolio/replay.ts'
import { hedgeProfile } from '../../../src-engine/valuation/hedge-profile.ts'
import { tracePath } from '../../../src-engine/valuation/path-trace.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { charges } from '../../../src-engine/valuation/revaluation.ts'
import { stressContract } from '../../../src-engine/valuation/stress.ts'
import { study } from '../../../src-engine/valuation/study.ts'
import { sweep } from '../../../src-engine/valuation/sweep.ts'
import { labTasks } from '../../workers/lab-tasks.ts'
import { listedTasks } from '../../workers/listed-tasks.ts'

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
  traceBookPath: listed(traceBookPath),
  estimateModel,
  adequacyWarnings,
  tracePath: listed(tracePath),
  hedgeProfile: listed(hedgeProfile),
  noiseCorrelation: listed(noiseCorrelation),
  compareDiagnostics: listed(compareDiagnostics),
  previewFile: loaded(async () => (await import('../../import/preview.ts')).previewFile),
  renderSheets: loaded(async () => listed((await import('../../export/sheets.ts')).renderSheets)),
  renderReport: loaded(async () => listed((await import('../../reports/render.ts')).renderReport)),
  ...labTasks,
  ...listedTasks,
} satisfies Record<string, (input: never, progress: Progress) => unknown>

export type TaskName = keyof typeof tasks
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
