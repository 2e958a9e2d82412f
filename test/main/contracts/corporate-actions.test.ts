import { expect, it } from 'vitest'
import { auditTrail, undoChange } from '../../../src-main/book/audit.ts'
import { quickInputs } from '../../../src-main/book/ticket.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { holdingLines } from '../../../src-main/runs/holdings.ts'
import { call, codesOf, desk, put } from '../../support/desk.ts'

const SPLIT = { exDate: '2025-01-15', ratio: 4 }
const TRADED = { tradeDate: '2025-01-13' }
const CLOSES = { '2025-01-13': 200, '2025-01-14': 180, '2025-01-15': 44, '2025-01-16': 40 }
const UNSPLIT = { ...CLOSES, '2025-01-15': 176, '2025-01-16': 160 }
const barrier = { right: 'put', strike: 190, effect: 'out', rebate: 2 }

it.each([
  [put(190), 4000],
  [put(190, { kind: 'american' }), 4000],
  [put(190, { kind: 'asian' }), 4000],
  [put(190, { kind: 'digital', payout: 10 }), 1000],
  [{ kind: 'barrier', ...barrier, barrier: 177, direction: 'down' }, 4000],
  [{ kind: 'double-barrier', ...barrier, lowerBarrier: 150, upperBarrier: 250 }, 4000],
  [{ kind: 'lookback', right: 'put' }, 4000],
  [put(190, { kind: 'ladder', step: 8 }), 4000],
  [{ kind: 'variance-swap', strike: 0.04, notional: 100 }, 1000],
  [{ kind: 'cliquet', lookbackSteps: 1, rollSteps: 1, strike: 0.95, notional: 100, knockOut: false }, 1000],
  [{ kind: 'basket', right: 'put', strike: 95, weights: [1] }, 1000],
])('a split leaves the money of %j as it was', async (terms, quantity) => {
  const { book, asset, trade, row } = await desk('2025-01-16')
  const [split, twin] = [asset('XYZ', CLOSES), asset('TWIN', UNSPLIT)]
  recordSplit(book, split, SPLIT)
  const [after, without] = [split, twin].map((id) =>
    row(trade(terms.weights ? [[id, 200]] : id, terms, '2025-01-16', TRADED)),
  )
  expect(after).toMatchObject({ state: 'ended', quantity, tradedPrice: 1000 / quantity })
  expect(without.cashFlow.amount).toBeLessThan(0)
  expect(after.cashFlow.amount).toBeCloseTo(without.cashFlow.amount, 8)
})

it('restates a trade and a holding, keeps the verdict, and is undone from the audit trail', async () => {
  const { book, asset, trade, hedge, row, line, run, moveTo } = await desk('2025-01-13', { paths: 2000 })
  const xyz = asset('XYZ', CLOSES)
  const [id, expired] = [trade(xyz, put(190), '2025-02-14', { tradedPrice: 6 }), trade(xyz, put(190), '2025-01-14')]
  hedge(xyz, '2025-01-13', -300, 201)
  await run()
  const { verdict } = row(id)
  moveTo('2025-01-16')
  recordSplit(book, xyz, SPLIT)

  // The last valuation was for an old unit, so it is not shown beside the new quantity.
  expect(row(id)).toMatchObject({ quantity: 4000, tradedPrice: 1.5, terms: { strike: 47.5 }, metrics: null, verdict })
  expect(verdict.earnsHurdle).toBe(true)
  expect(row(id).booked).toMatchObject({ quantity: 1000, terms: { strike: 190 } })
  expect(row(expired)).toMatchObject({ quantity: 1000, paid: 10 })
  expect(line('XYZ').held).toBe(-1200)
  expect(holdingLines(book)[0].pnl.amount).toBeCloseTo(300 * (201 - 160), 8)
  const { job } = quickInputs(book, marketState(book), row(id).booked, '2025-01-13')
  expect([job.product.strike, job.market.assets[0].spot]).toEqual([190, 160])

  const [entry] = auditTrail(book, id)
  expect(entry).toMatchObject({ kind: 'split', title: '4-for-1 split of XYZ on 2025-01-15' })
  expect(entry.differences).toContainEqual({ field: 'strike', before: '190', after: '47.5' })
  expect(auditTrail(book, expired).map(({ kind }) => kind)).toEqual(['trade'])
  undoChange(book, entry.id, 'split')
  expect([row(id).quantity, line('XYZ').held]).toEqual([1000, -300])
  expect(auditTrail(book).filter(({ kind }) => kind === 'split')).toHaveLength(2)
})

it('puts the projected dividends up to expiry in the job, and warns where there is no input', async () => {
  const { book, asset, trade, planned, row } = await desk('2025-01-15')
  const [payer, unknown] = ['PAYS', 'UNKNOWN'].map((name) =>
    asset(name, { '2025-01-15': 50 }, { dividendSource: 'auto' }),
  )
  book.dividends.add(
    payer,
    ['02-14', '05-15', '08-14', '11-13'].map((day) => ({ exDate: `2024-${day}`, amount: 0.5 })),
  )
  const [paying, warned] = [payer, unknown].map((id) => trade(id, call(50), '2025-07-18'))
  expect(planned(paying).inputs.job.market.assets[0].cashDividends.map(([, amount]) => amount)).toEqual([0.5, 0.5])
  expect([codesOf(row(paying)), codesOf(row(warned))]).toEqual([[], ['no-dividend-input']])
})

it('pays a holding its dividends, and charges it funding in its own currency', async () => {
  const { book, asset, currency, hedge } = await desk('2025-01-16', { curve: { rate: 0.0504 } })
  const day = (rate) => Math.expm1(rate / 252)
  const closes = { '2025-01-14': 100, '2025-01-15': 98, '2025-01-16': 103 }
  const euro = currency('EUR', { '2025-01-14': 1.1, '2025-01-15': 1.2, '2025-01-16': 1.25 }, 0.0252)
  const [home, abroad] = [asset('HOME', closes), asset('ABROAD', closes, { currency: 'EUR' })]
  for (const id of [home, abroad]) {
    book.dividends.add(id, [
      { exDate: '2025-01-14', amount: 7 },
      { exDate: '2025-01-15', amount: 2 },
    ])
    hedge(id, '2025-01-14', 10, 99)
  }
  hedge(euro, '2025-01-15', 1000)
  const figures = holdingLines(book).map(({ pnl, dividends, funding }) => [
    pnl.amount - dividends.amount - funding.amount,
    dividends.amount,
    funding.amount,
  ])
  const expected = [
    [1000 * 0.05, 1200 * day(0.0252), -1200 * day(0.0504)],
    [40, 20, -(1000 + 980) * day(0.0504)],
    [10 * 1.1 - 20 * 1.2 + 50 * 1.25, 20 * 1.2, -(1000 * 1.2 + 980 * 1.25) * day(0.0252)],
  ]
  expect(figures).toEqual(expected.map((row) => row.map((amount) => expect.closeTo(amount, 9))))
})
