// Stresses, replays, backtests and explanations of books with currencies, futures, splits and early exercise. Volatility
// is constant, so that Black and Scholes's formula is the independent check.
import { describe, expect, it } from 'vitest'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { backtestInput } from '../../../src-main/analyses/backtest/definition.ts'
import { backtestTrade } from '../../../src-main/analyses/backtest/run.ts'
import { explainChange } from '../../../src-main/analyses/explain/attribution.ts'
import { replayHistory } from '../../../src-main/analyses/replay/run.ts'
import { historicalStresses } from '../../../src-main/analyses/stress/historical.ts'
import { stressBook, stressCases } from '../../../src-main/analyses/stress/revalue.ts'
import { marginalOf } from '../../../src-main/analyses/what-if/marginal.ts'
import { recordExercise } from '../../../src-main/book/exercise.ts'
import { blankStress } from '../../../src-main/domain/stress.ts'
import { contractOf } from '../../../src-main/domain/trade.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { reportOn } from '../../../src-main/reports/gather.ts'
import { renderReport } from '../../../src-main/reports/render.ts'
import { binomial } from '../../support/binomial.ts'
import { calendar } from '../../support/chain-book.ts'
import { expectNear } from '../../support/checks.ts'
import { call, codesOf, desk, inProcess, put } from '../../support/desk.ts'

const [TODAY, TOMORROW, EXPIRY] = ['2025-01-15', '2025-01-16', '2025-02-14']
const DAYS = calendar.daysBetween(TODAY, EXPIRY)
const [EURO, EURO_RATE] = [1.25, 0.03]

function euroPut(spot, days) {
  const [years, discount] = [days / 252, Math.exp((-EURO_RATE * days) / 252)]
  return blackScholes('put', spot, 100, { growth: 1 / discount, discount, stdDev: 0.2 * Math.sqrt(years) })
}

/** A dollar book that has sold 1,000 euro puts at 100. */
async function euroBook({ closes = { [TODAY]: 100 }, rates = { [TODAY]: EURO }, expiry = EXPIRY } = {}) {
  const own = await desk(TODAY, { stresses: [] })
  const [share, euro] = [own.asset('SAP', closes, { currency: 'EUR' }), own.currency('EUR', rates, EURO_RATE)]
  own.correlate(share, euro, 0)
  own.trade(share, put(100), expiry, { tradedPrice: 2 })
  return { ...own, share, euro }
}

const stressed = async (book, moves) => (await stressBook(book, inProcess, [{ ...blankStress('Test'), ...moves }]))[0]
const explained = (book) => explainChange(book, inProcess, {})
const closeAt = (book, id, close) => book.assets.addCloses(id, { dates: [TOMORROW], closes: [close] })

/** Closes for the trading days up to today, from a function of the days ago. */
const history = (days, closeOf) =>
  Object.fromEntries(range(days + 1).map((i) => [calendar.addDays(TODAY, i - days), closeOf(days - i)]))

it('hedges a foreign put with its value in the currency', async () => {
  const { book, run, line } = await euroBook()
  // This hedge is noisy: its standard deviation over seeds is about 7% at 8,000 paths, and falls as 1/√paths.
  book.configure({ paths: 256_000 })
  await run()
  expectNear(line('EUR').optimal / (1000 * euroPut(100, DAYS)), 1, 0.05)
})

describe('a stress on a foreign put', () => {
  it('is the formula times the exchange rate, which only a move of the currency changes', async () => {
    const { book, run, euro, line } = await euroBook()
    await run()
    const byHand = (spot, rate) => -1000 * (euroPut(spot, DAYS - 1) * rate - euroPut(100, DAYS - 1) * EURO)
    for (const [moves, spot, rate] of [
      [{ spot: -0.1 }, 90, EURO],
      [{ fx: 0.2 }, 100, 1.5],
      [{ spot: -0.1, fx: 0.2 }, 90, 1.5],
      [{ spot: -0.1, fx: 0.2, assets: [{ assetId: euro, spot: -0.2 }] }, 90, 1],
    ]) {
      const { optionPnl } = (await stressed(book, moves)).trades[0]
      expect(optionPnl.currency).toBe('USD')
      expectNear(optionPnl.amount / byHand(spot, rate), 1, 0.01, JSON.stringify(moves))
    }
    // The currency hedge gains on the whole move.
    const { optimal } = line('EUR')
    expectNear((await stressed(book, { fx: 0.2 })).trades[0].hedgePnl.amount, optimal * 0.25, 1e-6)
  })

  it('as held, is what the next run shows, less time and carry; and the change is explained', async () => {
    const { book, run, share, euro, hedge, moveTo } = await euroBook()
    hedge(share, TODAY, -400)
    hedge(euro, TODAY, 3000)
    await run()
    const { pnlAsHeld } = await stressed(book, { spot: -0.1, fx: 0.2 })
    closeAt(book, share, 90)
    closeAt(book, euro, 1.5)
    moveTo(TOMORROW)
    await run()
    const { total, time, spot, fx, hedges, hedgeCarry, unexplained } = await explained(book)
    expectNear(total.amount - time.amount - hedgeCarry.amount, pnlAsHeld.amount, 0.005 * -pnlAsHeld.amount)
    expectNear(spot.amount, -1000 * EURO * (euroPut(90, DAYS - 1) - euroPut(100, DAYS - 1)), 40)
    expectNear(fx.amount, -1000 * 0.25 * euroPut(90, DAYS - 1), 10)
    expectNear(hedgeCarry.amount, (EURO_RATE / 252) * (40_000 * 1.5 + 3000 * EURO), 0.01)
    expectNear(hedges.amount - hedgeCarry.amount, 400 * 10 * 1.5 + 3000 * 0.25, 1e-6)
    expectNear(unexplained.amount, 0, 30)
  })
})

it('moves a future with its underlying, and with the interest up to its expiry', async () => {
  const { book, asset, trade, hedge, run } = await desk(TODAY)
  const index = asset('INDEX', { [TODAY]: 100 })
  const future = { multiplier: 50, expiry: '2026-01-15', underlyingId: index }
  hedge(asset('FUTURE', { [TODAY]: 104 }, { kind: 'future', future }), TODAY, -500)
  trade(index, put(100), EXPIRY)
  await run()
  const onHoldings = async (moves) => {
    const { pnlAsHeld, trades } = await stressed(book, moves)
    return pnlAsHeld.amount - trades[0].optionPnl.amount
  }
  expectNear(await onHoldings({ assets: [{ assetId: index, spot: -0.1 }] }), 500 * 10.4, 1e-6)
  expectNear(await onHoldings({ rate: 0.01 }), -500 * 104 * Math.expm1(0.01), 1e-6)
})

describe('a stress of several days', () => {
  const through = async (book, moves) =>
    (await stressCases(book, inProcess, [{ stress: blankStress('Test'), movesOf: () => moves }]))[0]

  it('delivers the shares of a covered call at its expiry, so that a later fall costs nothing', async () => {
    const { book, asset, trade, hedge, run } = await desk(TODAY)
    const share = asset('XYZ', { [TODAY]: 100 })
    trade(share, call(80), calendar.addDays(TODAY, 2), { listing: { settlesOn: 'close', delivery: 'physical' } })
    hedge(share, TODAY, 1000)
    await run()
    const { pnl, pnlAsHeld } = await through(book, [0, 0.02, -0.1, -0.3])
    for (const { amount } of [pnl, pnlAsHeld]) expectNear(amount, 0, 5)
  })

  it('makes nothing of a dividend that a hedged forward passes', async () => {
    const { book, asset, trade, run } = await desk(TODAY)
    const cashDividends = [{ exDate: calendar.addDays(TODAY, 3), amount: 2 }]
    trade(asset('XYZ', { [TODAY]: 100 }, { cashDividends, dividendSource: 'entered' }), call(50), EXPIRY)
    await run()
    expectNear((await through(book, [0, 0, 0, 0])).pnl.amount, 0, 5)
  })
})

describe('an American put', () => {
  const valueAt = (spot, days) => binomial({ right: 'put', strike: 100, spot, years: days / 252, rate: 0.1, vol: 0.2 })
  async function bought(spot) {
    const own = await desk(TODAY, { curve: { rate: 0.1 } })
    const share = own.asset('XYZ', { [TODAY]: spot })
    own.trade(share, put(100, { kind: 'american' }), EXPIRY, { side: 'buyer' })
    await own.run()
    return { ...own, share }
  }

  it('is worth its intrinsic value once a stress takes it past its boundary', async () => {
    const { trades } = await stressed((await bought(100)).book, { spot: -0.2 })
    expectNear(trades[0].optionPnl.amount, 1000 * (20 - valueAt(100, DAYS - 1)), 30)
  })

  it('makes no P&L by being exercised in part', async () => {
    const { book, share, moveTo, run } = await bought(80)
    closeAt(book, share, 79)
    moveTo(TOMORROW)
    recordExercise(book, { id: 1, quantity: 400 })
    await run()
    const { total, spot, trades } = await explained(book)
    expect(trades.amount).toBe(0)
    expectNear(total.amount, 1000, 1)
    expectNear(spot.amount, 1000, 1)
  })
})

it('explains a split as nothing', async () => {
  const change = async (ratio) => {
    const { book, share, euro, hedge, moveTo, run } = await euroBook()
    hedge(share, TODAY, -400)
    await run()
    closeAt(book, share, 99 / ratio)
    closeAt(book, euro, EURO)
    if (ratio > 1) recordSplit(book, share, { exDate: TOMORROW, ratio }, { cause: 'Test', restated: false })
    moveTo(TOMORROW)
    await run()
    return explained(book)
  }
  const [plain, split] = [await change(1), await change(3)]
  for (const cause of ['time', 'spot', 'fx', 'volatility', 'trades', 'hedges', 'unexplained', 'total'])
    expectNear(split[cause].amount, plain[cause].amount, 0.05, cause)
})

describe('history', () => {
  const WEEK = calendar.addDays(TODAY, 5)
  /** The share falls 10% and the euro rises 20%, 30 days ago. The share also split 50 days ago, and closed at −5 once. */
  async function withHistory(rateDays = 100) {
    const closes = history(100, (ago) => (ago === 70 ? -5 : (ago > 50 ? 4 : 1) * (ago > 30 ? 1000 / 9 : 100)))
    const rates = history(rateDays, (ago) => (ago > 30 ? EURO / 1.2 : EURO))
    const own = await euroBook({ closes, rates, expiry: WEEK })
    const exDate = calendar.addDays(TODAY, -50)
    recordSplit(own.book, own.share, { exDate, ratio: 4 }, { cause: 'Test', restated: false })
    await own.run()
    return own
  }
  const window = { from: calendar.addDays(TODAY, -31), to: calendar.addDays(TODAY, -30) }

  it('stresses with the exchange rate’s real move, and is not fooled by a split or a close below 0', async () => {
    const result = await historicalStresses((await withHistory()).book, inProcess)
    const [day] = result.stresses
    expect(day.window).toEqual(window)
    expect(day.stress).toMatchObject({ spot: expect.closeTo(-0.1, 9), fx: expect.closeTo(0.2, 9) })
    expectNear(day.trades[0].optionPnl.amount, -1000 * (euroPut(90, 4) * 1.5 - euroPut(100, 4) * EURO), 50)
    expect(codesOf(result)).toContain('close-not-positive')
  })

  it('replays the exchange rate too, and names one that has no history', async () => {
    const { trades } = await replayHistory((await withHistory()).book, inProcess, window)
    expectNear(trades[0].optionPnl.amount, -1000 * (euroPut(90, 4) * 1.5 - euroPut(100, 5) * EURO), 50)

    const { book } = await withHistory(10)
    const unchanged = await replayHistory(book, inProcess, window)
    expectNear(unchanged.trades[0].optionPnl.amount, -1000 * EURO * (euroPut(90, 4) - euroPut(100, 5)), 50)
    expect(codesOf(unchanged)).toContain('history-not-covered')
    expect(codesOf(await historicalStresses(book, inProcess))).toContain('history-not-covered')
  })

  it('replays a day on which only one of two markets was open', async () => {
    const { book, asset, trade, correlate, run } = await desk(TODAY)
    const us = asset('US', { '2024-07-03': 100, '2024-07-05': 100, [TODAY]: 100 })
    const uk = asset(
      'UK',
      { '2024-07-03': 100, '2024-07-04': 90, '2024-07-05': 100, [TODAY]: 100 },
      { calendar: 'london' },
    )
    correlate(us, uk, 0.5)
    for (const id of [us, uk]) trade(id, put(100), WEEK)
    await run()
    const { dates, marked } = await replayHistory(book, inProcess, { from: '2024-07-03', to: '2024-07-05' })
    expect(dates).toEqual(['2024-07-03', '2024-07-04', '2024-07-05'])
    expect(marked[1]).toBeLessThan(-3000)
  })

  it('backtests in the trade’s currency, and leaves out the period with a close below 0', async () => {
    const closes = history(290, (ago) => (ago === 7 ? -5 : 100 + Math.sin(ago * ago)))
    const rates = history(290, (ago) => EURO + 0.005 * Math.cos(ago * ago * ago))
    const { book } = await euroBook({ closes, rates, expiry: WEEK })
    const input = backtestInput.parse({ id: 1, windowYears: 1, mostStarts: 3, paths: 2000 })
    const result = await backtestTrade(book, inProcess, input)
    expect(result).toMatchObject({ currency: 'EUR', starts: { length: 2 }, deltaHedge: null })
    expect(result.warnings[0].message).toMatch(/SAP has no close above 0/)
  })
})

it('adds a foreign trade’s capital in the book’s currency', async () => {
  const { book, run } = await euroBook()
  const { riskCapital } = await run()
  const { seller } = await marginalOf(book, inProcess, { trade: contractOf(book.trades.get(1)), quantity: 1000 })
  expectNear(seller.capital.value.amount / riskCapital, 1, 0.1)
})

it('reports each amount in its currency, with the market behind it and each trade’s warnings', async () => {
  const { book, asset, trade, run } = await euroBook()
  trade(asset('XYZ', { [TODAY]: 100 }, { dividendSource: 'auto' }), put(100, { kind: 'american' }), EXPIRY)
  const { trades } = await run()
  const written = async (id) => String(await renderReport(await reportOn(book, inProcess, id), 'csv')).split(/\r?\n/)
  const lines = await written()
  const after = (start) => lines.slice(lines.findIndex((line) => line.startsWith(start)))
  const [heads, euro] = after('No.,Currency,Buyer').map((line) => line.split(','))
  expect(euro[1]).toBe('EUR')
  expectNear(Number(euro[heads.indexOf('Cost (per unit)')]), euroPut(100, DAYS), 0.02)
  expect(Number(euro[heads.indexOf('Capital (USD)')])).toBe(trades[0].riskCapital)
  expect(after('No.,Trade,Counterparty')[2]).toMatch(/XYZ is priced with no dividends/)
  expect(lines).toContain(`EUR,${TODAY},1.25,0.8`)
  expect(lines.some((line) => /^EUR,Set by hand,0\.0(3|2999)/.test(line))).toBe(true)
  expect((await written(2)).some((line) => line.startsWith('Early-exercise premium,'))).toBe(true)
})
