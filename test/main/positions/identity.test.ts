// However fills are netted, the P&L must be the cash that changed hands plus the value of what is left.
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { closeTrade } from '../../../src-main/book/closing.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { planRun } from '../../../src-main/runs/plan.ts'
import { seeded } from '../../support/checks.ts'
import { put } from '../../support/desk.ts'
import { fillsDesk } from '../../support/fills.ts'

const RATES = { '2025-01-13': 1.1, '2025-01-14': 1.25, '2025-01-15': 1.05, '2025-01-16': 1.2, '2025-01-17': 1.3 }
const [SPLIT, TODAY] = ['2025-01-15', '2025-01-16']

const fillSchema = fc.record({
  date: fc.constantFrom(...Object.keys(RATES)),
  account: fc.constantFrom('A', 'B'),
  strike: fc.constantFrom(90, 100),
  // Few sizes, so that positions often land on zero and go through it.
  quantity: fc.constantFrom(-300, -100, -0.3, 0.1, 0.2, 100, 300),
  cents: fc.integer({ min: 0, max: 2000 }),
  fees: fc.integer({ min: -2, max: 9 }),
  hour: fc.option(fc.integer({ min: 10, max: 15 })),
})

it('makes realized plus unrealized P&L equal the cash flows plus the mark', async () => {
  const { book, asset, currency, fill, positions } = await fillsDesk(TODAY)
  currency('EUR', RATES)
  const xyz = asset('XYZ', { '2025-01-14': 300, [SPLIT]: 100, [TODAY]: 100 }, { currency: 'EUR' })
  recordSplit(book, xyz, { exDate: SPLIT, ratio: 3 })
  const markOf = (strike) => (strike / 20) * RATES[TODAY]
  const sharesOn = (date) => (date < SPLIT ? 3 : 1)
  const seen = { flat: 0, closed: 0 }

  const check = (fills, closingPrice) => {
    book.trades.all().forEach(({ id }) => book.trades.delete(id))
    for (const { date, account, strike, quantity, cents, fees, hour } of fills) {
      const origin = hour ? { event: 'fill', time: `${hour}:00:00` } : undefined
      fill(xyz, date, quantity, cents / 100, { account, fees, origin, terms: put(strike * sharesOn(date)) })
    }
    const dealt = fills.filter(({ date }) => date <= TODAY)
    const cash = sum(dealt.map(({ date, quantity, cents, fees }) => -((quantity * cents) / 100 + fees) * RATES[date]))
    let mark = sum(dealt.map(({ date, quantity, strike }) => quantity * sharesOn(date) * markOf(strike)))
    const open = dealt.length === fills.length && planRun(book).trades.find(({ status }) => status === 'live')?.trade
    if (open) {
      const same = dealt.filter(({ account, strike }) => account === open.account && strike === open.terms.strike)
      const held = sum(same.map(({ date, quantity }) => quantity * sharesOn(date)))
      closeTrade(book, { id: open.id, price: closingPrice })
      mark += held * (closingPrice * RATES[TODAY] - markOf(open.terms.strike))
      seen.closed++
    }

    const planned = planRun(book).trades
    const unrealized = planned.map(({ status, trade: { side, quantity, terms }, standing }) =>
      status === 'live' ? (side === 'buyer' ? 1 : -1) * quantity * (markOf(terms.strike) - standing.premiumInBook) : 0,
    )
    const { realizedPnl, fees } = positions()
    expect(realizedPnl.amount + sum(unrealized) - fees.amount).toBeCloseTo(cash + mark, 6)
    expect(planned.filter(({ status, trade }) => status === 'live' && trade.quantity < 0.05)).toEqual([])
    seen.flat += planned.filter(({ trade }) => trade.quantity === 0).length
  }
  const inOneWrite = (fills, closingPrice) => book.transaction(() => check(fills, closingPrice))
  await fc.assert(fc.property(fc.array(fillSchema, { maxLength: 30, size: 'max' }), fc.nat(9), inOneWrite), seeded(200))
  expect(seen.closed).toBeGreaterThan(0)
  expect(seen.flat).toBeGreaterThan(seen.closed)
})
