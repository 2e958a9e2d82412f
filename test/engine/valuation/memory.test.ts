import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src-engine/base/input.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { WeightedSample } from '../../../src-engine/numerics/weighted-sample.ts'
import { followPolicy } from '../../../src-engine/ohmc/hedger.ts'
import { price, value } from '../../../src-engine/valuation/price.ts'
import { bestOfPut, marketOf, put, SPX, SX5E } from '../../support/jobs.ts'

describe('memory', () => {
  it('refuses a job that cannot fit before it starts, with the size that it needs', () => {
    const huge = { market: marketOf([SPX, SX5E]), product: bestOfPut(90, 2000), settings: { paths: 10_000_000 } }
    const attempt = () => price(huge, () => expect.unreachable('the job started'))
    expect(attempt).toThrow(InputError)
    expect(attempt).toThrow(/10,000,000 paths would need \d\d\.\d GB of memory/)
    const small = { market: marketOf([SPX]), product: put(100, 5), settings: { paths: 2000 } }
    expect(price(small).averageHedgingCost).toBeGreaterThan(0)
  })

  it('runs out-of-sample paths in batches, with the same result as one long run', () => {
    const settings = { paths: 2000, validationPaths: 120_001 }
    const job = parseJob({ market: marketOf([SPX]), product: put(100, 5), settings })
    const { result, fitted } = value(job)
    const { policy, charge } = fitted.seller
    const request = {
      paths: settings.validationPaths,
      stream: 'validation',
      importance: { lastStep: 5, weighted: true },
    }
    const whole = followPolicy(job, policy, request, (hedger, { sampler }) =>
      WeightedSample.of(hedger.residualPnl(charge), sampler.weights()),
    )
    expect(result.outOfSample).toMatchObject({ pnlMean: whole.mean.value, pnlStdDev: whole.stdDev.value })
  })
})
