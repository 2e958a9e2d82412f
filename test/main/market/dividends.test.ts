import { describe, expect, it } from 'vitest'
import { draftOf } from '../../../src-main/domain/asset.ts'
import { Calendar } from '../../../src-main/domain/calendar.ts'
import { saveAsset } from '../../../src-main/market-data/assets.ts'
import { projectDividends } from '../../../src-main/market-data/dividend-projection.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { marketWarnings } from '../../../src-main/market-data/warnings.ts'
import { addAsset, marketBook, TODAY, viewOf } from '../../support/market-book.ts'

const listOf = (text) =>
  text.split(', ').map((entry) => ({ exDate: entry.slice(0, 10), amount: Number(entry.slice(11)) }))
const textOf = (cash, count = 4) =>
  cash
    .slice(0, count)
    .map(({ exDate, amount }) => `${exDate} ${Number(amount.toFixed(4))}`)
    .join(', ')
const QUARTERLY = '2024-03-15 1, 2024-06-14 1, 2024-09-13 1, 2024-12-13 1'

describe('a projection', () => {
  it.each([
    [
      'repeats the latest amount',
      '2024-02-09 0.24, 2024-05-10 0.25, 2024-08-12 0.25, 2024-11-08 0.26',
      '2025-02-09 0.26, 2025-05-10 0.26, 2025-08-12 0.26, 2025-11-08 0.26',
    ],
    [
      'keeps a cut',
      '2024-03-15 1, 2024-06-14 1, 2024-09-13 1, 2024-12-13 0.5',
      '2025-03-15 0.5, 2025-06-14 0.5, 2025-09-13 0.5, 2025-12-13 0.5',
    ],
    [
      'leaves out a special between two regular ones',
      `${QUARTERLY}, 2024-12-27 15`,
      '2025-03-15 1, 2025-06-14 1, 2025-09-13 1, 2025-12-13 1',
    ],
    [
      'leaves out a small extra one',
      '2023-12-15 1, 2024-03-15 1, 2024-06-14 1, 2024-09-13 1, 2024-10-01 0.3, 2024-12-13 1',
      '2025-03-15 1, 2025-06-14 1, 2025-09-13 1, 2025-12-13 1',
    ],
    [
      'keeps the date of a special paid with a regular one',
      '2024-03-15 1, 2024-06-14 1, 2024-09-13 1, 2024-12-13 6',
      '2025-03-15 1, 2025-06-14 1, 2025-09-13 1, 2025-12-13 1',
    ],
    [
      'waits for a second dividend to confirm a jump',
      '2024-03-15 1, 2024-06-14 1, 2024-09-13 1, 2024-12-13 2.2',
      '2025-03-15 1, 2025-06-14 1, 2025-09-13 1, 2025-12-13 1',
    ],
    [
      'alternates an interim and a final',
      '2023-04-20 30, 2023-08-10 10, 2024-04-18 32, 2024-08-08 11',
      '2025-04-18 32, 2025-08-08 11, 2026-04-18 32, 2026-08-08 11',
    ],
    [
      'repeats a yearly one',
      '2023-05-05 11.4, 2024-05-09 13.8',
      '2025-05-09 13.8, 2026-05-09 13.8, 2027-05-09 13.8, 2028-05-09 13.8',
    ],
    [
      'continues a monthly one',
      '2024-10-31 0.26, 2024-11-29 0.26, 2024-12-31 0.27',
      '2025-01-31 0.27, 2025-02-28 0.27, 2025-03-31 0.27, 2025-04-30 0.27',
    ],
    [
      'averages a variable one',
      '2023-10-31 2.2, 2024-01-30 0.1, 2024-04-30 1, 2024-08-05 0.7, 2024-10-30 1.4',
      '2025-01-30 0.8, 2025-04-30 0.8, 2025-08-05 0.8, 2025-10-30 0.8',
    ],
    [
      'expects within a week one that is a few days late',
      '2024-01-10 1, 2024-04-10 1, 2024-07-10 1, 2024-10-10 1',
      '2025-01-22 1, 2025-04-10 1, 2025-07-10 1, 2025-10-10 1',
    ],
  ])('%s', (_, record, expected) => expect(textOf(projectDividends(listOf(record), TODAY).cash)).toBe(expected))

  it('is refused for one dividend, and for dividends that have stopped', () => {
    expect(projectDividends(listOf('2024-12-13 1'), TODAY)).toMatch(/too few/)
    expect(projectDividends(listOf(QUARTERLY), '2025-10-15')).toMatch(/end on 2024-12-13/)
  })
})

describe('the dividends in force', () => {
  it('are missing, with a warning, until they are given or stated to be none', async () => {
    const book = await marketBook()
    const id = addAsset(book, 'XYZ', [50])
    const stateWith = (fields) => {
      saveAsset(book, { ...draftOf(book.assets.get(id)), ...fields }, id)
      return [
        viewOf(book, id).dividends.source,
        ...marketWarnings(marketState(book), [id], '2026-01-16').map(({ code }) => code),
      ]
    }
    expect(stateWith({})).toEqual(['missing', 'no-dividend-input'])
    book.dividends.add(id, listOf(QUARTERLY))
    expect(stateWith({})).toEqual(['record'])
    expect(stateWith({ dividendYield: 0.02 })).toEqual(['yield'])
    expect(stateWith({ dividendSource: 'chain' })).toEqual(['missing', 'no-dividend-input'])
    expect(stateWith({ dividendSource: 'none' })).toEqual(['none'])
    expect(viewOf(book, id).dividends).toMatchObject({ yield: 0, cash: [] })
  })

  it('fall on trading days, give way to a declared one, and stop short of the spot', async () => {
    const book = await marketBook()
    const id = addAsset(book, 'XYZ', [50])
    book.dividends.add(id, listOf(`${QUARTERLY}, 2025-03-07 1.1`))
    const { cash, until } = viewOf(book, id).dividends
    expect(textOf(cash)).toBe('2025-03-07 1.1, 2025-06-16 1, 2025-09-15 1, 2025-12-15 1')
    expect([cash.length, until]).toEqual([34, '2033-09-13'])
    expect(marketWarnings(marketState(book), [id], '2034-01-16')[0].code).toBe('dividends-end-early')
  })

  it('keep the regular ones beside a declared special, and beside one that is entered', async () => {
    const book = await marketBook()
    const id = addAsset(book, 'XYZ', [50], { cashDividends: listOf('2025-06-13 1.05') })
    book.dividends.add(id, listOf(`${QUARTERLY}, 2025-02-20 10`))
    expect(textOf(viewOf(book, id).dividends.cash)).toBe('2025-02-20 10, 2025-03-17 1, 2025-06-13 1.05, 2025-09-15 1')
  })

  it.each([
    ['dividend-undeclared', '2024-01-10 1, 2024-04-10 1, 2024-07-10 1, 2024-10-10 1', {}],
    ['dividend-not-used', `${QUARTERLY}, 2025-02-20 10`, { dividendYield: 0.04 }],
    ['dividend-before-split', QUARTERLY, {}, { exDate: TODAY, ratio: 4 }],
  ])('warn with %s', async (code, record, fields, split) => {
    const book = await marketBook()
    const id = addAsset(book, 'XYZ', [50], fields)
    book.dividends.add(id, listOf(record))
    if (split) recordSplit(book, id, split)
    expect(marketWarnings(marketState(book), [id], '2026-01-16').map((one) => one.code)).toEqual([code])
  })

  it('meet the forwards of a chain', async () => {
    const book = await marketBook()
    const id = addAsset(book, 'SPX', [100], { dividendSource: 'chain', fundingSpread: 0.003 })
    const quotes = ['2025-02-14', '2026-01-09'].flatMap((expiry) => {
      const years = new Calendar(book.settings).daysBetween(TODAY, expiry) / 252
      const [forward, discount] = [100 * Math.exp((0.045 - 0.019) * years), Math.exp(-0.045 * years)]
      return [95, 100, 105].flatMap((strike) =>
        Object.entries({ put: 10, call: 10 + discount * (forward - strike) }).map(([right, mid]) => ({
          root: 'SPXW',
          expiry,
          strike,
          right,
          bid: mid - 0.05,
          ask: mid + 0.05,
        })),
      )
    })
    book.chains.add(id, { date: TODAY, spot: null, quotes })
    expect(viewOf(book, id).dividends).toMatchObject({ source: 'chain', yield: expect.closeTo(0.019 + 0.003, 8) })
  })
})
