import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import readExcelFile from 'read-excel-file/node'
import { describe, expect, it } from 'vitest'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { GROUPINGS } from '../../src-main/analyses/capital/definition.ts'
import { allocationBy } from '../../src-main/analyses/capital/tables.ts'
import { orderOf } from '../../src-main/domain/hedges.ts'
import { writeWhole } from '../../src-main/export/write.ts'
import { expectNear, scratchFolder } from '../support/checks.ts'
import { pdfPages } from '../support/pdf.ts'
import { LAST_DATE } from '../support/price-files.ts'
import { fittedDesk } from '../support/workstation.ts'

/** A desk with one-asset trades on US, whose closes the test writes from `LAST_DATE` on as shares of that day's. */
async function ageingDesk() {
  const { desk, trade, ids, closes } = await fittedDesk()
  const spot = closes.at(-1).us
  const book = async (terms, more) =>
    (
      await desk.call('trade.save', {
        trade: { ...trade, expiry: '2016-11-04', terms, underlyings: [{ assetId: ids[0] }], ...more },
      })
    ).id
  async function moveOn(shares) {
    await desk.import(
      ['Date,Close', ...Object.entries(shares).map(([date, share]) => `${date},${share * spot}`)].join('\n'),
      'US',
    )
    await desk.call('book.configure', { valuationDate: Object.keys(shares).at(-1) })
  }
  return { desk, trade, ids, spot, book, moveOn, put: { kind: 'european', right: 'put', strike: spot } }
}

describe('moving the valuation date', () => {
  it('ages each trade on its fixings, shows what ended ones paid, and fails a missing fixing alone', async () => {
    const { desk, spot, book, moveOn, put } = await ageingDesk()
    const barrier = { ...put, kind: 'barrier', barrier: 0.95 * spot, direction: 'down', rebate: 2 }
    await book({ ...barrier, effect: 'out' })
    const knockIn = await book({ ...barrier, effect: 'in', rebate: undefined })
    await book(put, { expiry: '2016-10-06', side: 'buyer' })
    await book(put)
    await book({ ...barrier, effect: 'out', rebate: undefined })
    await moveOn({ '2016-10-05': 0.94, '2016-10-06': 0.98 })
    const { trades } = await desk.run()
    expect(trades.map(({ state }) => state)).toEqual(['ended', 'fresh', 'ended', 'fresh', 'ended'])
    expect(trades[0].reason).toBe('It ended early on 2016-10-05. We paid 2,000 USD in all.')
    expectNear(trades[2].paid, 0.02 * spot, 1e-9)
    expect((await desk.call('trade.life', { id: knockIn })).variables).toEqual({ 'Knocked in': 1 })
    expectNear(trades[1].figures.averageHedgingCost / trades[3].figures.averageHedgingCost, 1, 0.01)

    await moveOn({ '2016-10-10': 0.99 })
    expect((await desk.book()).trades).toMatchObject([
      { state: 'ended' },
      { state: 'failed', reason: expect.stringContaining('US has no close for 2016-10-07') },
      { state: 'ended' },
      { state: 'stale' },
      { reason: 'It ended early on 2016-10-05. It paid nothing.' },
    ])
    await desk.call('book.configure', { holidays: ['2016-10-07'] })
    expect((await desk.book()).trades[1].state).toBe('stale')
  })

  it('keeps the verdict of the trade date, explains the change, and repeats the old run exactly', async () => {
    const { desk, spot, book, moveOn, put } = await ageingDesk()
    await book(put, { tradedPrice: 0.05 * spot })
    const before = await desk.run()
    await desk.call('hedge.book', { hedges: before.hedges.map((line) => orderOf(line, LAST_DATE)) })
    const [{ held, optimal }] = (await desk.book()).hedges
    expectNear(held, optimal, 0.5)
    expectNear(optimal, -500, 100)

    await moveOn({ '2016-10-05': 0.97 })
    await book(put, { tradeDate: '2016-10-05', side: 'buyer', quantity: 1, tradedPrice: 0 })
    const after = await desk.run()
    expect(after.trades[0].verdict).toEqual({ ...before.trades[0].verdict, earnsHurdle: true })
    const change = await desk.call('runs.explain')
    const [was, is] = [before, after].map(({ trades }) => trades[0].figures.averageHedgingCost)
    // The short holding also earns a day's interest at 2%.
    expectNear(change.hedges, (-0.03 - Math.expm1(0.02 / 252)) * spot * held, 1e-3)
    expectNear(change.trades, is, 1e-9)
    expectNear(change.total, 1000 * (was - is) + change.trades + change.hedges, 1e-3)
    expect([change.time > 0, change.spot < 0, change.volatility < 0]).toEqual([true, true, true])
    expectNear(change.unexplained / change.spot, 0, 0.05)

    await desk.call('trade.delete', { id: 1 })
    expect(await desk.call('runs.repeat', { id: 1 })).toMatchObject({
      identical: true,
      run: { valuationDate: LAST_DATE },
    })
  })
})

it('runs only what is stale, and rebuilds a policy that has left the cache', async () => {
  const { desk, book, put } = await ageingDesk()
  await book(put)
  await desk.run()
  await book({ ...put, right: 'call' })
  await desk.call('run.start')
  expect((await desk.view()).run.tradeIds).toEqual([2])
  await desk.idle()
  const ask = () => desk.call('risk.path', { path: 7 })
  const path = await ask()
  const results = join(process.env.HURDLE_HOME, 'Results')
  for (const { valuation } of (await desk.book()).trades) rmSync(join(results, `${valuation}.policies`))
  expect(await ask()).toEqual(path)
})

it('keeps every change to a trade, and undoes any', async () => {
  const { desk, trade } = await fittedDesk()
  const { id } = await desk.call('trade.save', { trade })
  await desk.call('trade.save', { id, trade: { ...trade, quantity: 5, terms: { ...trade.terms, strikes: [90, 95] } } })
  await desk.call('trade.delete', { id })
  const [deleted, edited, booked] = await desk.call('audit.list')
  expect([deleted.cause, booked.cause, edited.differences]).toEqual([
    'Deleted',
    'Booked',
    [
      { field: 'quantity', before: '1000', after: '5' },
      { field: 'strikes', before: '95 | 95', after: '90 | 95' },
    ],
  ])
  await desk.call('audit.undo', { id: edited.id })
  expect((await desk.book()).trades).toMatchObject([trade])
  await desk.call('audit.undo', { id: booked.id })
  expect([(await desk.book()).trades, (await desk.call('audit.list')).length]).toEqual([[], 5])
})

it('reviews a book: allocations, limits before booking, stresses, a replay and a backtest', async () => {
  const { desk, trade, ids, book, put } = await ageingDesk()
  await desk.call('trade.save', { trade: { ...trade, expiry: '2016-11-04' } })
  await book(put, { quantity: 100, counterparty: 'B' })
  const { lastRun } = await desk.run()
  const withMoney = (await desk.workstation.call('risk.report', {})).value
  for (const by of GROUPINGS)
    expectNear(
      sum(allocationBy(withMoney, by).map((group) => group.allocatedCapital.amount)),
      lastRun.riskCapital,
      1e-6,
      by,
    )

  await desk.call('book.configure', { limits: { capital: 1.1 * lastRun.riskCapital, shortfall: null, hedge: 1 } })
  expect((await desk.book()).limits.map(({ breached }) => breached)).toEqual([false, true, true])
  const contract = { terms: put, underlyings: [{ assetId: ids[0] }], expiry: '2016-11-04', hedgeEverySteps: 1 }
  const { seller, buyer } = await desk.call('risk.marginal', { trade: contract, quantity: 100 })
  expect([seller.limits[0].breached, buyer.limits[0].breached]).toEqual([true, false])

  const { id: unvalued } = await desk.call('trade.save', {
    trade: { ...trade, terms: { ...trade.terms, strikes: [1, 2] } },
  })
  expect((await desk.book()).limits.at(-1)).toMatchObject({ used: null, breached: false })
  await desk.call('trade.delete', { id: unvalued })

  const [crash] = await desk.call('risk.stresses')
  expect(crash.pnl).toBeLessThan(0)
  expectNear(crash.pnlAsHeld, sum(crash.trades.map(({ optionPnl }) => optionPnl)), 1e-6)

  await desk.import('Date,Close\n1987-10-16,2000\n1987-10-19,1600', 'US')
  const window = { from: '1987-10-16', to: '1987-10-19' }
  expect(await desk.call('risk.replay', window)).toMatchObject({
    trades: [{ id: 2 }],
    warnings: expect.arrayContaining([expect.stringContaining('leaves out trade 1')]),
  })
  const { trades, pnl } = await desk.call('risk.replay', { ...window, proxy: ids[0] })
  expect([trades.length, pnl < 0]).toEqual([2, true])
  expect((await desk.call('risk.backtest', { id: 2, mostStarts: 3, windowYears: 3 })).starts.at(-1).end).toBe(LAST_DATE)
})

it('reports names as the text that they are, in every format', async () => {
  const { desk, book, put } = await ageingDesk()
  const names = ['=1+1', '<b>Żółć Ωμέγα</b>']
  for (const counterparty of names) await book(put, { counterparty })
  const { lastRun } = await desk.run()
  const report = async (format, tradeId) =>
    Buffer.from((await desk.call('export.report', { format, tradeId })).base64, 'base64')

  const html = String(await report('html'))
  expect(html).toContain('&#60;b&#62;Żółć Ωμέγα')
  expect(html).not.toMatch(/<script|<b>Ż|\b(src|href)=|NaN|undefined/)
  expect(html).toMatch(/2016-10-04.*seed 1[^]*<svg[^]*GARCH/)
  for (const tradeId of [undefined, 2])
    expect((await pdfPages(await report('pdf', tradeId))).join(' ')).toContain(names[1])
  expect(Papa.parse(String(await report('csv'))).data.flat()).toEqual(
    expect.arrayContaining([`'=1+1`, names[1], String(lastRun.riskCapital)]),
  )
  const sheets = await readExcelFile(await report('xlsx'))
  expect(sheets.flatMap(({ data }) => data.flat())).toEqual(
    expect.arrayContaining([...names, lastRun.riskCapital, new Date('2016-11-04')]),
  )
})

it('leaves no partial file, and keeps the old one, when an export fails', () => {
  const folder = scratchFolder()
  const path = join(folder, 'report.pdf')
  writeFileSync(path, 'old')
  expect(() => writeWhole(path, null)).toThrow('cannot be written')
  mkdirSync(join(folder, 'taken.pdf'))
  expect(() => writeWhole(join(folder, 'taken.pdf'), Buffer.from('new'))).toThrow('it is a folder')
  expect([readFileSync(path, 'utf8'), readdirSync(folder).sort()]).toEqual(['old', ['report.pdf', 'taken.pdf']])
})
