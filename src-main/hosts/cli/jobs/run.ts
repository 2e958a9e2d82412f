import { warningIf } from '../../../../src-engine/base/warnings.ts'
import { parseJob, type Job } from '../../../../src-engine/job/job.ts'
import { fitPolicy } from '../../../../src-engine/ohmc/fit-policy.ts'
import { hedgeProfile } from '../../../../src-engine/valuation/hedge-profile.ts'
import { price } from '../../../../src-engine/valuation/price.ts'
import { sweep } from '../../../../src-engine/valuation/sweep.ts'
import type { CommandHandlers } from '../../../command-line/command.ts'
import { readJson } from '../../../command-line/files.ts'
import { onSteps } from '../../../market-data/histories.ts'
import type { jobCommands } from './definition.ts'

const onJob = <Result extends object>(path: string, work: (job: Job) => Result) => ({
  printed: readJson(path, (json) => work(parseJob(json))),
})

export const commands: CommandHandlers<typeof jobCommands> = {
  price: ({ args, showing }) => onJob(args.job, (job) => price(job, showing('Hedging').progress)),

  hedge: ({ args, flags: { step, side }, showing }) =>
    onJob(args.job, (job) => ({ side, ...hedgeProfile(job, fitPolicy(job, showing('Hedging'))[side].policy, step) })),

  async sweep({ args, flags: { over, values, history }, showing }) {
    const { readSeries } = await import('../../../command-line/reading.ts')
    const series =
      history && (await Promise.all(history.map((given) => readSeries(...(given.split('#') as [string, string?])))))
    return onJob(args.job, (job) => {
      const histories = series?.map((one) => onSteps(one, job.market.stepsPerYear))
      const result = sweep({ job, input: over, values, histories }, showing('Hedging').progress)
      const warnings = result.points.flatMap(({ value, refusal }) =>
        warningIf(refusal, 'sweep-point-refused', `${value}: ${refusal}`),
      )
      return { ...result, warnings }
    })
  },
}
