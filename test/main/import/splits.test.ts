import { describe, expect, it } from 'vitest'
import { undoSplit } from '../../../src-main/market-data/splits.ts'
import { read } from '../../support/files.ts'
import { importingBook } from '../../support/importing.ts'

const DATES = ['06', '07', '08', '10', '13', '14', '15'].map((day) => `2025-01-${day}`)
/** A 4-for-1 split on the 14th. */
const TRADED = [201.02, 204.47, 207.54, 205.91, 206.45, 51.36, 50]
const RESTATED = [50.26, 51.12, 51.89, 51.48, 51.61, 51.36, 50]
const BEFORE = TRADED.slice(0, 5)
const SPLIT = { exDate: '2025-01-14', ratio: 4 }
const LIST = 'Date,Split\n2025-01-14,4:1'
const TRADE =
  'Product,Side,Quantity,Price,Trade date,Expiry,Underlyings,Right,Strike\neuropean,Sell,1000,6,2025-01-06,2025-03-21,XYZ,put,190'

const plain = (closes) => ['Date,Close', ...closes.map((close, i) => `${DATES[i]},${close}`)].join('\n')
const stating = (closes) =>
  ['Date,Close,Stock Splits', ...closes.map((close, i) => `${DATES[i]},${close},${i === 5 ? 4 : 0}`)].join('\n')
/** Four times a price in cents is within two cents. */
const ROUGHLY_TRADED = TRADED.map((close) => expect.closeTo(close, 1))

describe('a split', () => {
  it.each([
    ['stated in a restated history', [plain(BEFORE), stating(RESTATED)], TRADED],
    ['stated in a history as traded', [plain(BEFORE), stating(TRADED)], TRADED],
    ['stated before the older file is read', [stating(RESTATED), plain(BEFORE)], TRADED],
    ['shown only by the restatement', [plain(BEFORE), plain(RESTATED)], TRADED],
    ['shown by a restatement of closes that jump', [plain(TRADED), plain(RESTATED)], TRADED],
    ['listed before a restated history', [plain(BEFORE), LIST, plain(RESTATED)], TRADED],
    ['listed before a history as traded', [LIST, plain(TRADED)], TRADED],
    ['listed after a restated history', [plain(RESTATED), LIST], ROUGHLY_TRADED],
    ['applied by the vendor a day early', [stating([...TRADED.slice(0, 4), ...RESTATED.slice(4)])], ROUGHLY_TRADED],
    [
      'stated, then followed by a restated file that ends before it',
      [stating(TRADED), plain(RESTATED.slice(0, 4))],
      TRADED,
    ],
  ])('%s leaves the closes as traded, and no file changes them again', async (_, files, closes) => {
    const { add, book, traded } = await importingBook()
    for (const file of files) await add(file)
    expect([book.splits.of(1), traded('XYZ')]).toMatchObject([[SPLIT], closes])
    const { revision } = book.assets.span(1)
    for (const file of files) expect((await add(file)).changes).toBe(0)
    expect(book.assets.span(1).revision).toBe(revision)
  })

  it('that is only detected is announced, and stays undone', async () => {
    const { add, book, traded } = await importingBook()
    await add(plain(BEFORE))
    expect((await add(plain(RESTATED))).codes).toContain('split-detected')
    undoSplit(book, book.splits.of(1)[0].id)
    expect((await add(stating(RESTATED))).codes).toContain('split-undone')
    expect([book.splits.of(1), traded('XYZ')]).toEqual([[], RESTATED])
  })

  it.each([
    [
      'the history is adjusted for dividends too',
      [],
      plain(RESTATED.map((close, i) => (i < 5 ? close * 0.99 : close))),
    ],
    ['a deal falls among its possible dates', ['Symbol,Quantity,Trade date\nXYZ,10,2025-01-14'], plain(RESTATED)],
    ['only a jump under an open trade shows it', [TRADE], plain(TRADED)],
  ])('is asked about if %s', async (_, deals, file) => {
    const { add, book } = await importingBook()
    for (const earlier of [plain(BEFORE), ...deals]) await add(earlier)
    await expect(add(file)).rejects.toMatchObject({ about: 'split', answers: ['2025-01-14=4-for-1', 'none'] })
    await add(file, { split: '2025-01-14=4-for-1' })
    expect(book.splits.of(1)).toMatchObject([SPLIT])
    expect(book.assets.history(1).closes[4]).toBeCloseTo(51.5, -0.1)
  })

  it('is not recorded for a crash, or for a change from pence to pounds', async () => {
    const { add, book } = await importingBook()
    for (const file of [plain(BEFORE), TRADE]) await add(file)
    await expect(add(plain(BEFORE.map((close) => close / 100)))).rejects.toMatchObject({ about: 'split' })
    await add(plain(TRADED), { split: 'none' })
    expect([(await add(plain(TRADED))).changes, book.splits.of(1)]).toEqual([0, []])
  })

  it('is not seen in closes that drift apart through dividends', async () => {
    const { add } = await importingBook()
    await add(plain(RESTATED))
    const drifting = RESTATED.map((close, i) => close / (1.22 - 0.007 * i))
    expect((await add(plain(drifting))).changes).toBe(7)
  })

  it('makes a later import question a strike that is already in the new shares', async () => {
    const { add } = await importingBook()
    await add(stating(RESTATED))
    expect([(await add(TRADE)).codes, (await add(TRADE.replace('190', '47.5'))).codes]).toEqual([
      [],
      ['terms-look-split'],
    ])
  })

  it('is refused if its ratio is upside down, or differs from the book’s', async () => {
    const { add } = await importingBook()
    await add(plain(TRADED))
    await expect(add('Date,Split\n2025-01-14,1:4')).rejects.toThrow('as in a 4-for-1 split')
    await add(LIST)
    await expect(add('Date,Split\n2025-01-14,5:1')).rejects.toThrow('the book has a 4-for-1 split')
  })

  it('restates a history’s opens and dividends with its closes', async () => {
    const { add, book } = await importingBook()
    await add(
      'Date,Open,Close,Dividends,Stock Splits\n2025-01-10,51,51.5,0.25,0\n2025-01-14,52,51,0,4\n2025-01-15,50.5,50,0.3,0',
    )
    expect([book.assets.openOn(1, '2025-01-10'), book.dividends.asPaid(1).map(({ amount }) => amount)]).toEqual([
      204,
      [1, 0.3],
    ])
  })
})

describe('a list', () => {
  it.each([
    'Date,Stock Splits\n2020-04-29,1-for-8\n2024-06-10,3/2',
    'Ex-date;Ratio\n29.04.2020;1:8\n10.06.2024;03:02',
    'execution_date,split_from,split_to\n2020-04-29,8,1\n2024-06-10,2,3',
    '2024-06-10,3 for 2\n2020-04-29,8:1 reverse split',
    'Date,Split\n2020-04-29,0.125\n2024-06-10,1.5',
  ])('of splits is read from %j', async (text) => {
    const splits = [
      { exDate: '2020-04-29', ratio: 0.125 },
      { exDate: '2024-06-10', ratio: 1.5 },
    ]
    expect(await read(text)).toMatchObject({ kind: 'splits', series: [{ splits }] })
  })

  it.each([
    'Date,Dividends\n2024-08-12,0.25\n2024-05-24,0.24',
    'Ex/EFF Date,Type,Cash Amount,Record Date,Payment Date\n08/12/2024,Cash,$0.25,08/13/2024,08/15/2024\n05/24/2024,Cash,$0.24,05/27/2024,05/30/2024',
    'Pay date,Ex-Dividend,Amount,Yield\n2024-05-30,2024-05-24,0.24,0.5%\n2024-08-15,2024-08-12,0.2,0.4%\n2024-08-15,2024-08-12,0.05,0.1%',
    'Date,Open\n"Aug 12, 2024",0.25 Dividend\n"May 24, 2024",0.24 Dividend',
  ])('of dividends is read from %j', async (text) => {
    const dividends = [
      { exDate: '2024-05-24', amount: 0.24 },
      { exDate: '2024-08-12', amount: 0.25 },
    ]
    expect(await read(text)).toMatchObject({ kind: 'dividends', series: [{ dividends }] })
  })

  it('of amounts is never taken for closes', async () => {
    const { add, book, traded } = await importingBook()
    const listed = (heading) => `Date,${heading}\n2024-10-10,0.24\n2025-01-10,0.25`
    await add(plain(BEFORE))
    for (const heading of ['Amount', 'Value'])
      await expect(add(listed(heading))).rejects.toMatchObject({ answers: ['dividends', 'prices'] })
    await add(listed('Value'), { kind: 'dividends' })
    expect((await add(listed('Amount'), { fileName: 'XYZ-dividends.csv' })).changes).toBe(0)
    expect([traded('XYZ'), book.dividends.asPaid(1).length]).toEqual([BEFORE, 2])
  })

  it('of dividends is stored as paid across a split, and asks if nothing shows its shares', async () => {
    const { add, book } = await importingBook()
    await add(stating(TRADED))
    await expect(add('Date,Dividend\n2024-10-10,0.25')).rejects.toMatchObject({ about: 'restated' })
    for (const first of [0.25, 1]) {
      await add(`Date,Dividend\n2024-10-10,${first}\n2025-01-15,0.26`)
      expect(book.dividends.asPaid(1).map(({ amount }) => amount)).toEqual([1, 0.26])
    }
  })

  it.each([
    ['Payment date,Dividend\n2024-05-30,0.24', 'no column of ex-dates'],
    ['Date,Dividend\n2024-05-30,-1', 'Line 2: the dividend "-1"'],
    ['Date,Split\n2024-05-30,4:0', 'Line 2: "4:0" is not a split'],
  ])('%j is refused with its cause', (text, cause) => expect(read(text)).rejects.toThrow(cause))
})

describe('a history', () => {
  const seriesOf = async (text, reading) => (await read(text, reading)).series[0]

  it.each([
    'Date,Close\n2025-01-13,431.5p',
    'Date,Close (GBX)\n2025-01-13,431.5',
    'Date,Close GBp\n2025-01-13,431.5',
    'Date,Close,Currency\n2025-01-13,431.5,GBp',
    'Currency in GBp\nDate,Close\n2025-01-13,431.5',
  ])('is in pence in %j', async (text) =>
    expect(await seriesOf(text)).toMatchObject({ name: 'index', closes: [431.5], currency: 'GBp' }),
  )

  it('sets its asset’s currency, is converted between pounds and pence, and is refused in another currency', async () => {
    const { add, asset, traded } = await importingBook()
    await add('Date,Close\n2025-01-13,431.5p')
    await add('Date,Close\n2025-01-14,£4.201')
    expect([asset('XYZ').currency, traded('XYZ')]).toEqual(['GBp', [431.5, 420.1]])
    await expect(add('Date,Close (EUR)\n2025-01-15,5')).rejects.toThrow('the book prices it in GBp')
  })

  it('keeps a price at or below zero, but not a mark for a missing one', async () => {
    const text = plain([18.27, -37.63, 0, 10, 0, 11, -99.99])
    expect((await seriesOf(text)).closes).toEqual([18.27, -37.63, 0, 10, 11])
    expect((await seriesOf(text, { zeros: 'price' })).closes).toEqual([18.27, -37.63, 0, 10, 0, 11])
    expect((await read(text)).warnings.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['non-positive-prices', 'skipped-non-positive-prices']),
    )
  })

  it('keeps true opens, and leaves out zeros and a stretch of copied closes', async () => {
    const withOpens = (opens) =>
      ['Date,Open,Close', ...RESTATED.map((close, i) => `${DATES[i]},${opens[i]},${close}`)].join('\n')
    expect((await seriesOf(withOpens([50, 50.26, 51, 0, 52, 51, 51]))).opens).toEqual([50, 50.26, 51, null, 52, 51, 51])
    expect((await seriesOf(withOpens([50, ...RESTATED]))).opens).toEqual([50, ...Array(6).fill(null)])
  })
})
