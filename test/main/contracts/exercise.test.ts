import { expect, it } from 'vitest'
import { report } from '../../../src-main/analyses/exercise/run.ts'
import { auditTrail, undoChange } from '../../../src-main/book/audit.ts'
import { bookView } from '../../../src-main/book/blotter.ts'
import { recordExercise } from '../../../src-main/book/exercise.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { desk, put } from '../../support/desk.ts'

const american = (strike, more = {}) => put(strike, { kind: 'american', ...more })
const PHYSICAL = { listing: { settlesOn: 'close', delivery: 'physical' }, tradeDate: '2025-01-13' }
const CLOSES = { '2025-01-13': 104, '2025-01-14': 102, '2025-01-15': 100 }

it('keeps a Bermudan’s dates as it ages, and takes an exercise only on one of them', async () => {
  const { book, asset, trade, planned, moveTo } = await desk('2025-01-13')
  const id = trade(asset('XYZ', CLOSES), american(100, { exerciseEverySteps: 3 }), '2025-02-14')
  const nextOn = (date) => {
    moveTo(date)
    return planned(id).inputs.job.product.firstExerciseStep
  }
  expect(['2025-01-14', '2025-01-16', '2025-01-17', '2025-01-21', '2025-01-22'].map(nextOn)).toEqual([2, 0, 2, 1, 0])
  expect(() => recordExercise(book, { id, date: '2025-01-17' })).toThrow('such as 2025-01-16 or 2025-01-22')
})

it('lists the options to exercise and those to expect assigned', async () => {
  const { book, asset, trade, run, row } = await desk('2025-01-15', { curve: { rate: 0.045 }, paths: 4000 })
  const xyz = asset('XYZ', CLOSES)
  const [sold, bought] = ['seller', 'buyer'].map((side) =>
    trade(xyz, american(130), '2025-03-14', { side, ...PHYSICAL }),
  )
  trade(xyz, american(100), '2025-03-14')
  await run()
  expect(row(sold).figures.averageHedgingCost).toBeGreaterThanOrEqual(30)
  expect(bookView(book).exercises).toMatchObject([
    { tradeId: sold, action: 'assigned', exerciseValue: 30, delivery: 1000 },
    { tradeId: bought, action: 'exercise', delivery: -1000 },
  ])
  const { finding } = report.layOut((await report.gather(book)).data)
  expect(finding).toBe('We should expect trade 1 to be assigned today. We should exercise trade 2 today.')
})

it('records part assignments, and undoes either one without losing the other', async () => {
  const { book, asset, trade, row, line } = await desk('2025-01-15')
  const id = trade(asset('XYZ', CLOSES), american(120), '2025-03-14', PHYSICAL)
  const first = recordExercise(book, { id, date: '2025-01-14', quantity: 300 })
  recordExercise(book, { id, quantity: 200 })
  const units = () => [row(id).quantity, line('XYZ').held]
  expect(row(first)).toMatchObject({ state: 'ended', cashFlow: { amount: -300 * 18 } })
  expect(units()).toEqual([500, 500])
  expect(() => recordExercise(book, { id, quantity: 501 })).toThrow('at most the 500 units')

  const [assignment] = auditTrail(book, first)
  undoChange(book, assignment.id)
  expect(units()).toEqual([800, 200])
  expect(() => undoChange(book, assignment.id)).toThrow('has since been deleted')
  undoChange(book, auditTrail(book)[0].id)
  expect(units()).toEqual([500, 500])

  expect(recordExercise(book, { id })).toBe(id)
  expect([row(id).state, line('XYZ').held, auditTrail(book)[0].cause]).toEqual(['ended', 1000, 'Assigned'])
  undoChange(book, auditTrail(book)[0].id)
  expect(row(id).state).toBe('unvalued')
})

it('counts an exercise in the units that a split has made, and delivers at the strike even out of the money', async () => {
  const { book, asset, trade, row, line } = await desk('2025-01-15')
  const xyz = asset('XYZ', { '2025-01-13': 200, '2025-01-14': 51, '2025-01-15': 51 })
  const id = trade(xyz, american(200), '2025-03-14', PHYSICAL)
  recordSplit(book, xyz, { exDate: '2025-01-14', ratio: 4 })
  expect(row(recordExercise(book, { id, quantity: 400 }))).toMatchObject({ quantity: 400, cashFlow: { amount: 400 } })
  expect([row(id).quantity, row(id).booked.quantity, line('XYZ').held]).toEqual([3600, 900, 400])
})

it('repays a called note with its coupon, and refuses what the terms do not allow', async () => {
  const { book, asset, trade, row } = await desk('2025-01-15')
  const xyz = asset('XYZ', CLOSES)
  const terms = {
    kind: 'callable-note',
    strikes: [100],
    notional: 100,
    observeEverySteps: 2,
    coupon: 0.02,
    knockInLevel: 0.7,
  }
  const id = trade([[xyz, 104]], terms, '2025-03-14', { tradeDate: '2025-01-13' })
  expect(() => recordExercise(book, { id, date: '2025-01-14' })).toThrow('call dates, such as 2025-01-15')
  expect(() => recordExercise(book, { id, date: '2025-01-17' })).toThrow('must not be after the valuation date')
  expect(() => recordExercise(book, { id: trade(xyz, put(120), '2025-03-14') })).toThrow(
    'cannot be exercised or called',
  )
  recordExercise(book, { id })
  expect(row(id)).toMatchObject({ paid: 102, reason: 'It was called on 2025-01-15. We paid 102,000 USD in all.' })
})
