import { expect, it, onTestFinished } from 'vitest'
import { InputError } from '../../src-engine/base/input.ts'
import { EnginePool } from '../../src-main/compute/local/pool.ts'
import { Cancelled } from '../../src-main/compute/task-runner.ts'
import { marketOf, put, SPX } from '../support/jobs.ts'
import { trackedWorkers } from '../support/workstation.ts'

const quick = { market: marketOf([SPX]), product: put(100, 5), settings: { paths: 2000 } }
const long = { market: marketOf([SPX]), product: put(100, 2000), settings: { paths: 50_000 } }

function poolOfOne() {
  const { started, spawnWorker } = trackedWorkers()
  const pool = new EnginePool(spawnWorker, 1)
  onTestFinished(() => pool.close())
  return { pool, started }
}

it('queues tasks on a long-lived worker, and passes refusals on', async () => {
  const { pool, started } = poolOfOne()
  const [a, refused, b] = await Promise.allSettled(
    [quick, { ...quick, product: put(-1, 5) }, quick].map((job) => pool.run('price', job)),
  )
  expect(a.value.averageHedgingCost).toBeGreaterThan(0)
  expect(b).toEqual(a)
  expect(refused.reason).toBeInstanceOf(InputError)
  expect(refused.reason.problems[0].field).toBe('product.strike')
  expect(started).toHaveLength(1)
})

it('fails the task of a worker that dies, and replaces the worker', async () => {
  const { pool, started } = poolOfOne()
  const doomed = pool.run('price', long, { progress: () => started[0].kill() })
  const next = pool.run('price', quick)
  await expect(doomed).rejects.toThrow('The engine stopped unexpectedly (SIGKILL)')
  expect((await next).averageHedgingCost).toBeGreaterThan(0)
  expect(started).toHaveLength(2)
})

it('cancels a task under way and one still waiting', async () => {
  const { pool } = poolOfOne()
  const controller = new AbortController()
  const options = { signal: controller.signal, progress: () => controller.abort() }
  const outcomes = await Promise.allSettled([pool.run('price', long, options), pool.run('price', long, options)])
  expect(outcomes.map(({ reason }) => reason instanceof Cancelled)).toEqual([true, true])
  expect((await pool.run('price', quick)).averageHedgingCost).toBeGreaterThan(0)
})
