import { expect, it } from 'vitest'
import { auditTrail, undoChange } from '../../../src-main/book/audit.ts'
import { bookView } from '../../../src-main/book/blotter.ts'
import { recordExercise } from '../../../src-main/book/exercise.ts'
import { runSummary } from '../../../src-main/book/run-summary.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { holdingLines, lotsOnRecord } from '../../../src-main/runs/holdings.ts'
import { planRun } from '../../../src-main/runs/plan.ts'
import { runBook } from '../../../src-main/runs/run-book.ts'
import { call, codesOf, put } from '../../support/desk.ts'
import { EXPIRY, fillsDesk, listed } from '../../support/fills.ts'

const [MON, TUE, WED] = ['2025-01-13', '2025-01-14', '2025-01-15']
const CLOSES = { [MON]: 104, [TUE]: 102, [WED]: 100 }
const amount = (x, currency = 'USD') => ({ amount: expect.closeTo(x, 8), currency })
const idsOf = (book) => planRun(book).trades.map(({ fillIds }) => fillIds)

it('nets fills at their average cost, and starts again when the position goes through zero', async () => {
  const { book, asset, fill, row, run } = await fillsDesk(WED)
  const xyz = asset('XYZ', CLOSES)
  fill(xyz, MON, -1000, 2.5, { fees: 6.5, account: 'A' })
  fill(xyz, MON, -500, 4, { account: 'A' })
  fill(xyz, TUE, 600, 2, { fees: 3.5, account: 'A' })
  // The average is (2,500 + 2,000) / 1,500 = 3, so 600 bought at 2 realize 600.
  expect(row(1)).toMatchObject({ side: 'seller', quantity: 900, tradedPrice: 3, fills: 3, openedOn: MON })
  expect(row(1)).toMatchObject({ realizedPnl: amount(600), totalFees: amount(10) })
  fill(xyz, WED, 1000, 3.5, { account: 'A' })
  expect(row(1)).toMatchObject({ side: 'buyer', quantity: 100, tradedPrice: 3.5, openedOn: WED })
  expect(runSummary(book, await run()).trades).toMatchObject([
    { id: 1, status: 'ok', quantity: 100, fills: [1, 2, 3, 4], account: 'A', realizedPnl: amount(600 - 450) },
  ])
})

it('keeps the fills out of the window’s view and of a stored run', async () => {
  const { book, asset, fill, run } = await fillsDesk(WED)
  const xyz = asset('XYZ', CLOSES)
  async function sizesAfter(count) {
    book.transaction(() => Array.from({ length: count }, () => fill(xyz, MON, -100, 2)))
    const stored = book.runs.get((await run()).id)
    return [bookView(book).trades, stored.trades, stored.inputs].map((part) => JSON.stringify(part).length)
  }
  const [few, many] = [await sizesAfter(2), await sizesAfter(2000)]
  many.forEach((size, i) => expect(size - few[i]).toBeLessThan(100))
})

it('orders fills by date, time and id, and leaves out those after the valuation date', async () => {
  const { book, asset, fill, row } = await fillsDesk(TUE)
  const xyz = asset('XYZ', CLOSES)
  const at = (time) => ({ origin: { event: 'fill', time } })
  fill(xyz, WED, 100, 9)
  fill(xyz, TUE, -100, 5, at('15:00:00'))
  fill(xyz, TUE, 100, 1, at('10:00:00'))
  fill(xyz, MON, -100, 2)
  expect(idsOf(book)).toEqual([[4, 3, 2]])
  expect(row(2)).toMatchObject({ state: 'unvalued', quantity: 100, tradedPrice: 5, realizedPnl: amount(100) })
})

it('nets one listed contract in one account, and nothing else', async () => {
  const { book, asset, currency, fill } = await fillsDesk(WED)
  const [xyz, other] = [asset('XYZ', CLOSES), asset('ABC', CLOSES)]
  currency('EUR', { [WED]: 1.1 })
  const same = [
    {},
    { hedgeEverySteps: 5, hedging: { fixedCost: 0.01 } },
    { listing: listed('xyz', { multiplier: 100 }) },
    { terms: put(100, { kind: 'american' }), currency: 'USD' },
    { listing: listed(undefined), origin: { event: 'fill' } },
  ].map((fields) => fill(xyz, WED, -100, 2, fields))
  const apart = [
    { account: 'B' },
    { listing: listed('XYZW') },
    { listing: listed('XYZ1') },
    { currency: 'EUR' },
    { terms: call(100) },
    { terms: put(100.5) },
    { expiry: '2025-03-20' },
    { terms: put(100, { kind: 'american' }), exercisedOn: WED },
    { listing: undefined },
    { listing: undefined },
    { listing: listed(undefined) },
  ].map((fields) => [fill(xyz, WED, -100, 2, fields)])
  apart.push([fill(other, WED, -100, 2)])
  expect(idsOf(book)).toEqual([same, ...apart])
})

it.each([
  [4, 400, 100],
  [3, 700, 233.33],
])('nets across a %i-for-1 split, after which a strike of %d is %d', async (ratio, before, after) => {
  const { book, asset, fill, row } = await fillsDesk(WED)
  const xyz = asset('XYZ', { [MON]: before, [TUE]: after, [WED]: after })
  fill(xyz, MON, -100, 12, { terms: put(before) })
  fill(xyz, WED, 100, 1, { terms: put(after) })
  recordSplit(book, xyz, { exDate: TUE, ratio })
  expect(row(1)).toMatchObject({ quantity: 100 * ratio - 100, tradedPrice: 12 / ratio, fills: 2 })
  expect(row(1).realizedPnl).toEqual(amount(100 * (12 / ratio - 1)))
})

it('converts each fill and its fees at its own date’s rate', async () => {
  const { asset, currency, fill, row, planned } = await fillsDesk(WED)
  currency('EUR', { [MON]: 1.1, [TUE]: 1.2, [WED]: 1.3 })
  const xyz = asset('XYZ', CLOSES, { currency: 'EUR' })
  fill(xyz, MON, -1000, 2.5, { fees: 10 })
  fill(xyz, TUE, 400, 1.5, { fees: 5 })
  expect(row(1)).toMatchObject({ realizedPnl: amount(400 * (2.75 - 1.8)), totalFees: amount(11 + 6) })
  expect(planned(1).standing.premiumInBook).toBeCloseTo(2.75, 12)
})

it('needs no market data for a flat position, which has no capital and is not simulated', async () => {
  const { book, asset, fill, row } = await fillsDesk('2025-06-02', { curve: null })
  const [xyz, sap] = [asset('XYZ', {}, { model: null }), asset('SAP', {}, { model: null, currency: 'EUR' })]
  for (const [on, root] of [
    [xyz, 'XYZ1'],
    [sap, 'SAP'],
  ]) {
    for (const quantity of [-0.1, -0.2]) fill(on, MON, quantity, 2500, { listing: listed(root) })
    fill(on, TUE, 0.3, 1500, { listing: listed(root) })
  }
  const run = await runBook(book, { run: () => expect.unreachable('A flat book was simulated.') })
  expect(run).toMatchObject({ riskCapital: 0, warnings: [] })
  expect(book.runs.get(run.id).trades).toMatchObject([
    { status: 'ended', riskCapital: 0, reason: 'It was closed on 2025-01-14. Its realized P&L is 300 USD.' },
    { status: 'ended', riskCapital: 0, reason: 'It was closed on 2025-01-14. Its realized P&L is 300 EUR.' },
  ])
  expect([codesOf(row(1)), codesOf(row(4)), bookView(book).hedges]).toEqual([[], ['realized-without-rate'], []])
})

it('delivers at expiry only what a broker’s assignment has left open', async () => {
  const { book, asset, fill, row, line } = await fillsDesk(EXPIRY)
  const xyz = asset('XYZ', { [MON]: 104, [EXPIRY]: 95 })
  const assign = (quantity) => {
    fill(xyz, EXPIRY, quantity, 0, { account: 'A', origin: { event: 'assignment' } })
    book.hedges.save({ assetId: xyz, date: EXPIRY, quantity, price: 100, note: '', account: 'A', fees: 5 })
  }
  fill(xyz, MON, -1000, 2.5, { account: 'A' })
  assign(300)
  const total = () => row(1).realizedPnl.amount + holdingLines(book)[0].pnl.amount
  const { market } = planRun(book)
  expect(lotsOnRecord(book, market).get(xyz)).toMatchObject([
    { quantity: 300, account: 'A', isDelivery: false },
    { quantity: 700, account: 'A', isDelivery: true },
  ])
  expect(total()).toBeCloseTo(2500 - 5000 - 5, 8)
  assign(700)
  expect(line('XYZ')).toMatchObject({ held: 1000, delivered: 0 })
  expect(row(1).reason).toBe('It was assigned on 2025-03-21. Its realized P&L is 2,500 USD.')
  expect(total()).toBeCloseTo(2500 - 5000 - 10, 8)
  assign(100)
  expect(codesOf(row(1))).toContain('closed-too-much')
})

it('records an exercise on the net quantity, at the average price', async () => {
  const { book, asset, fill, row, line } = await fillsDesk(WED)
  const xyz = asset('XYZ', CLOSES)
  const terms = put(120, { kind: 'american' })
  for (const [quantity, price] of [
    [-100, 15],
    [-900, 20],
    [200, 18],
  ])
    fill(xyz, MON, quantity, price, { terms })
  expect(() => recordExercise(book, { id: 1, quantity: 801 })).toThrow('at most the 800 units')
  const part = recordExercise(book, { id: 1, date: TUE, quantity: 300 })
  expect(row(1)).toMatchObject({ quantity: 500, tradedPrice: 19.5, realizedPnl: amount(200 * 1.5) })
  expect(row(part)).toMatchObject({ state: 'ended', side: 'seller', realizedPnl: amount(300 * (19.5 - 18)) })
  recordExercise(book, { id: 1 })
  expect([row(1).state, line('XYZ').held]).toEqual(['ended', 800])
  undoChange(book, auditTrail(book, part)[0].id)
  expect([row(1).quantity, line('XYZ').held]).toEqual([300, 500])
})

it('settles an option that is dealt on its expiry day', async () => {
  const { asset, fill, trade, row, line } = await fillsDesk(WED)
  const xyz = asset('XYZ', CLOSES)
  fill(xyz, WED, -1000, 2.5, { terms: put(103), expiry: WED })
  fill(xyz, WED, 400, 2, { terms: put(103), expiry: WED })
  expect(row(1)).toMatchObject({ state: 'ended', realizedPnl: amount(400 * 0.5 + 600 * (2.5 - 3)) })
  expect(line('XYZ').held).toBe(600)
  expect(row(trade(xyz, put(103, { kind: 'asian' }), WED))).toMatchObject({ state: 'ended', paid: 3 })
})

it('lists what is open across accounts, without any market data', async () => {
  const { book, asset, fill, trade, positions } = await fillsDesk(WED, { curve: null })
  const xyz = asset('XYZ', {}, { model: null })
  fill(xyz, MON, -1000, 2.5, { account: 'A', fees: 7 })
  fill(xyz, TUE, 400, 1.5, { account: 'A' })
  fill(xyz, MON, -200, 4.5, { account: 'B', listing: undefined })
  for (const quantity of [100, -100]) fill(xyz, MON, quantity, 1, { terms: put(90), account: quantity > 0 ? 'A' : 'B' })
  fill(xyz, MON, -100, 1, { expiry: TUE })
  fill(xyz, '2025-01-16', -100, 1, { terms: put(80) })
  trade(xyz, put(100, { kind: 'asian' }), EXPIRY)
  const shares = (date, quantity, price) =>
    book.hedges.save({ assetId: xyz, date, quantity, price, note: '', account: 'A' })
  shares(MON, 300, 104)
  shares(TUE, -100, 102)

  const none = { right: null, strike: null, expiry: null }
  const option = { underlying: 'XYZ', right: 'put', strike: 100, expiry: EXPIRY }
  expect(positions()).toMatchObject({
    positions: [
      { underlying: 'XYZ', ...none, quantity: 200, averagePrice: 104, realizedPnl: amount(-200) },
      { ...option, quantity: -800, averagePrice: 3, realizedPnl: amount(400), fees: amount(7), description: null },
      { ...option, quantity: -1000, description: 'Asian put 100' },
    ],
    realizedPnl: amount(200),
    warnings: [{ code: 'settlement-unknown' }],
  })
  const held = (flags) => positions(flags).positions.map(({ account, quantity }) => `${account} ${quantity}`)
  expect(held({ byAccount: true })).toEqual(['null -1000', 'A 200', 'A 100', 'A -600', 'B -100', 'B -200'])
  expect(held({ account: 'B' })).toEqual(['B -100', 'B -200'])
  expect(() => positions({ account: 'C' })).toThrow('The book has no account "C". Its accounts are A, B.')
})
