import { rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { expectNear } from '../support/checks.ts'
import { ohlcText } from '../support/price-files.ts'
import { emptyDesk, fittedDesk } from '../support/workstation.ts'

describe('a trade', () => {
  it('is valued, opened down to its paths, and still there after a restart', async () => {
    const { desk, trade } = await fittedDesk()
    const { id } = await desk.call('trade.save', { trade })
    const book = await desk.run()
    const [row] = book.trades
    expect(row).toMatchObject({ ...trade, state: 'fresh' })
    const { job, result } = await desk.call('trade.study', { id })
    expect(job.product.tenorSteps).toBe(63)
    job.market.assets.forEach(({ spot }) => expectNear(spot, 100, 1e-9))
    expect(row.metrics.riskCapital).toBe(1000 * result.sellerRiskCapital)
    expectNear(row.allocatedCapital, book.lastRun.riskCapital, 1e-6)
    expectNear(book.correlations[0].noise, 0.465, 0.06)

    await desk.restart()
    expect(await desk.book()).toEqual(book)
    const [worst] = (await desk.call('trade.study', { id })).seller.scatter.worst
    const trace = await desk.call('trade.path', { id, side: 'seller', at: { level: 0 } })
    expect([trace.path, trace.dispersion]).toEqual([worst.path, worst.dispersion])
    expectNear(trace.marks.at(-1).optionPnl + trace.marks.at(-1).hedgePnl, worst.pnl, 1e-3)
    const intervals = await desk.call('trade.intervals', { id })
    expect(intervals.map((one) => one.hedgeEverySteps)).toEqual([1, 2, 5, 21])
    expect(intervals[3].pnlStdDev).toBeGreaterThan(intervals[0].pnlStdDev)
  })

  it('turns stale when its terms or market change, but not for its size', async () => {
    const { desk, trade } = await fittedDesk()
    const { id } = await desk.call('trade.save', { trade })
    await desk.run()
    const after = async (name, input) => {
      await desk.call(name, input)
      const { trades, lastRun } = await desk.book()
      return [trades[0].state, lastRun.stale]
    }
    expect(await after('trade.save', { id, trade: { ...trade, side: 'buyer', quantity: 5 } })).toEqual(['fresh', true])
    expect(await after('trade.save', { id, trade: { ...trade, expiry: '2017-02-01' } })).toEqual(['stale', true])
    expect(await after('trade.save', { id, trade })).toEqual(['fresh', false])
    expect(await after('book.configure', { curve: { rate: 0.05 } })).toEqual(['stale', true])
    expect(await after('book.configure', { valuationDate: '2017-01-04' })).toEqual(['failed', true])
  })

  it('can be deleted and brought back, and holds on to its assets', async () => {
    const { desk, trade, ids } = await fittedDesk()
    const { id } = await desk.call('trade.save', { trade })
    await expect(desk.call('asset.delete', { id: ids[0] })).rejects.toThrow(`underlies trade ${id}`)
    await desk.call('trade.delete', { id })
    expect((await desk.book()).trades).toEqual([])
    await desk.call('trade.restore', { id })
    expect((await desk.book()).trades).toMatchObject([trade])
  })

  it("is refused with a bad field's name", async () => {
    const { desk, trade, ids } = await fittedDesk()
    const before = desk.dump()
    const [first] = trade.underlyings
    for (const [change, message] of [
      [{ quantity: 0 }, 'trade.quantity: must be above 0'],
      [{ tradedPrice: undefined }, 'trade.tradedPrice: is required'],
      [{ expiry: '2017-02-30' }, 'trade.expiry: must be a real date'],
      [{ expiry: '2016-01-04' }, 'trade.expiry: must not be before the trade date'],
      [{ terms: { ...trade.terms, strikes: [95, -1] } }, 'trade.terms.strikes[1]: must be above 0'],
      [{ terms: { ...trade.terms, barrier: 80 } }, 'trade.terms.barrier: is not a known field'],
      [{ underlyings: [first, first] }, 'trade.underlyings[1].assetId: is already'],
      [{ underlyings: [first, { assetId: ids[1] }] }, 'trade.underlyings[1].initialLevel: is required'],
      [{ underlyings: [first, { assetId: 99, initialLevel: 1 }] }, 'trade.underlyings[1].assetId: is not an asset'],
    ]) {
      await expect(desk.call('trade.save', { trade: { ...trade, ...change } })).rejects.toThrow(message)
    }
    await expect(desk.call('constructor')).rejects.toThrow('no call named')
    expect(desk.dump()).toBe(before)
  })
})

describe('a path-dependent trade', () => {
  it('keeps its own hedging, and has a buyer solved apart', async () => {
    const { desk, trade, ids, closes } = await fittedDesk()
    await desk.call('asset.fit', { id: ids[0], model: 'garam' })
    const [{ name, spotOverride, dividendYield, fundingSpread, stepsPerYear, model }] = (await desk.book()).assets
    const cashDividends = [
      { exDate: '2016-10-01', amount: 9 },
      { exDate: '2016-10-11', amount: 5 },
    ]
    await desk.call('asset.save', {
      id: ids[0],
      asset: {
        name,
        spotOverride,
        dividendYield,
        fundingSpread,
        stepsPerYear,
        model,
        cashDividends,
        tradingCost: 0.001,
      },
    })
    const terms = { kind: 'asian', right: 'put', strike: closes.at(-1).us }
    const hedging = { basis: 'hermite', hurdleRate: 0.2, localSortino: 1 }
    const { id } = await desk.call('trade.save', {
      trade: { ...trade, terms, hedging, side: 'buyer', underlyings: [{ assetId: ids[0] }] },
    })
    const { trades, assets } = await desk.run()
    const { job, result } = await desk.call('trade.study', { id })
    expect([assets[0].fit.method, trades[0].hedging, result.hurdleRate]).toEqual(['moments', hedging, 0.2])
    expect(job.market.assets[0].cashDividends).toEqual([[5, 5]])
    expect(job.market.assets[0].model.recentReturns).toHaveLength(63)
    expect(result.buyerHedgingCost).toBeLessThan(result.averageHedgingCost)

    const [worst] = (await desk.call('trade.study', { id })).buyer.scatter.worst
    const { optionPnl, hedgePnl } = (await desk.call('trade.path', { id, side: 'buyer', at: { level: 0 } })).marks.at(
      -1,
    )
    expectNear(optionPnl + hedgePnl, worst.pnl, 0.01)
    expect((await desk.call('trade.hedgeProfile', { id, step: 0 })).hedgeRatios[0][0]).toBe(result.buyerHedgeRatios[0])
  })
})

it('values the trades of a book whose assets cannot be simulated together, and says why it has no capital', async () => {
  const { desk, trade, ids, closes } = await fittedDesk()
  const assetId = await desk.import(ohlcText(closes), 'THIRD')
  await desk.call('asset.fit', { id: assetId })
  for (const id of ids) await desk.call('asset.fit', { id, model: 'filtered-historical' })
  await desk.call('trade.save', { trade })
  await desk.call('trade.save', {
    trade: { ...trade, terms: { kind: 'european', right: 'put', strike: 900 }, underlyings: [{ assetId }] },
  })
  const { trades, lastRun, warnings } = await desk.run()
  expect(trades).toMatchObject([{ state: 'fresh', allocatedCapital: null }, { state: 'fresh' }])
  expect([lastRun.riskCapital, warnings.at(-1)]).toEqual([null, expect.stringContaining('cannot also be correlated')])
})

describe('weekly and monthly steps', () => {
  it('count the tenor in their own steps, and cannot be mixed in one trade', async () => {
    const { desk, trade, ids } = await fittedDesk()
    await desk.call('asset.fit', { id: ids[0], stepsPerYear: 12 })
    await desk.call('trade.save', { trade })
    for (const assetId of ids) {
      await desk.call('trade.save', {
        trade: { ...trade, terms: { kind: 'european', right: 'call', strike: 1000 }, underlyings: [{ assetId }] },
      })
    }
    const { trades, warnings } = await desk.run()
    const tenorOf = async (id) => (await desk.call('trade.study', { id })).job.product.tenorSteps
    expect(trades[0].reason).toContain('modelled on different steps')
    expect([await tenorOf(2), await tenorOf(3)]).toEqual([3, 63])
    expect(warnings.join()).toContain('different steps to be independent')

    for (const id of ids) await desk.call('asset.fit', { id, stepsPerYear: 52, model: 'filtered-historical' })
    await desk.run()
    await desk.restart()
    expect([(await desk.book()).trades[0].state, await tenorOf(1)]).toEqual(['fresh', 13])
  })
})

describe('a run', () => {
  it('fails a trade with no model alone, and says so beside the capital', async () => {
    const { desk, trade, closes } = await fittedDesk()
    const assetId = await desk.import(ohlcText(closes), 'RAW')
    await desk.call('trade.save', { trade })
    await desk.call('trade.save', {
      trade: { ...trade, terms: { kind: 'european', right: 'put', strike: 900 }, underlyings: [{ assetId }] },
    })
    const { trades, warnings } = await desk.run()
    expect(trades).toMatchObject([
      { state: 'fresh' },
      { state: 'failed', reason: 'RAW has no model. Fit one in Market data.' },
    ])
    expect(warnings.join()).toContain('leaves out trade 2')
    await desk.call('trade.delete', { id: 1 })
    expect((await desk.run()).lastRun.riskCapital).toBeNull()
  })

  it.each([
    ['is cancelled', (desk) => desk.call('run.cancel'), null],
    [
      'loses its worker',
      (desk) => desk.workers.forEach((worker) => worker.kill()),
      expect.stringContaining('stopped unexpectedly'),
    ],
  ])('changes nothing if it %s after valuing a trade', async (_, interrupt, alert) => {
    const { desk, trade } = await fittedDesk()
    await desk.call('trade.save', { trade })
    await desk.call('trade.save', { trade: { ...trade, expiry: '2021-01-04' } })
    const before = desk.dump()
    const stop = desk.workstation.listen(({ run }) => {
      if (run?.tradeId !== 2) return
      stop()
      setImmediate(() => interrupt(desk))
    })
    await desk.run()
    expect(desk.dump()).toBe(before)
    expect((await desk.view()).alert).toEqual(alert)
    expect((await desk.run()).trades.map(({ state }) => state)).toEqual(['fresh', 'fresh'])
  })
})

describe('market data', () => {
  it('imports all or nothing, and shows what a second import would overwrite', async () => {
    const desk = await emptyDesk()
    const stage = desk.preview
    await desk.import('Date,Close\n2016-10-03,10\n2016-10-04,11', 'A')
    const before = desk.dump()
    expect(await stage('Date,Close\n2016-10-05,oops\n2016-10-06,1')).toMatchObject({ kind: 'refused' })
    await expect(desk.call('import.confirm', { series: [] })).rejects.toThrow('no longer open')
    await stage('Date,A,B\n2016-10-04,12,5\n2016-10-05,13,6')
    const clash = [
      { index: 0, name: 'C' },
      { index: 1, name: 'c' },
    ]
    await expect(desk.call('import.confirm', { series: clash })).rejects.toThrow('series[1].name')
    expect((await desk.call('import.effects', { series: [{ index: 0, name: 'a' }] })).effects).toMatchObject([
      { isNew: false, added: 1, overwritten: 1 },
    ])
    expect(desk.dump()).toBe(before)
  })

  it('keeps a correlation set by hand through a refit, and an old spot is pointed out', async () => {
    const { desk, ids, trade } = await fittedDesk()
    await desk.call('correlation.set', { assetIds: [ids[1], ids[0]], noise: -0.3 })
    await desk.call('asset.fit', { id: ids[0], from: '2010-01-01' })
    await desk.call('book.configure', { valuationDate: '2016-11-01' })
    const { terms, underlyings, expiry, hedgeEverySteps } = trade
    const quote = await desk.call('trade.estimate', { trade: { terms, underlyings, expiry, hedgeEverySteps } })
    expect(quote.job.market.correlation[0][1]).toBe(-0.3)
    expect(quote.warnings[0]).toContain("US's spot is its close of 2016-10-04")
  })
})

describe('books', () => {
  it('are made, reopened and remembered; a missing one gives way to the sample', async () => {
    const desk = await emptyDesk()
    await desk.call('book.new', { path: 'Second' })
    await expect(desk.call('book.open', { path: 'Nowhere' })).rejects.toThrow('does not exist')
    const second = await desk.book()
    await desk.call('book.open', { path: desk.path })
    expect((await desk.view()).recent).toEqual([desk.path, second.path])

    desk.workstation.close()
    rmSync(desk.path)
    await desk.restart()
    const { book, alert, run } = await desk.view()
    const older = book.trades.filter(
      ({ state, tradeDate }) => state !== 'ended' && tradeDate < book.settings.valuationDate,
    )
    expect([book.name, book.lastRun, run.tradeIds]).toEqual(['Sample', null, older.map(({ id }) => id)])
    expect(alert).toContain('does not exist')
    expect(book.assets.every((asset) => asset.simulated)).toBe(true)
    await expect(desk.import('Date,Close\n2016-10-03,10', 'SPX.sim')).rejects.toThrow('simulated history')

    // Once yesterday is run and hedged, today's run begins, with today's trades.
    await expect
      .poll(async () => (await desk.view()).run.tradeIds.length, { timeout: 60_000 })
      .toBe(book.trades.length - 1)
    expect((await desk.book()).hedges.filter(({ held }) => held === 0)).toEqual([])
  })

  it('cannot be named by the window where the host has dialogs', async () => {
    const desk = await emptyDesk({ dialogs: { askNew: async () => null, askExisting: async () => null } })
    await expect(desk.call('book.open', { path: `${desk.path}.other` })).rejects.toThrow('not one of the recent books')
    await desk.call('book.new', { path: `${desk.path}.other` })
    expect((await desk.book()).path).toBe(desk.path)
  })
})
