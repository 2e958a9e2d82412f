import type { Job, Progress } from '../../src-engine/job.ts'
import type { Market } from '../../src-engine/market/market.ts'
import type { Model } from '../../src-engine/models/index.ts'
import { noiseCorrelation } from '../../src-engine/models/noise-correlation.ts'
import { rebuildPaths } from '../../src-engine/models/rebuild.ts'
import type { Policy } from '../../src-engine/ohmc/policy.ts'
import { tellPath } from '../../src-engine/path-story.ts'
import { price } from '../../src-engine/price.ts'
import { bookRisk } from '../../src-engine/risk/book-risk.ts'
import { study } from '../../src-engine/study.ts'
import { previewPrices, type SourceFile } from '../import/prices.ts'

/** The work that would freeze the main process. Each task takes plain data and a progress callback. */
export const tasks = {
  price,
  study,
  bookRisk,
  tellPath: ({ job, policy, path }: { job: Job; policy: Policy; path: number }) => tellPath(job, policy, path),
  noiseCorrelation: (pair: { models: [Model, Model]; returns: number; stepsPerYear: number }) =>
    noiseCorrelation(pair.models, pair.returns, pair.stepsPerYear),
  simulateHistory: ({ market, seed, steps }: { market: Market; seed: number; steps: number }) =>
    rebuildPaths(market, { seed, stream: 'calibration', pathIds: [0] }, steps)[0],
  previewPrices: (file: SourceFile) => previewPrices(file),
} satisfies Record<string, (input: never, progress: Progress) => unknown>

export type TaskName = keyof typeof tasks
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0]
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>
