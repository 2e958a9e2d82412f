// Borrowed models. The independent checks are simulated moments, Black and Scholes's formula, and arithmetic by hand.
import { describe, expect, it } from 'vitest'
import { todaysVolatility } from '../../../src-engine/models/conditioning.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { isPositiveDefinite } from '../../../src-engine/numerics/correlation-matrix.ts'
import { correlation, moments } from '../../../src-engine/numerics/statistics.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { replayHistory } from '../../../src-main/analyses/replay/run.ts'
import { historicalStresses } from '../../../src-main/analyses/stress/historical.ts'
import { bookView } from '../../../src-main/book/blotter.ts'
import { conditionedModel } from '../../../src-main/domain/asset.ts'
import { bookNeeds } from '../../../src-main/domain/needs.ts'
import { commands } from '../../../src-main/hosts/cli/market/run.ts'
import { fitAsset } from '../../../src-main/market-data/fitting.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { engineMarket } from '../../../src-main/runs/engine-market.ts'
import { calendar } from '../../support/chain-book.ts'
import { codesOf, constantVol, desk, inProcess, put } from '../../support/desk.ts'
import { viewOf } from '../../support/market-book.ts'
import { simulatedCloses } from '../../support/price-files.ts'

const [TODAY, EXPIRY] = ['2025-01-15', '2025-02-14']
const GJR = { kind: 'garch', mu: 0.05, vol: 0.2, alpha: 0.03, beta: 0.85, gamma: 0.1, dof: 10 }
const HESTON = { kind: 'heston', mu: 0.05, vol: 0.2, kappa: 6, volOfVol: 0.4, rho: -0.6 }

/** Closes for the trading days up to today, from a function of the days ago. */
const history = (days, closeOf) =>
  Object.fromEntries(range(days + 1).map((i) => [calendar.addDays(TODAY, i - days), closeOf(days - i)]))

/** NEW borrows INDEX's model at twice its volatility. */
async function borrowing({ model = constantVol(0.2), closes = { [TODAY]: 100 } } = {}) {
  const own = await desk(TODAY, { stresses: [] })
  const lender = own.asset('INDEX', closes, { model })
  const edit = async (name, flags) =>
    (await commands.asset({ args: { name }, flags, openBook: async () => own.book })).printed
  const { id } = await edit('NEW', { proxy: 'INDEX', proxyVol: 0.4, spot: 50, dividends: 'none' })
  return { ...own, lender, borrower: id, edit }
}

/** Each asset's simulated daily log returns, over all paths. */
function simulatedReturns(book, ids, paths, steps) {
  const { market } = engineMarket(marketState(book), ids)
  const simulated = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: range(paths) }, steps)
  return ids.map((_, m) => simulated.flatMap((path) => range(steps).map((k) => Math.log(path[m][k + 1] / path[m][k]))))
}

describe('the model', () => {
  it.each([
    ['constant', constantVol(0.2)],
    ['GJR', GJR],
    ['Heston', HESTON],
  ])('has the stated volatility under a %s lender', async (_, model) => {
    const { book, borrower } = await borrowing({ model })
    const [returns] = simulatedReturns(book, [borrower], 1000, 250)
    expect(moments(returns).stdDev * Math.sqrt(252)).toBeCloseTo(0.4, 1.7) // within 0.01
  })

  it('follows the lender into a crash', async () => {
    const { book, lender, borrower, moveTo } = await borrowing({
      model: GJR,
      closes: history(100, (ago) => 100 + (ago % 2)),
    })
    const volatilities = () => [lender, borrower].map((id) => todaysVolatility(conditionedModel(viewOf(book, id))))
    const calm = volatilities()
    book.assets.addCloses(lender, { dates: ['2025-01-16'], closes: [88] })
    moveTo('2025-01-16')
    const crashed = volatilities()
    expect(crashed[0]).toBeGreaterThan(3 * calm[0])
    for (const [lenders, own] of [calm, crashed]) expect(own).toBeCloseTo(2 * lenders, 12)
  })

  it('costs what Black and Scholes give at the stated volatility, for a trade dealt before any close', async () => {
    const { borrower, trade, run, row } = await borrowing()
    const id = trade(borrower, put(50), EXPIRY, { tradeDate: '2025-01-06' })
    const { warnings } = await run()
    const stdDev = 0.4 * Math.sqrt(calendar.daysBetween(TODAY, EXPIRY) / 252)
    const price = blackScholes('put', 50, 50, { growth: 1, discount: 1, stdDev })
    expect(Math.abs(row(id).figures.averageHedgingCost / price - 1)).toBeLessThan(0.01)
    expect([codesOf(row(id)), codesOf({ warnings })]).toEqual([
      ['borrowed-model'],
      expect.arrayContaining(['borrowed-model']),
    ])
  })

  it('passes to a future on the borrower', async () => {
    const { edit } = await borrowing()
    const future = await edit('NEWH5', { spot: 50, multiplier: 100, expiry: '2025-03-21', underlying: 'NEW' })
    expect([future.model.vol, codesOf(future)]).toEqual([0.4, ['borrowed-model']])
    expect(future.correlations.map(({ assets, noise }) => [assets[1], noise])).toEqual([
      ['INDEX', 0.7],
      ['NEW', 0.999],
    ])
  })

  it('is stale once the spot or the lender’s closes are', async () => {
    const { book, borrower, trade, moveTo } = await borrowing()
    trade(borrower, put(50), EXPIRY)
    moveTo('2025-01-16')
    expect(bookView(book).warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining("NEW's price was set by hand on 2025-01-15"),
      expect.stringContaining("NEW's volatility follows INDEX's closes"),
    ])
  })
})

describe('correlations', () => {
  it('are the stated one with the lender, and that times the lender’s with the others', async () => {
    const { book, asset, correlate, edit, lender, borrower } = await borrowing()
    const other = asset('OTHER', { [TODAY]: 10 })
    correlate(lender, other, -0.9)
    const { id: second } = await edit('SECOND', { proxy: 'OTHER', proxyVol: 0.3, proxyCorrelation: 0.95, spot: 5 })
    const ids = [borrower, lender, other, second]
    const { market, warnings, unknown } = engineMarket(marketState(book), ids)
    expect([isPositiveDefinite(market.correlation), warnings, unknown]).toEqual([true, [], []])
    const [own, ...rest] = simulatedReturns(book, ids, 200, 250)
    for (const [i, expected] of [0.7, -0.63, -0.63 * 0.95].entries())
      expect(correlation(own, rest[i])).toBeCloseTo(expected, 1.7)
  })

  it('have one value with the lender, however it was last set', async () => {
    const { edit } = await borrowing()
    const stated = async (flags) => {
      const { proxy, correlations } = await edit('NEW', flags)
      return [proxy.correlation, ...correlations.map(({ noise }) => noise)]
    }
    expect(await stated({ correlation: [['INDEX', 0.5]] })).toEqual([0.5, 0.5])
    expect(await stated({ proxyVol: 0.3 })).toEqual([0.5, 0.5])
    expect(await stated({ proxyCorrelation: 0.7 })).toEqual([0.7, 0.7])
  })
})

describe('history', () => {
  /** The lender falls by 10% twenty days ago, which at twice the log return is a fall of 19%. */
  const CRASH = history(80, (ago) => (ago > 20 ? 100 : 90))

  it('moves the borrower in the historical stresses', async () => {
    const { book, borrower, trade, hedge, run } = await borrowing({ closes: CRASH })
    trade(borrower, put(50), EXPIRY)
    hedge(borrower, TODAY, -100, 50)
    await run()
    const { stresses, warnings } = await historicalStresses(book, inProcess)
    expect(stresses[0].stress.spot).toBeCloseTo(-0.19, 10)
    const stdDev = (days) => 0.4 * Math.sqrt(days / 252)
    const days = calendar.daysBetween(TODAY, EXPIRY)
    const value = (spot, left) => blackScholes('put', spot, 50, { growth: 1, discount: 1, stdDev: stdDev(left) })
    const asHeld = 1000 * (value(50, days) - value(40.5, days - 1)) + 100 * 9.5
    expect(Math.abs(stresses[0].pnlAsHeld.amount / asHeld - 1)).toBeLessThan(0.02)
    expect(codesOf({ warnings })).toEqual(['borrowed-history'])
  })

  it('moves it in a replay, against the lender if their correlation is negative', async () => {
    const { book, borrower, trade, edit, run } = await borrowing({ closes: CRASH })
    trade(borrower, put(50), '2025-01-22')
    const window = { from: calendar.addDays(TODAY, -22), to: calendar.addDays(TODAY, -17) }
    for (const [proxyCorrelation, end] of [
      [0.7, 0.81],
      [-0.7, 1 / 0.81],
    ]) {
      await edit('NEW', { proxyCorrelation })
      await run()
      const { assets, warnings } = await replayHistory(book, inProcess, window)
      expect(assets[0].spots.at(-1)[1]).toBeCloseTo(end, 6)
      expect(codesOf({ warnings })).toContain('borrowed-history')
    }
  })

  it('does not knock a trade out on estimated closes', async () => {
    const { borrower, trade, row } = await borrowing({ closes: history(80, (ago) => (ago === 10 ? 90 : 100)) })
    const [breached, clear] = [45, 40].map((barrier) =>
      trade(borrower, put(50, { kind: 'barrier', barrier, direction: 'down', effect: 'out' }), EXPIRY, {
        tradeDate: calendar.addDays(TODAY, -22),
      }),
    )
    expect(row(breached)).toMatchObject({
      state: 'failed',
      reason: expect.stringContaining('not settled on estimates'),
    })
    expect(row(clear).state).toBe('unvalued')
  })

  it('estimates a live trade’s past fixings, and settles no expired one on an estimate', async () => {
    const { borrower, trade, planned, row } = await borrowing({ closes: CRASH })
    const tradeDate = calendar.addDays(TODAY, -22)
    const asian = trade(borrower, { kind: 'asian', right: 'put', strike: 50 }, EXPIRY, { tradeDate })
    const [fixings] = planned(asian).inputs.job.history
    expect(fixings.map((close) => close.toFixed(6))).toEqual(
      [50 / 0.81, 50 / 0.81, ...Array(21).fill(50)].map((x) => x.toFixed(6)),
    )
    expect(codesOf(row(asian))).toEqual(['estimated-fixings', 'borrowed-model'])
    const expired = trade(borrower, put(50), '2025-01-10', { tradeDate })
    expect(row(expired)).toMatchObject({
      state: 'failed',
      reason: expect.stringContaining('enter its settlement price'),
    })
  })
})

describe('the command', () => {
  it.each([
    ['NEW', { proxy: 'NEW' }, '--proxy: must be another asset'],
    ['NEW', { proxyVol: 35 }, '--proxy-vol'],
    ['NEW', { proxyCorrelation: 1 }, '--proxy-correlation'],
    ['NEW', { vol: 0.3 }, 'cannot both borrow a model and have its own'],
    ['NEXT', { spot: 1, proxy: 'INDEX' }, '--proxy-vol: is required'],
    ['NEXT', { spot: 1, proxyVol: 0.3 }, '--proxy: is required'],
    ['NEXT', { spot: 1, proxy: 'NEW', proxyVol: 0.3 }, 'NEW has no model of its own'],
    ['INDEX', { delete: true }, 'NEW borrows its model'],
  ])('refuses %s with %j', async (name, flags, message) => {
    const { edit } = await borrowing()
    await expect(edit(name, flags)).rejects.toThrow(message)
  })

  it('says why a borrower fails once its lender has no model', async () => {
    const { book, borrower, trade, edit, row } = await borrowing()
    const id = trade(borrower, put(50), EXPIRY)
    await edit('INDEX', { clear: ['model'] })
    const reason = 'NEW cannot borrow a model, because INDEX has no model of its own.'
    expect(row(id).reason).toContain(reason)
    expect(bookNeeds(bookView(book)).lines[1].needs).toMatchObject([{ kind: 'model', blocks: true, message: reason }])
  })

  it('ends the borrowing on request, or when the asset is fitted', async () => {
    const { book, borrower, edit } = await borrowing()
    expect(await edit('NEW', { clear: ['proxy'] })).toMatchObject({ model: null, correlations: [], warnings: [] })
    await edit('NEW', { proxy: 'INDEX', proxyVol: 0.4 })
    const days = simulatedCloses(300)
    book.assets.addCloses(borrower, { dates: days.map(({ date }) => date), closes: days.map(({ us }) => us) })
    await fitAsset(book, inProcess, { id: borrower, model: 'garch' })
    expect(viewOf(book, borrower)).toMatchObject({ proxy: null, borrowsModel: false })
  })
})
