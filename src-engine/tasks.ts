import type { Progress } from './base/progress.ts'
import { adequacyWarnings } from './fitting/adequacy.ts'
import { compareDiagnostics } from './fitting/diagnostics.ts'
import { estimateModel } from './fitting/index.ts'
import { noiseCorrelation } from './fitting/noise-correlation.ts'
import { reportModelRisk } from './model-risk/report.ts'
import { overlay } from './overlay/overlay.ts'
import { singleNameHedge } from './overlay/single-name-hedge.ts'
import { backtest } from './portfolio/backtest.ts'
import { traceBookPath } from './portfolio/book-path.ts'
import { bookRisk } from './portfolio/book-risk.ts'
import { groupCapitals } from './portfolio/group-capital.ts'
import { marginalRange } from './portfolio/marginal.ts'
import { replayBook } from './portfolio/replay.ts'
import { screenChain } from './screen/screen.ts'
import { compareWithDynamic } from './static-hedges/comparison.ts'
import { modelVolatility } from './static-hedges/model-volatility.ts'
import { staticHedge } from './static-hedges/static-hedge.ts'
import { hedgeProfile } from './valuation/hedge-profile.ts'
import { tracePath } from './valuation/path-trace.ts'
import { price } from './valuation/price.ts'
import { charges } from './valuation/revaluation.ts'
import { stressContract } from './valuation/stress.ts'
import { study } from './valuation/study.ts'
import { sweep } from './valuation/sweep.ts'

/** Wraps a function of several arguments as a task whose input is the list of those arguments. */
export const withArguments =
  <Args extends unknown[], Result>(work: (...args: Args) => Result) =>
  (args: Args) =>
    work(...args)

/** The calculations that any machine can run. Each takes plain data and a progress callback, and returns plain data. */
export const engineTasks = {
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
  traceBookPath: withArguments(traceBookPath),
  estimateModel,
  adequacyWarnings,
  tracePath: withArguments(tracePath),
  hedgeProfile: withArguments(hedgeProfile),
  noiseCorrelation: withArguments(noiseCorrelation),
  compareDiagnostics: withArguments(compareDiagnostics),

  screenChain,
  reportModelRisk,
  staticHedge,
  compareWithDynamic,
  modelVolatility,
  overlay,
  singleNameHedge,
} satisfies Record<string, (input: never, progress: Progress) => unknown>
