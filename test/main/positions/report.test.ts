import { expect, it } from 'vitest'
import { allocationOf } from '../../../src-main/analyses/capital/risk-report.ts'
import { runSummary } from '../../../src-main/book/run-summary.ts'
import { bookDocument } from '../../../src-main/reports/book.ts'
import { reportOn } from '../../../src-main/reports/gather.ts'
import { codesOf, inProcess, put } from '../../support/desk.ts'
import { fillsDesk } from '../../support/fills.ts'
import { holdUnmodelled } from '../../support/unmodelled.ts'

const [MON, TUE] = ['2025-01-13', '2025-01-14']

async function twoAccounts() {
  const made = await fillsDesk(TUE)
  const { book, asset, fill } = made
  const xyz = asset('XYZ', { [MON]: 102, [TUE]: 105 })
  fill(xyz, MON, -1000, 2.5, { account: 'A', fees: 10 })
  fill(xyz, TUE, 400, 1.5, { account: 'A', fees: 4 })
  fill(xyz, MON, 200, 1, { account: 'B', terms: put(90) })
  fill(xyz, TUE, -200, 0.25, { account: 'B', terms: put(90), fees: 2 })
  fill(xyz, TUE, 100, 2, { account: 'B' })
  book.hedges.save({ assetId: xyz, date: MON, quantity: -100, price: 102, note: '', account: 'A', fees: 3 })
  const stored = await made.run()
  const document = async () => bookDocument(await reportOn(book, inProcess))
  return { ...made, stored, document }
}
const rowsOf = ({ details }, title) => details.find((one) => one.title === title).blocks[0].sheet.rows.slice(1)

it('adds up realized P&L, fees and capital by account', async () => {
  const { book, row, stored, document } = await twoAccounts()
  const cost = row(1).figures.averageHedgingCost
  const [a, b] = [600 * (2.5 - cost), 100 * (cost - 2)]
  const near = (cells) => cells.map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 6) : cell))
  const report = await document()
  expect(rowsOf(report, 'P&L so far')).toEqual(
    [
      ['A', 1, 400, a, 14, 386 + a],
      ['B', 1, -150, b, 2, -152 + b],
      ['Hedges, in all accounts', null, null, null, 3, -303],
      ['Book', 2, 250, a + b, 19, a + b - 69],
    ].map(near),
  )
  expect(rowsOf(report, 'Closed positions')).toMatchObject([[3, 'European put 90 on XYZ', 'B', {}, {}, 2, -150, 2]])
  expect(rowsOf(report, 'Capital by account').map(([name]) => name)).toEqual(['A', 'B'])
  const [first, second] = await allocationOf(book, inProcess, 'account')
  // B's 100 long puts offset A's 600 short ones, so the shares are 6/5 and −1/5 of the capital.
  expect(first.allocatedCapital.amount / stored.riskCapital).toBeCloseTo(1.2, 3)
  expect(second.allocatedCapital.amount / stored.riskCapital).toBeCloseTo(-0.2, 3)
})

it('keeps naming the instruments that are missing, whether or not the run is stale', async () => {
  const { book, stored, document, positions, moveTo } = await twoAccounts()
  const names = holdUnmodelled(book, 'A', 7)
  expect(codesOf(runSummary(book, stored))).toContain('unmodelled-instruments')
  expect(positions()).toMatchObject({ unmodelled: { length: 7 }, warnings: [{ code: 'unmodelled-instruments' }] })
  expect(positions({ account: 'B' })).toMatchObject({ unmodelled: [], warnings: [] })
  for (const date of [TUE, '2025-01-15']) {
    moveTo(date)
    const report = await document()
    expect(report.summary[0].blocks[1].text).toContain('This report is incomplete. It leaves out 7 holdings')
    expect(rowsOf(report, 'Missing from every figure').map(([name]) => name)).toEqual(names)
  }
})
