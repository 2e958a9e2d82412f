import { describe, expect, it } from 'vitest'
import { MIN_RETURNS } from '../../../src-engine/fitting/index.ts'
import { bookView } from '../../../src-main/book/blotter.ts'
import { MIN_CLOSES } from '../../../src-main/domain/asset.ts'
import { bookNeeds, isAnythingNeeded } from '../../../src-main/domain/needs.ts'
import { commands } from '../../../src-main/hosts/cli/market/run.ts'
import { refitAssets } from '../../../src-main/market-data/refit.ts'
import { calendar } from '../../support/chain-book.ts'
import { desk, inProcess, put } from '../../support/desk.ts'
import { simulatedCloses } from '../../support/price-files.ts'

const [TODAY, EXPIRY] = ['2025-01-15', '2025-02-14']
const UNKNOWN = { model: null, dividendSource: 'auto' }

const historyTo = (last, column = 'us', days = 300) =>
  Object.fromEntries(simulatedCloses(days).map((day, i) => [calendar.addDays(last, i + 1 - days), day[column]]))

const needsOf = (book) => bookNeeds(bookView(book))
/** The kinds of need by asset. One that stops a run has an exclamation mark. */
const kindsIn = (book) =>
  Object.fromEntries(
    needsOf(book).lines.map(({ name, needs }) => [
      name,
      needs.map(({ kind, blocks }) => kind + (blocks ? '!' : '')).join(' '),
    ]),
  )

describe('needs', () => {
  it('tells what stops a run from what only makes it less right, and leaves out what is not held', async () => {
    const { book, asset, trade, hedge, row } = await desk(TODAY, { curve: null })
    const ids = [
      asset('BARE', {}, UNKNOWN),
      asset('SHORT', { [TODAY]: 100 }, UNKNOWN),
      asset('UNFITTED', historyTo(TODAY), UNKNOWN),
      asset('STALE', { '2025-01-13': 100 }),
    ].map((id) => trade(id, put(100), EXPIRY, { tradeDate: '2025-01-13' }))
    hedge(asset('SHARES', {}, UNKNOWN), TODAY, 100, 20)
    trade(asset('EXPIRED', { '2025-01-10': 100 }, UNKNOWN), put(100), '2025-01-10', { tradeDate: '2025-01-06' })
    asset('UNUSED', {}, UNKNOWN)
    expect(kindsIn(book)).toEqual({
      BARE: 'price! history! model! dividends',
      SHORT: 'history! model! dividends',
      UNFITTED: 'model! dividends',
      STALE: 'price',
      SHARES: 'price history dividends',
      USD: 'curve',
    })
    expect(ids.map((id) => row(id).state)).toEqual(['failed', 'failed', 'failed', 'unvalued'])
    expect(MIN_CLOSES).toBe(MIN_RETURNS + 1)
  })

  it('follows a foreign asset until nothing is needed', async () => {
    const { book, asset, currency, correlate, trade, row } = await desk(TODAY)
    const sap = asset('SAP', { [TODAY]: 100 }, { currency: 'EUR' })
    const id = trade(sap, put(100), EXPIRY)
    expect(kindsIn(book)).toEqual({ SAP: '', USD: '', EUR: 'exchange-rate! curve!' })
    const euro = currency('EUR', { [TODAY]: 1.1 })
    expect([kindsIn(book).EUR, row(id).state]).toEqual(['correlation', 'unvalued'])
    const quanto = trade(sap, put(100, { settlement: 'quanto' }), EXPIRY)
    expect([kindsIn(book).EUR, row(quanto).state]).toEqual(['correlation!', 'failed'])
    correlate(sap, euro, 0.2)
    expect(isAnythingNeeded(needsOf(book))).toBe(false)
  })

  it('names an adjusted root, and any other reason for which a trade fails', async () => {
    const { book, asset, trade } = await desk(TODAY)
    const xyz = asset('XYZ', { [TODAY]: 40 })
    trade(xyz, put(40), EXPIRY, { listing: { root: 'XYZ1', settlesOn: 'close', delivery: 'physical' } })
    expect(needsOf(book).lines[0].needs).toMatchObject([{ kind: 'deliverable', root: 'XYZ1', blocks: true }])
    book.deliverables.save({ root: 'XYZ1', assetId: xyz, shares: 150, cash: 0, multiplier: 100 })
    expect(kindsIn(book).XYZ).toBe('')
    const expired = trade(xyz, put(40), '2025-01-10', { tradeDate: '2025-01-06' })
    expect(needsOf(book).lines[0].needs).toMatchObject([
      { kind: 'trade', tradeIds: [expired], message: expect.stringContaining('no close for 2025-01-10') },
    ])
  })

  it('is printed by the command, with a command for each need', async () => {
    const { book, asset, trade } = await desk(TODAY)
    trade(asset('XYZ', { [TODAY]: 40 }, { dividendSource: 'auto' }), put(40), EXPIRY)
    const { printed } = await commands.needs({ args: {}, openBook: async () => book })
    expect(printed).toMatchObject({ valuationDate: TODAY, dateAdvice: null, blocking: 0, advisory: 1 })
    expect(printed.assets).toMatchObject([
      { name: 'XYZ', trades: 1, needs: [{ command: 'hurdle asset BOOK XYZ --dividend-yield YIELD' }] },
    ])
  })
})

describe('the valuation date', () => {
  async function adviceOn(valuationDate, ...lastCloses) {
    const { book, asset, trade, moveTo } = await desk(valuationDate)
    for (const [i, last] of lastCloses.entries())
      trade(asset(`A${i}`, last ? historyTo(last) : {}), put(1000), EXPIRY, { tradeDate: '2025-01-13' })
    const dates = needsOf(book).date?.dates.map(({ date }) => date) ?? []
    if (dates.length > 0) moveTo(dates[0])
    expect(needsOf(book).date).toBeNull()
    return dates
  }

  it.each([
    ['suits closes that reach it', TODAY, [TODAY, '2025-01-14'], []],
    ['is left alone until there are closes', TODAY, [null], []],
    ['goes to the last close', '2025-06-02', [TODAY], [TODAY]],
    ['goes to the last close that the assets share', '2025-01-22', ['2025-01-17', TODAY], [TODAY]],
    ['never goes back before a trade', '2025-01-22', ['2025-01-08', TODAY], [TODAY]],
    ['goes to the last trade if all have expired', '2025-06-02', [null], ['2025-01-13']],
    ['does so although the closes reach today', '2025-06-02', ['2025-06-02'], ['2025-01-13']],
    ['prefers a date on which the trades are alive', '2025-06-02', ['2025-05-01'], ['2025-01-13', '2025-05-01']],
    ['goes forward to a trade that is dealt after it', '2025-01-06', [TODAY], ['2025-01-13']],
  ])('%s', async (_, valuationDate, lastCloses, dates) => {
    expect(await adviceOn(valuationDate, ...lastCloses)).toEqual(dates)
  })

  it('is never moved back before a later fill of a position', async () => {
    const { book, asset, trade } = await desk('2025-06-02')
    const xyz = asset('XYZ', {})
    const opening = trade(xyz, put(50), EXPIRY, { tradeDate: '2025-01-13' })
    trade(xyz, put(50), EXPIRY, { tradeDate: TODAY, side: 'buyer', quantity: 400, closes: opening })
    expect(needsOf(book).date.dates).toEqual([{ date: TODAY, basis: 'the last trade' }])
  })

  it('is not moved back for a position that was closed', async () => {
    const { book, asset, trade } = await desk('2025-06-02')
    const xyz = asset('XYZ', {})
    const opening = trade(xyz, put(50), EXPIRY, { tradeDate: '2025-01-13' })
    expect(needsOf(book).date).not.toBeNull()
    trade(xyz, put(50), EXPIRY, { tradeDate: '2025-01-14', side: 'buyer', closes: opening })
    expect(isAnythingNeeded(needsOf(book))).toBe(false)
  })
})

it('refits the held assets that have a history and no model, and goes on past one that cannot be fitted', async () => {
  const { book, asset, trade, hedge } = await desk(TODAY)
  const flat = Object.fromEntries(Object.keys(historyTo(TODAY)).map((date) => [date, 100]))
  trade(asset('FLAT', flat, UNKNOWN), put(100), EXPIRY)
  trade(asset('TRADED', historyTo(TODAY), UNKNOWN), put(1000), EXPIRY)
  hedge(asset('HELD', historyTo(TODAY, 'euro'), UNKNOWN), TODAY, 10)
  trade(asset('BY HAND', historyTo(TODAY)), put(1000), EXPIRY)
  asset('UNUSED', historyTo(TODAY), UNKNOWN)
  const { assets, correlations, warnings } = await refitAssets(book, inProcess, [], { model: 'garch' })
  expect(assets.map(({ name }) => name)).toEqual(['TRADED', 'HELD'])
  expect(correlations.map((pair) => pair.assets)).toContainEqual(['TRADED', 'HELD'])
  expect(warnings).toContainEqual({ code: 'not-fitted', message: expect.stringMatching(/^FLAT was not fitted/) })
})
