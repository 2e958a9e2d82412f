import { expect, it } from 'vitest'
import { orderContracts, orderFor } from '../../../src-main/domain/hedges.ts'
import { holdingLines } from '../../../src-main/runs/holdings.ts'
import { call, codesOf, desk, put } from '../../support/desk.ts'

const listed = (listing, fields = {}) => ({
  listing: { settlesOn: 'close', delivery: 'cash', ...listing },
  tradeDate: '2025-01-13',
  ...fields,
})

it('settles on the opening or the close, and on the official price once it is entered', async () => {
  const { book, asset, trade, planned, row, moveTo } = await desk('2025-01-13')
  const spx = asset('SPX', { '2025-01-13': 5800, '2025-01-16': 5900, '2025-01-17': 5750 })
  const [am, pm] = ['open', 'close'].map((settlesOn) =>
    trade(spx, put(5850), '2025-01-17', listed({ settlesOn }, { quantity: 100 })),
  )
  expect([am, pm].map((id) => planned(id).inputs.job.product.tenorSteps)).toEqual([3, 4])
  moveTo('2025-01-16')
  expect([codesOf(row(am)), codesOf(row(pm))]).toEqual([['settles-overnight'], []])
  moveTo('2025-01-17')
  expect(row(am).reason).toMatch(/settles on SPX's opening of 2025-01-17, which the book does not have/)

  book.assets.addCloses(spx, { dates: ['2025-01-17'], closes: [5750], opens: [5890] })
  expect([am, pm].map((id) => row(id).cashFlow.amount)).toEqual([0, -10000])
  expect(codesOf(row(am))).toEqual(['open-as-settlement'])
  book.settlements.save({ assetId: spx, date: '2025-01-17', on: 'open', price: 5845 })
  expect(row(am)).toMatchObject({ paid: 5, warnings: [] })
  expect(row(pm).paid).toBe(100)
})

it('delivers shares at the strike, and counts the loss once', async () => {
  const { book, asset, trade, row, line } = await desk('2025-01-16')
  const xyz = asset('XYZ', { '2025-01-15': 45, '2025-01-16': 43 })
  const [assigned] = [put(50), call(50)].map((terms) =>
    trade(xyz, terms, '2025-01-15', listed({ delivery: 'physical' })),
  )
  expect(line('XYZ')).toMatchObject({ held: 1000, delivered: 1000 })
  expect(row(assigned).reason).toMatch(/We bought 1,000 XYZ at the strike of 50/)
  expect(row(assigned).cashFlow.amount + holdingLines(book)[0].pnl.amount).toBe(1000 * (43 - 50))
})

it('values an adjusted root only by its deliverable', async () => {
  const { book, asset, trade, row, line } = await desk('2025-01-15')
  const xyz = asset('XYZ', { '2025-01-15': 40 })
  const id = trade(
    xyz,
    call(50),
    '2025-01-15',
    listed({ root: 'XYZ1', delivery: 'physical' }, { quantity: 200, side: 'buyer' }),
  )
  expect(row(id)).toMatchObject({ state: 'failed', reason: expect.stringMatching(/^XYZ1 is an adjusted root/) })
  // Each of the two contracts delivers 150 shares at 40 and 500 in cash, for 100 × 50.
  book.deliverables.save({ root: 'XYZ1', assetId: xyz, shares: 150, cash: 500, multiplier: 100 })
  expect(row(id).cashFlow.amount).toBeCloseTo(2 * (150 * 40 + 500 - 5000), 8)
  expect(line('XYZ').held).toBe(300)
})

it('orders a hedge in whole futures, and flags one that has expired', async () => {
  const { book, asset, trade, hedge, line, row, run, moveTo } = await desk('2025-01-15', {
    paths: 2000,
    curve: { rate: 0.05 },
  })
  const future = { multiplier: 50, expiry: '2025-01-17', underlyingId: null }
  const es = asset('ES', { '2025-01-15': 102, '2025-01-17': 105 }, { kind: 'future', future })
  const spx = asset('SPX', { '2025-01-15': 100, '2025-01-21': 110 }, { hedgeWithId: es })
  // So deep a call has a delta of 1. With 200 shares held, 800 × 100/102 = 784 units are 16 contracts.
  trade(spx, call(50), '2025-02-14')
  hedge(spx, '2025-01-15', 200)
  hedge(es, '2025-01-15', 100)
  await run()
  expect(line('ES').optimal).toBeCloseTo(784.3, 0)
  expect([orderContracts(line('ES')), orderFor(line('SPX'))]).toEqual([16 - 2, 0])
  expect(row(trade(es, put(100), '2025-01-24')).reason).toMatch(/must not be after that of the future ES/)

  moveTo('2025-01-21')
  expect(line('ES').held).toBe(0)
  expect(line('SPX').hedgedWith).toBeNull()
  expect([codesOf(line('ES')), codesOf(line('SPX'))]).toEqual([['future-expired'], ['future-expired']])
  expect(holdingLines(book).find(({ name }) => name === 'ES')).toMatchObject({
    pnl: { amount: 300 },
    funding: { amount: 0 },
  })
})

it('takes a close below zero as a fixing, but not as a spot to simulate from', async () => {
  const { asset, trade, row, moveTo } = await desk('2020-04-22')
  const closes = {
    '2020-04-16': 19.87,
    '2020-04-17': 18.27,
    '2020-04-20': -37.63,
    '2020-04-21': 10.01,
    '2020-04-22': 13.78,
  }
  const oil = asset('CL', closes)
  const traded = (terms, expiry) => trade(oil, terms, expiry, { tradeDate: '2020-04-16' })
  const asian = traded(put(15, { kind: 'asian' }), '2020-04-22')
  expect(row(traded(put(15), '2020-04-20')).paid).toBeCloseTo(52.63, 12)
  expect(row(asian).paid).toBeCloseTo(13.8925, 12)
  const swap = traded({ kind: 'variance-swap', strike: 0.04, notional: 1 }, '2020-04-22')
  expect(row(swap).reason).toMatch(/^CL closed at or below 0 on 2020-04-20/)
  moveTo('2020-04-20')
  expect(row(asian).reason).toMatch(/^CL closed at -37.63 on 2020-04-20/)
})
