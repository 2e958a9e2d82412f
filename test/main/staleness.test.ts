import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { daysBetween } from '../../src-main/domain/dates.ts'
import { staleInputs } from '../../src-main/domain/stale-inputs.ts'
import { marketState } from '../../src-main/market-data/market-state.ts'
import { hedgeLines } from '../../src-main/runs/hedge-lines.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { scratchFolder } from '../support/checks.ts'
import { hurdle } from '../support/cli.ts'
import { SPX } from '../support/jobs.ts'

/** What is stale for one asset, whose history has a close every `gap` days up to `close`. */
function staleOn(valuationDate, { close = valuationDate, gap = 1.45, stepsPerYear = 252, fitTo, curveDate = null }) {
  const firstDate = '2010-01-04'
  const span = {
    firstDate,
    lastDate: close ?? valuationDate,
    rows: daysBetween(firstDate, close ?? valuationDate) / gap,
  }
  const asset = {
    id: 1,
    name: 'A',
    stepsPerYear,
    span,
    spot: { value: 1, date: close },
    fit: fitTo && { to: fitTo },
    dividends: {},
  }
  const settings = { valuationDate, calendar: 'nyse', holidays: ['2018-03-14'], curveDate }
  return staleInputs({ settings, assets: [asset] }, [1]).map(({ input, date }) => `${input} ${date}`)
}

const [WEEKLY, MONTHLY] = [
  { gap: 7, stepsPerYear: 52 },
  { gap: 30.4, stepsPerYear: 12 },
]

it.each([
  ['a day', '2018-02-02', '2018-02-02', '2018-02-05', {}],
  ['a weekend and a holiday', '2018-02-16', '2018-02-19', '2018-02-20', {}],
  ['a holiday of the book’s own', '2018-03-13', '2018-03-14', '2018-03-15', {}],
  ['a week', '2018-02-02', '2018-02-08', '2018-02-09', WEEKLY],
  ['a week that ends on Good Friday', '2018-03-23', '2018-03-28', '2018-03-29', WEEKLY],
  ['a week from a Tuesday', '2018-01-30', '2018-02-06', '2018-02-07', WEEKLY],
  ['a month of 23 trading days', '2018-07-31', '2018-08-30', '2018-08-31', MONTHLY],
  ['a short month', '2018-01-31', '2018-02-27', '2018-02-28', MONTHLY],
  ['a day, where daily closes feed a monthly model', '2018-01-31', '2018-01-31', '2018-02-01', { stepsPerYear: 12 }],
])('a close lasts for %s', (_, close, lastGood, firstStale, asset) => {
  expect(staleOn(lastGood, { close, ...asset })).toEqual([])
  expect(staleOn(firstStale, { close, ...asset })).toEqual([`close ${close}`])
})

it('a curve lasts for 5 trading days and a fit for 63, and what is set by hand has no age', () => {
  expect(staleOn('2018-02-09', { curveDate: '2018-02-02', fitTo: '2017-11-08', close: null })).toEqual([])
  expect(staleOn('2018-02-09', { curveDate: '2018-02-01', fitTo: '2017-11-07' })).toEqual([
    'curve 2018-02-01',
    'fit 2017-11-07',
  ])
})

/** A book of 2018-02-05, with a put on A. A and B last closed on the Friday before, and C on the day. */
function mondayBook(change = () => {}) {
  const path = join(scratchFolder(), 'desk.hurdle')
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: '2018-02-05', paths: 1000, curve: { rate: 0.02 } })
    for (const [name, last] of Object.entries({ A: '2018-02-02', B: '2018-02-02', C: '2018-02-05' })) {
      const id = book.assets.save({ ...blankAsset(name), model: SPX })
      book.assets.addCloses(id, { dates: ['2018-02-01', last], closes: [101, 100] })
    }
    book.trades.save({
      ...{ terms: { kind: 'european', right: 'put', strike: 100 }, underlyings: [{ assetId: 1 }], hedging: {} },
      ...{ side: 'seller', quantity: 1000, tradedPrice: 1, tradeDate: '2018-02-01', expiry: '2018-02-12' },
      ...{ hedgeEverySteps: 1, counterparty: '', note: '' },
    })
    change(book)
  })
  return path
}

it('an order rests on the other assets of its trades, and a bare holding on its own close', async () => {
  const book = await BookFile.open(
    mondayBook((made) => made.hedges.save({ assetId: 2, date: '2018-02-01', quantity: 5, price: 100, note: '' })),
  )
  const trade = { terms: { kind: 'spread' }, underlyings: [{ assetId: 3 }, { assetId: 1 }] }
  const lines = hedgeLines(book, marketState(book), [{ trade }])
  book.close()
  expect(lines.map(({ name, staleInputs }) => [name, staleInputs.map(({ asset }) => asset)])).toEqual([
    ['A', ['A']],
    ['B', ['B']],
    ['C', ['A']],
  ])
})

it('the commands name a stale close, and record orders on it only with the flag', () => {
  const book = mondayBook()
  const named = [expect.stringMatching(/^A's spot is its close of 2018-02-02, 1 trading day before 2018-02-05/)]
  const aboutCloses = (...args) => hurdle(...args).json.warnings.filter((text) => text.includes('close of'))
  for (const command of ['run', 'risk']) expect(aboutCloses(command, book), command).toEqual(named)

  const refused = hurdle('hedges', book, '--book')
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/A's spot.*2018-02-02.*--allow-stale/)])
  const allowed = hurdle('hedges', book, '--book', '--allow-stale').json
  expect(allowed).toMatchObject({ booked: true, assets: [{ held: 0, spotDate: '2018-02-02' }], warnings: named })

  const closes = join(book, '..', 'closes.csv')
  writeFileSync(closes, 'Date,A\n2018-02-02,100\n2018-02-05,96')
  hurdle('import', book, closes)
  expect(aboutCloses('run', book)).toEqual([])
  expect(hurdle('hedges', book, '--book').json).toMatchObject({ assets: [{ held: allowed.assets[0].order }] })
})
