import { describe, expect, it } from 'vitest'
import { parseJob } from '../../src-engine/job.ts'
import { rebuildPaths } from '../../src-engine/models/rebuild.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { kupiec } from '../../src-engine/fitting/kupiec.ts'
import { backtest } from '../../src-engine/scenarios/backtest.ts'
import { expectNear } from '../support/checks.ts'
import { marketOf, put, SPX } from '../support/jobs.ts'

describe('a backtest', () => {
  it('has Kupiec’s bounds for 255 days at 5%: from 7 to 20 breaches', () => {
    expect([6, 7, 20, 21].map((breaches) => kupiec(breaches, 255, 0.05) >= 0.05)).toEqual([false, true, true, false])
  })

  const job = parseJob({ market: marketOf([SPX]), product: put(100, 4) })
  const [[simulated]] = rebuildPaths(job.market, { seed: 1, stream: 'calibration', pathIds: [0] }, 2600)
  const run = (closes, mostStarts) =>
    backtest({
      job,
      side: 'seller',
      dates: range(closes.length).map(String),
      closes: [closes],
      fits: [{ method: 'likelihood' }],
      window: { most: 1200, least: 1000 },
      mostStarts,
    })

  it('on data from its own model breaches at the stated rate', () => {
    const { starts, coverage } = run([...simulated], 400)
    expect(starts).toHaveLength(400)
    for (const { level, expected, breaches } of coverage)
      expectNear(breaches, expected, 3 * Math.sqrt(expected * level), `at ${level}`)
  })

  it('knows nothing after each start, and sees a crash as a breach', () => {
    const [calm, crashed] = [1, 0.8].map((fall) => run([...simulated.subarray(0, -1), fall * simulated.at(-1)], 1))
    expect(crashed.starts[0].quantiles).toEqual(calm.starts[0].quantiles)
    expect(crashed.coverage.map(({ breaches }) => breaches)).toEqual([1, 1, 1])
  })
})
