import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { calls } from '../../src-main/analyses/repeat/run.ts'
import { estimate } from '../../src-main/book/ticket.ts'
import { EnginePool } from '../../src-main/compute/local/pool.ts'
import { Cancelled } from '../../src-main/compute/task-runner.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { runBook } from '../../src-main/runs/run-book.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { tradeOf } from '../bench/book.ts'
import { scratchFolder } from '../support/checks.ts'
import { SPX } from '../support/jobs.ts'
import { trackedWorkers } from '../support/workstation.ts'

async function smallBook(paths) {
  const path = join(scratchFolder(), 'small.hurdle')
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: '2025-06-02', curve: { rate: 0.04 }, paths })
    const id = book.assets.save({ ...blankAsset('SPX'), model: SPX })
    book.assets.addCloses(id, { dates: ['2025-06-02'], closes: [100] })
  })
  const [book, pool] = [await BookFile.open(path), new EnginePool(trackedWorkers().spawnWorker)]
  onTestFinished(() => {
    pool.close()
    book.close()
  })
  const draft = (kind, stepsLeft) => tradeOf(book, { kind, assetIds: [1], stepsLeft, hedgeEverySteps: 1 })
  return { book, pool, draft }
}

it('runs only an edited trade on the joint paths, and the run still repeats exactly', async () => {
  const { book, pool, draft } = await smallBook(3000)
  const ids = ['european', 'asian', 'lookback', 'digital'].map((kind, i) => book.trades.save(draft(kind, 8 + i)))
  const first = await runBook(book, pool)
  book.trades.save({ ...draft('asian', 12), quantity: 777.7 }, ids[1])
  const asked = vi.spyOn(pool, 'run')
  const second = await runBook(book, pool)

  expect(asked.mock.calls.map(([task]) => task)).toEqual(['study', 'bookRisk'])
  expect(asked.mock.calls[1][1].change).toMatchObject({ added: [1], removed: [{ quantity: 1000 }] })
  expect(second.riskCapital).not.toBe(first.riskCapital)
  expect(await calls['runs.repeat'](book, pool, { id: second.id }, {})).toMatchObject({
    identical: true,
    differences: [],
  })
})

it("refines an estimate to a run's own figures, unless other terms are asked for first", async () => {
  const { book, pool, draft } = await smallBook(60_000)
  const trade = draft('asian', 5)
  const overtaken = estimate(book, pool, draft('european', 5), undefined, true).catch((error) => error)
  const quick = await estimate(book, pool, trade)
  expect(await overtaken).toBeInstanceOf(Cancelled)

  const refined = await estimate(book, pool, trade, undefined, true)
  const id = book.trades.save(trade)
  await runBook(book, pool)
  expect(refined.result.sellerBound).toBe(book.valuations.latestOf(id).valuation.result.outOfSample.sellerBound)
  expect(refined.result.standardErrors.averageHedgingCost).toBeLessThan(
    0.7 * quick.result.standardErrors.averageHedgingCost,
  )
})
