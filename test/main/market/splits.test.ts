import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { describe, expect, it, onTestFinished } from 'vitest'
import { draftOf } from '../../../src-main/domain/asset.ts'
import { staleInputs } from '../../../src-main/domain/stale-inputs.ts'
import { saveAsset } from '../../../src-main/market-data/assets.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { recordSplit, redoSplit, undoSplit } from '../../../src-main/market-data/splits.ts'
import { BookFile } from '../../../src-main/store/book-file.ts'
import { scratchFolder } from '../../support/checks.ts'
import { ROOT } from '../../support/cli.ts'
import { addAsset, marketBook, TODAY, viewOf } from '../../support/market-book.ts'

const SPLIT = { exDate: '2025-01-14', ratio: 4 }

describe('a split', () => {
  it.each([
    ['as traded', [204, 208, 200, 51, 52]],
    ['restated', [51, 52, 50, 51, 52]],
    ['restated over older closes', [204, 52, 50, 51, 52]],
  ])('adjusts once a history that came %s, and is undone', async (_, closes) => {
    const book = await marketBook()
    const id = addAsset(book, 'XYZ', closes)
    const split = recordSplit(book, id, SPLIT).id
    expect(book.assets.history(id, undefined, TODAY).closes).toEqual([51, 52, 50, 51, 52])
    expect(book.assets.history(id, undefined, '2025-01-13').closes).toEqual([204, 208, 200])
    undoSplit(book, split)
    expect(book.assets.history(id).closes).toEqual(closes)
    redoSplit(book, split)
    expect(book.assets.history(id).closes).toEqual([51, 52, 50, 51, 52])
    expect(book.splits.records().map(({ undoneAt }) => undoneAt !== null)).toEqual([true, false])
  })

  it('adjusts the last close, dividends and a spot entered before it, but not a spot entered after it', async () => {
    const book = await marketBook({ valuationDate: '2025-01-13' })
    const id = addAsset(book, 'XYZ', [200])
    const edit = (fields) => saveAsset(book, { ...draftOf(book.assets.get(id)), ...fields }, id)
    edit({ spotOverride: 210, cashDividends: [{ exDate: '2025-03-14', amount: 2 }] })
    book.dividends.add(id, [{ exDate: '2024-12-13', amount: 1 }])
    recordSplit(book, id, SPLIT)
    const seen = () => [viewOf(book, id).spot.value, viewOf(book, id).dividends.cash[0].amount]
    expect(seen()).toEqual([210, 2])
    book.configure({ valuationDate: TODAY })
    edit({ tradingCost: 0.001 })
    expect(seen()).toEqual([52.5, 0.5])
    expect([book.assets.lastClose(id, TODAY).value, book.dividends.perShareOn(id, TODAY)[0].amount]).toEqual([50, 0.25])
    edit({ spotOverride: 53 })
    expect(seen()).toEqual([53, 0.5])
  })

  it('makes a fit stale if it took the jump for a return', async () => {
    const book = await marketBook()
    const fit = { from: '2025-01-09', to: TODAY, method: 'moments', warnings: [] }
    const ids = [
      addAsset(book, 'TRADED', [204, 208, 200, 51, 52], { fit }),
      addAsset(book, 'RESTATED', [51, 52, 50, 51, 52], { fit }),
    ]
    const [split] = ids.map((id) => recordSplit(book, id, SPLIT).id)
    expect(staleInputs(marketState(book), ids)).toMatchObject([{ input: 'fit', asset: 'TRADED' }])
    undoSplit(book, split)
    expect(staleInputs(marketState(book), ids)).toEqual([])
  })

  it('is refused twice, on a day before the closes show it, and when they cannot show it', async () => {
    const book = await marketBook()
    const id = addAsset(book, 'XYZ', [204, 208, 200, 51, 52])
    expect(() => recordSplit(book, id, { ...SPLIT, exDate: '2025-01-13' })).toThrow('show this split on 2025-01-14')
    expect(() => recordSplit(book, id, { exDate: '2025-01-10', ratio: 1.05 })).toThrow('too small')
    for (const ratio of [0.25, 2, 40])
      expect(() => recordSplit(book, id, { ...SPLIT, ratio })).toThrow('is 3.92 times the next')
    recordSplit(book, id, SPLIT)
    expect(() => recordSplit(book, id, SPLIT)).toThrow('already has a 4-for-1 split')
  })
})

it('opens a book of format 1 with every close and curve, in its own currency and calendar', async () => {
  const path = join(scratchFolder(), 'desk.hurdle')
  copyFileSync(join(ROOT, 'test/fixtures/format-1.hurdle'), path)
  const old = new Database(path)
  old.exec(`INSERT OR REPLACE INTO curves VALUES ('2001-01-02', '{"rate":0.05}')`)
  const closes = old.prepare('SELECT close FROM closes WHERE asset_id = 1 ORDER BY date').pluck().all()
  const correlations = old.prepare('SELECT noise FROM correlations').pluck().all()
  old.close()

  const book = await BookFile.open(path)
  onTestFinished(() => book.close())
  const state = marketState(book)
  expect(closes).toHaveLength(90)
  expect(book.assets.history(1).closes).toEqual(closes)
  expect(book.curves.latest('2001-01-02')).toEqual({ date: '2001-01-02', curve: { rate: 0.05 } })
  expect(book.curves.latest('2001-01-02', 'EUR')).toBeUndefined()
  expect(state.correlations.map(({ noise }) => noise)).toEqual(correlations)
  for (const asset of state.assets) {
    expect(asset).toMatchObject({
      kind: 'spot',
      currency: null,
      calendar: null,
      splits: [],
      spotSetOn: state.settings.valuationDate,
    })
    expect(asset.dividends.yield).toBe(asset.dividendYield)
  }
  book.assets.addCloses(1, { dates: ['2020-04-20'], closes: [-37.63], opens: [17.73] })
  expect([book.assets.lastClose(1, '2020-04-20').value, book.assets.openOn(1, '2020-04-20')]).toEqual([-37.63, 17.73])
})
