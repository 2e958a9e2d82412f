import { expect, it } from 'vitest'
import { explainChange } from '../../../src-main/analyses/explain/attribution.ts'
import { closeTrade } from '../../../src-main/book/closing.ts'
import { recordExercise } from '../../../src-main/book/exercise.ts'
import { inProcess, put } from '../../support/desk.ts'
import { fillsDesk } from '../../support/fills.ts'

const [MON, TUE] = ['2025-01-13', '2025-01-14']

/** Sells 1,000 puts at 2.50 on Monday, lets `deal` act on Tuesday, and explains the day. */
async function tuesday(deal, fields = {}) {
  const made = await fillsDesk(MON, { paths: 8000 })
  const { book, asset, fill, row, run, moveTo } = made
  const xyz = asset('XYZ', { [MON]: 102, [TUE]: 105 })
  fill(xyz, MON, -1000, 2.5, fields)
  await run()
  const monday = row(1).figures.averageHedgingCost
  moveTo(TUE)
  deal({ ...made, xyz })
  await run()
  const explained = await explainChange(book, inProcess, {})
  const causes = Object.fromEntries(Object.entries(explained).map(([cause, value]) => [cause, value.amount]))
  return { ...causes, byTrade: explained.byTrade, monday, cost: row(1).figures?.averageHedgingCost }
}

it('puts the market’s move on yesterday’s quantity, and the price dealt against today’s value on trades', async () => {
  const held = await tuesday(() => {})
  const dealt = await tuesday(({ fill, xyz }) => fill(xyz, TUE, 400, 1.5, { fees: 4 }))
  const { monday, cost } = dealt
  expect(dealt.total).toBeCloseTo(600 * (2.5 - cost) + 400 - 4 - 1000 * (2.5 - monday), 6)
  expect(dealt.trades).toBeCloseTo(400 * (cost - 1.5) - 4, 6)
  for (const cause of ['time', 'spot', 'volatility', 'unexplained']) expect(dealt[cause]).toBeCloseTo(held[cause], 6)
  expect(dealt.byTrade).toHaveLength(1)
})

it('explains a position that is closed, although it is not valued again', async () => {
  const held = await tuesday(() => {})
  const closed = await tuesday(({ book }) => closeTrade(book, { id: 1, price: 1.5, fees: 4 }), { listing: undefined })
  expect(closed.total).toBeCloseTo(1000 * (closed.monday - 1.5) - 4, 6)
  expect(held.spot).toBeGreaterThan(500)
  for (const cause of ['time', 'spot']) expect(closed[cause]).toBeCloseTo(held[cause], 2)
  expect(closed.unexplained).toBeCloseTo(0, 6)
})

it('explains a position that changes side, and counts a hedge’s fees', async () => {
  const turned = await tuesday(({ book, fill, xyz }) => {
    fill(xyz, TUE, 1500, 1.5)
    book.hedges.save({ assetId: xyz, date: TUE, quantity: 100, price: 104, note: '', fees: 3 })
  })
  expect(turned.trades).toBeCloseTo(1500 * (turned.cost - 1.5), 6)
  expect(turned.spot).toBeGreaterThan(500)
  expect(turned.hedges).toBeCloseTo(100 - 3, 8)
})

it('counts fees once when part of a position is assigned', async () => {
  const fields = { terms: put(110, { kind: 'american' }), fees: 50 }
  const { total, trades, monday, cost } = await tuesday(
    ({ book }) => recordExercise(book, { id: 1, quantity: 300 }),
    fields,
  )
  expect(total).toBeCloseTo(1000 * monday - 700 * cost - 300 * 5, 6)
  expect(trades).toBeCloseTo(0, 6)
})
