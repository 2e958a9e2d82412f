import type { Side } from '../../../src-engine/base/side.ts'
import { jobJsonSchema, parseJob, type Job } from '../../../src-engine/job/job.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { hedgeProfile } from '../../../src-engine/valuation/hedge-profile.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import type { SweepInput } from '../../../src-engine/valuation/sweep-inputs.ts'
import { sweep } from '../../../src-engine/valuation/sweep.ts'
import { onSteps } from '../../market-data/histories.ts'
import { readJson } from './files.ts'
import { printResult, progressOf } from './output.ts'

const { progress } = progressOf('Hedging')

function printFor(path: string, work: (job: Job) => { warnings: string[] }): void {
  printResult(readJson(path, (json) => work(parseJob(json))))
}

export const priceCommand = (path: string): void => printFor(path, (job) => price(job, progress))

export function hedgeCommand(path: string, { step, side }: { step: number; side: Side }): void {
  printFor(path, (job) => ({
    side,
    ...hedgeProfile(job, fitPolicy(job, { progress })[side].policy, step),
    warnings: [],
  }))
}

export async function sweepCommand(
  path: string,
  { over, values, history }: { over: SweepInput; values?: number[]; history?: string[] },
): Promise<void> {
  const { readSeries } = await import('./reading.ts')
  const series =
    history && (await Promise.all(history.map((given) => readSeries(...(given.split('#') as [string, string?])))))
  printFor(path, (job) => {
    const result = sweep(
      { job, input: over, values, histories: series?.map((one) => onSteps(one, job.market.stepsPerYear)) },
      progress,
    )
    return {
      ...result,
      warnings: result.points.flatMap(({ value, refusal }) => (refusal ? [`${value}: ${refusal}`] : [])),
    }
  })
}

export const schemaCommand = (): void => console.log(JSON.stringify(jobJsonSchema(), null, 2))
