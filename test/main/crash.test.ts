// A book's stresses, replays and explanations through the workstation's own calls, against closed forms.
import { expect, it } from 'vitest'
import { range, sum } from '../../src-engine/numerics/arrays.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { unitsSold } from '../../src-main/domain/position.ts'
import { expectNear } from '../support/checks.ts'
import { blackScholes } from '../support/closed-forms.ts'
import { constantVol, EQUITY } from '../support/jobs.ts'
import { LAST_DATE } from '../support/price-files.ts'
import { emptyDesk } from '../support/workstation.ts'

const LEGS = [
  { right: 'put', strike: 97, side: 'seller', quantity: 1000, steps: 30 },
  { right: 'call', strike: 104, side: 'seller', quantity: 700, steps: 25 },
  { right: 'put', strike: 90, side: 'buyer', quantity: 200, steps: 40 },
]

/** What the legs are worth to the desk, some steps from now. */
const worthAt = (spot, vol, elapsed, legs = LEGS) =>
  sum(
    legs.map(({ side, quantity, steps, ...terms }) => {
      const { value } = blackScholes({ ...terms, spot, vol, years: (steps - elapsed) / 252, rate: 0 })
      return (side === 'seller' ? -1 : 1) * quantity * value
    }),
  )

/** The legs on an asset at 100, whose history has the given returns. */
async function deskWith(returns, model = constantVol(0.2, 0)) {
  const desk = await emptyDesk()
  await desk.call('book.configure', { curve: { rate: 0 }, paths: 20_000 })
  const calendar = new Calendar((await desk.book()).settings)
  const dateOf = (day) => calendar.addDays(LAST_DATE, day)
  const closes = returns.reduceRight((later, move) => [later[0] / (1 + move), ...later], [100])
  const importCloses = (series, firstDay) =>
    desk.import(['Date,Close', ...series.map((close, k) => `${dateOf(firstDay + k)},${close}`)].join('\n'), 'X')
  const id = await importCloses(closes, -returns.length)
  const setModel = (to) => desk.call('asset.save', { id, asset: { ...blankAsset('X'), model: to } })
  await setModel(model)
  for (const { right, strike, side, quantity, steps } of LEGS) {
    const deal = { side, quantity, tradedPrice: 1, tradeDate: LAST_DATE, counterparty: side, note: '' }
    const contract = { underlyings: [{ assetId: id }], expiry: dateOf(steps), hedgeEverySteps: 1 }
    await desk.call('trade.save', { trade: { ...deal, ...contract, terms: { kind: 'european', right, strike } } })
  }
  const [{ optimal }] = (await desk.run()).hedges
  return { desk, dateOf, importCloses, setModel, optimal }
}

const quiet = (days) => range(days).map((day) => (day % 2 ? 0.002 : -0.002))

it('finds the book’s worst day, week and month in its history, and values each', async () => {
  const [week, month] = [range(5).map(() => -0.035), range(21).map(() => 0.016)]
  const returns = [...quiet(30), -0.12, ...quiet(30), ...week, ...quiet(30), ...month, ...quiet(30)]
  const { desk, dateOf, optimal } = await deskWith(returns)
  const { stresses } = await desk.call('risk.historical')
  const windows = [
    [30, 1],
    [61, 5],
    [96, 21],
  ]
  expect(stresses.map(({ window }) => window)).toEqual(
    windows.map(([start, days]) => ({
      from: dateOf(start - returns.length),
      to: dateOf(start + days - returns.length),
    })),
  )
  windows.forEach(([start, days], k) => {
    const spot = returns.slice(start, start + days).reduce((level, move) => level * (1 + move), 100)
    const optionPnl = worthAt(spot, 0.2, days) - worthAt(100, 0.2, 1)
    expectNear(stresses[k].pnlAsHeld / optionPnl, 1, 0.02)
    expectNear(stresses[k].pnl / (optionPnl + optimal * (spot - 100)), 1, 0.02)
  })
})

it('explains a change by time, spot and volatility as Black and Scholes do, trade by trade', async () => {
  const { desk, dateOf, importCloses, setModel } = await deskWith(quiet(3))
  await importCloses([99, 97, 98, 96, 94], 1)
  await setModel(constantVol(0.28, 0))
  await desk.call('book.configure', { valuationDate: dateOf(5) })
  await desk.run()
  const { byTrade } = await desk.call('runs.explain')
  LEGS.forEach((leg, i) => {
    const stages = [worthAt(100, 0.2, 0, [leg]), worthAt(100, 0.2, 5, [leg]), worthAt(94, 0.2, 5, [leg])]
    stages.push(worthAt(94, 0.28, 5, [leg]))
    ;['time', 'spot', 'volatility'].forEach((cause, k) =>
      expectNear(byTrade[i][cause], stages[k + 1] - stages[k], 0.03 * leg.quantity, `${cause} of trade ${i + 1}`),
    )
  })
})

it('shows a group’s standalone capital as that of a book of its trades alone', async () => {
  const { desk } = await deskWith(quiet(3))
  const { trades } = await desk.call('risk.report')
  const sold = (await desk.call('risk.allocation', { by: 'counterparty' })).find(({ name }) => name === 'seller')
  await desk.call('trade.delete', { id: 3 })
  await desk.run()
  const { riskCapital, standardError } = await desk.call('risk.report')
  expectNear(sold.riskCapital, riskCapital, 3 * standardError)
  expect(trades[0].riskCapital + trades[1].riskCapital).toBeGreaterThan(riskCapital + 6 * standardError)
})

it('stresses trades that nearly offset to within 5% of the next run, less a day’s decay', async () => {
  const { desk, dateOf, importCloses } = await deskWith(quiet(3), EQUITY)
  const [{ terms, underlyings }] = (await desk.book()).trades
  const offset = { terms: { ...terms, strike: 96 }, underlyings, expiry: dateOf(45), hedgeEverySteps: 1 }
  const deal = { side: 'buyer', quantity: 1300, tradedPrice: 1, tradeDate: LAST_DATE, counterparty: '', note: '' }
  await desk.call('trade.save', { trade: { ...offset, ...deal } })
  await desk.call('book.configure', { paths: 50_000, stresses: [{ name: 'Fall', spot: -0.03 }] })
  const [{ optimal }] = (await desk.run()).hedges
  const [{ pnl, trades }] = await desk.call('risk.stresses')
  expect(Math.abs(pnl)).toBeLessThan(0.25 * Math.abs(trades[0].optionPnl + trades[0].hedgePnl))

  await desk.call('book.configure', { valuationDate: dateOf(1) })
  async function worthAfter(close) {
    await importCloses([close], 1)
    return -sum((await desk.run()).trades.map((trade) => unitsSold(trade) * trade.figures.averageHedgingCost))
  }
  expectNear(pnl / ((await worthAfter(97)) - (await worthAfter(100)) - 3 * optimal), 1, 0.05)
})
