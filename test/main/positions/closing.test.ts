import { expect, it } from 'vitest'
import { auditTrail, undoChange } from '../../../src-main/book/audit.ts'
import { bookView } from '../../../src-main/book/blotter.ts'
import { closeTrade } from '../../../src-main/book/closing.ts'
import { recordExercise } from '../../../src-main/book/exercise.ts'
import { deleteTrade, fillsOf, restoreTrades, rowOf } from '../../../src-main/book/fills.ts'
import { keepingPositionsSound } from '../../../src-main/book/sound-positions.ts'
import { estimate, saveTrade } from '../../../src-main/book/ticket.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { draftOf } from '../../../src-renderer/ticket/draft.ts'
import { hurdle } from '../../support/cli.ts'
import { codesOf, inProcess, put } from '../../support/desk.ts'
import { EXPIRY, fillsDesk } from '../../support/fills.ts'

const [MON, TUE, WED, THU] = ['2025-01-13', '2025-01-14', '2025-01-15', '2025-01-16']
const CLOSES = { [MON]: 104, [TUE]: 102, [WED]: 100 }
const UNLISTED = { listing: undefined }

/** Has sold 1,000 unlisted puts at 2.50 on Monday, as trade 1. */
async function soldPuts(fields = UNLISTED) {
  const made = await fillsDesk(WED)
  const xyz = made.asset('XYZ', CLOSES)
  made.fill(xyz, MON, -1000, 2.5, fields)
  const edit = (id, changes) => saveTrade(made.book, { ...draftOf(made.book.trades.get(id)), ...changes }, id)
  return { ...made, xyz, edit }
}

it('closes a trade in two parts, and undoes either from the audit trail', async () => {
  const { book, row } = await soldPuts()
  closeTrade(book, { id: 1, price: 1.5, quantity: 400, date: TUE, fees: 4 })
  closeTrade(book, { id: 1, price: 3 })
  expect(row(1)).toMatchObject({
    ...{ state: 'ended', quantity: 0, closedOn: WED },
    reason: 'It was closed on 2025-01-15. Its realized P&L is 100 USD, before fees of 4 USD.',
  })
  expect(fillsOf(book, 3).fills).toMatchObject([
    { id: 1, quantity: -1000, after: { quantity: -1000, averagePrice: 2.5 } },
    { id: 2, quantity: 400, after: { quantity: -600, realizedPnl: { amount: 400 } } },
    { id: 3, quantity: 600, after: { quantity: 0, averagePrice: null, realizedPnl: { amount: -300 } } },
  ])
  const [whole, part] = auditTrail(book)
  expect([whole.cause, part.cause]).toEqual(['Closed trade 1', 'Closed part of trade 1'])
  undoChange(book, part.id)
  expect(row(1)).toMatchObject({ quantity: 400, realizedPnl: { amount: -300 }, totalFees: { amount: 0 } })
})

it('refuses a closing that is impossible, and names the cause', async () => {
  const { book, fill, xyz } = await soldPuts({})
  const closing = (request) => () => closeTrade(book, { id: 1, price: 1, ...request })
  expect(closing({ quantity: 1001 })).toThrow('must be at most the 1,000 units of trade 1')
  expect(closing({ date: THU })).toThrow('must not be after the valuation date')
  expect(closing({ date: '2025-01-10' })).toThrow('must not be before the trade date, 2025-01-13')
  expect(closing({ price: -1 })).toThrow('cannot be negative')
  fill(xyz, WED, 1000, 2)
  expect(closing({ id: 2 })).toThrow('Trade 2 is one fill of the position numbered 1.')
  expect(closing({})).toThrow('has nothing open on 2025-01-15')
  expect(closing({ date: TUE, quantity: 1 })).toThrow('Trade 2 of 2025-01-15 has since closed some of those units')
  const barrier = { kind: 'barrier', barrier: 103, direction: 'down', effect: 'out' }
  const id = fill(xyz, MON, -100, 1, { ...UNLISTED, terms: put(110, barrier) })
  expect(closing({ id })).toThrow('must not be after 2025-01-14, when trade 3 ended early')
  expect(book.trades.all()).toHaveLength(3)
})

it('takes the quantity and the price in the units that a split has made', async () => {
  const { book, asset, fill, row } = await fillsDesk(WED)
  const xyz = asset('XYZ', { [MON]: 300, [TUE]: 100, [WED]: 100 })
  fill(xyz, MON, -1000, 6, { terms: put(300) })
  recordSplit(book, xyz, { exDate: TUE, ratio: 3 })
  fill(xyz, TUE, -1000, 4)
  const id = closeTrade(book, { id: 1, price: 1.5, quantity: 100 })
  expect(book.trades.get(id)).toMatchObject({ closes: 1, terms: { strike: 300 }, tradedPrice: 4.5 })
  expect(row(1)).toMatchObject({ quantity: 3900, tradedPrice: 2.5, realizedPnl: { amount: 100 } })
  closeTrade(book, { id: 1, price: 2.5 })
  expect(row(1).closedOn).toBe(WED)
})

const NOTE = { strikes: [100], notional: 100, coupon: 0.02, couponLevel: 0.5, knockInLevel: 0.4 }

it('counts the coupons that a closed part had received, and needs no fixing after a whole closing', async () => {
  const { book, asset, trade, row, moveTo } = await fillsDesk(WED)
  const terms = { kind: 'autocallable', ...NOTE, observeEverySteps: 1, autocallLevel: 2 }
  trade([[asset('XYZ', CLOSES), 104]], terms, EXPIRY, { side: 'buyer', tradedPrice: 99, tradeDate: MON })
  closeTrade(book, { id: 1, price: 98, quantity: 400, date: TUE })
  expect(row(1)).toMatchObject({ quantity: 600, paid: 4, realizedPnl: { amount: 400 * (98 + 2 - 99) } })
  closeTrade(book, { id: 1, price: 97 })
  moveTo('2025-02-14')
  expect(row(1)).toMatchObject({ realizedPnl: { amount: 400 + 600 * (97 + 4 - 99) }, warnings: [] })

  const unfixed = trade([[asset('ABC', {}), 100]], terms, EXPIRY, { tradedPrice: 99, tradeDate: MON })
  closeTrade(book, { id: unfixed, price: 98 })
  expect(row(unfixed)).toMatchObject({ state: 'ended', realizedPnl: { amount: 1000 } })
  expect(codesOf(row(unfixed))).toEqual(['payments-unknown'])
})

it('calls what is left of a note that was closed in part, and counts each coupon once', async () => {
  const { book, asset, trade, row } = await fillsDesk(WED)
  const terms = { kind: 'callable-note', ...NOTE, observeEverySteps: 1 }
  trade([[asset('XYZ', CLOSES), 104]], terms, EXPIRY, { side: 'buyer', tradedPrice: 99, tradeDate: MON })
  closeTrade(book, { id: 1, price: 98, quantity: 400, date: TUE })
  const called = recordExercise(book, { id: 1 })
  expect([row(1).realizedPnl.amount, row(called).realizedPnl.amount]).toEqual([400, 600 * (100 + 4 - 99)])
})

it('lets the price of a closing on the expiry day replace the final payment', async () => {
  const { book, asset, trade, row } = await fillsDesk(WED)
  trade(asset('XYZ', CLOSES), put(110, { kind: 'asian' }), WED, { tradedPrice: 7, tradeDate: MON })
  closeTrade(book, { id: 1, price: 8 })
  expect(row(1).realizedPnl.amount).toBe(-1000)
})

it('never orphans a closing row, or lets it reverse a position', async () => {
  const { book, row, edit } = await soldPuts()
  const id = closeTrade(book, { id: 1, price: 1.5, quantity: 400, date: TUE })
  const undoBooking = () => keepingPositionsSound(book, () => undoChange(book, auditTrail(book, 1).at(-1).id))
  for (const orphaning of [() => deleteTrade(book, 1), undoBooking])
    expect(orphaning).toThrow('Trade 2 closes trade 1, and cannot be in the book without it.')
  expect(() => edit(1, { quantity: 300 })).toThrow('would close 400 units on 2025-01-14 where 300 are open')
  expect(() => edit(1, { side: 'buyer' })).toThrow('would reverse the position')
  expect(() => edit(id, { quantity: 1001 })).toThrow('would reverse the position')
  expect(() => edit(1, { tradeDate: WED })).toThrow("outside that trade's life")
  expect(row(1)).toMatchObject({ side: 'seller', quantity: 600 })

  deleteTrade(book, id)
  closeTrade(book, { id: 1, price: 1 })
  expect(() => restoreTrades(book, [id])).toThrow('would reverse the position')
  const ids = deleteTrade(book, 1, true)
  expect([ids, bookView(book).trades]).toEqual([[1, 3], []])
  expect(() => restoreTrades(book, [3])).toThrow('cannot be in the book without it')
  restoreTrades(book, ids)
  expect(row(1).realizedPnl.amount).toBe(1500)
})

it('keeps a fill’s origin, fees and closing through the ticket, and carries an edit to the closing row', async () => {
  const origin = { event: 'fill', broker: 'Broker', fillId: '7' }
  const { book, edit, row } = await soldPuts({ origin, fees: 6.5, account: 'A' })
  const id = closeTrade(book, { id: 1, price: 1.5, quantity: 400, fees: 2 })
  edit(1, { terms: put(95), account: 'B' })
  edit(id, { tradedPrice: 1 })
  expect(book.trades.all()).toMatchObject([
    { origin, fees: 6.5 },
    { closes: 1, fees: 2, terms: { strike: 95 }, account: 'B' },
  ])
  expect(row(1)).toMatchObject({ account: 'B', realizedPnl: { amount: 600 } })
  expect(rowOf(book, id)).toMatchObject({ positionId: 1, fills: 2, others: -1000, contractDate: MON })
})

it('fails a closing row whose trade is missing, and counts it in no position', async () => {
  const { book, row, positions } = await soldPuts()
  closeTrade(book, { id: 1, price: 1.5, quantity: 400 })
  book.trades.delete(1)
  expect(row(2)).toMatchObject({ state: 'failed', reason: expect.stringContaining('closes trade 1, which is not in') })
  expect(positions().positions).toEqual([])
})

it('tells the ticket why an option that expires today has no estimate', async () => {
  const { book } = await soldPuts()
  await expect(estimate(book, inProcess, { ...book.trades.get(1), expiry: WED })).rejects.toThrow(
    'It expires today, so there is nothing left to price. It can be booked',
  )
})

it('closes, lists and undoes from the command line', async () => {
  const { book } = await soldPuts({ account: 'A' })
  const refused = hurdle('close', book.path, '1', '--price', '1.5', '--quantity', '2000')
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--quantity: must be at most')])
  const { change, position } = hurdle(
    'close',
    book.path,
    '1',
    '--price',
    '1.5',
    '--quantity',
    '400',
    '--fees',
    '4',
  ).json
  expect(position).toEqual({ id: 1, side: 'seller', quantity: 600, averagePrice: 2.5, realizedPnl: 400, fees: 4 })
  expect(hurdle('positions', book.path, '--account', 'A').json).toMatchObject({
    positions: [{ underlying: 'XYZ', right: 'put', strike: 100, expiry: EXPIRY, quantity: -600, realizedPnl: 400 }],
    unmodelled: [],
  })
  hurdle('audit', book.path, '--undo', String(change))
  expect(hurdle('fills', book.path, '1').json.fills).toHaveLength(1)
})
