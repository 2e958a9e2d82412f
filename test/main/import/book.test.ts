import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { discountFactor } from '../../../src-engine/market/curve.ts'
import { products } from '../../../src-engine/products/index.ts'
import { renderSheets } from '../../../src-main/export/sheets.ts'
import { templateSheet, tradeSheet } from '../../../src-main/export/trade-sheet.ts'
import { applyImport } from '../../../src-main/import/apply/index.ts'
import { readFile } from '../../../src-main/import/read-file.ts'
import { stage } from '../../../src-main/import/staged.ts'
import { BookFile } from '../../../src-main/store/book-file.ts'
import { expectNear, scratchFolder } from '../../support/checks.ts'
import { fileOf } from '../../support/files.ts'

async function newBook() {
  const path = join(scratchFolder(), 'book.hurdle')
  BookFile.create(path, (book) => book.configure({ valuationDate: '2020-03-13', curve: { rate: 0.5 } }))
  const book = await BookFile.open(path)
  onTestFinished(() => book.close())
  return book
}

async function importInto(book, contents, reading, commit = true) {
  const read = readFile({ ...fileOf(contents, reading), remembered: book.mappings.all() })
  return applyImport(book, stage(read, { packed: true }), {
    fileName: 'file.csv',
    series: read.series?.map(({ name }, index) => ({ index, name })),
    commit,
  })
}

it('adds new dates, and shows what it would overwrite before it does', async () => {
  const book = await newBook()
  await importInto(book, 'Date,A\n2020-03-11,1\n2020-03-12,1.1')
  const again = 'Date,a\n2020-03-11,1\n2020-03-12,1.2\n2020-03-13,1.3'
  const { effects } = await importInto(book, again, {}, false)
  expect(effects).toMatchObject([{ added: 1, unchanged: 1, overwritten: 1, changes: ['2020-03-12: 1.1 → 1.2'] }])
  expect(book.assets.history(1).closes).toEqual([1, 1.1])
  await importInto(book, again)
  expect(book.assets.history(1).closes).toEqual([1, 1.2, 1.3])
})

it('stores nothing if the last part fails', async () => {
  const book = await newBook()
  book.mappings.remember = () => expect.fail('The disk is full.')
  await expect(importInto(book, 'Symbol,Quantity\nABC,5')).rejects.toThrow('disk is full')
  expect([book.assets.all(), book.hedges.all()]).toEqual([[], []])
})

it('joins calls and puts from two files into one chain', async () => {
  const book = await newBook()
  for (const right of 'CP')
    await importInto(book, `Symbol,Bid,Ask\nABC200619${right}00100000,1,2`, { date: '2020-03-12' })
  expect(book.chains.latest(1, '2020-03-13').quotes.map(({ right }) => right)).toEqual(['call', 'put'])
})

it('discounts on the last curve up to the valuation date, once told what its yields are', async () => {
  const book = await newBook()
  const text = 'Date,1 Yr,2 Yr\n2020-03-12,1,1\n2020-03-16,2,2'
  await expect(importInto(book, text)).rejects.toMatchObject({ about: 'rates' })
  expect((await importInto(book, text, { rates: 'par' })).warnings).toEqual([
    { code: 'replaces-manual-curve', message: 'The imported curve replaces the curve that was entered manually.' },
  ])
  expectNear(discountFactor(book.settings.curve, 2), 1.005 ** -4, 1e-12)
  book.configure({ valuationDate: '2020-03-17' })
  expectNear(discountFactor(book.settings.curve, 2), 1.01 ** -4, 1e-12)
})

describe('an option on the best or the worst of several assets', () => {
  const fileWith = (...products) =>
    ['Product,Right,Side,Quantity,Price,Trade date,Expiry,Underlyings,Initial levels,Strikes']
      .concat(products.map((product) => `${product},Sell,10,2,2020-03-13,2021-03-12,A | B,50 | 70,100 | 100`))
      .join('\n')
  const warningsOf = (contents) => readFile(fileOf(contents)).warnings

  // A ends at 80 or 110, and B at 95 or 130: A is the worst performer, and B the best.
  it.each([
    ['Put on the worst', [80, 95], 20],
    ['Put on the best', [80, 95], 5],
    ['Call on the worst', [110, 130], 10],
    ['Call on the best', [110, 130], 30],
  ])('named “%s” pays on that performer, is described in full, and exports unchanged', async (name, spots, paid) => {
    const book = await newBook()
    const { effects } = await importInto(book, fileWith(`${name},`))
    expect(effects[0].booked).toEqual([`Line 2: ${name} of A / B, 100/100, expiring 2021-03-12; sold 10 at 2.`])
    const [{ terms }] = book.trades.all()
    expect(products[terms.kind].payoff(terms, spots)).toBe(paid)

    const exported = await renderSheets([tradeSheet(book)], 'csv')
    expect(String(exported)).toContain(`${name} of A / B`)
    expect([warningsOf(fileWith(`${name},`)), warningsOf(exported)]).toEqual([[], []])
    expect((await importInto(book, exported)).effects).toMatchObject([{ unchanged: 1, added: 0, booked: [] }])
  })

  it('keeps the meaning of its kind, and warns where a desk would read a put the other way', async () => {
    const [book, file] = [await newBook(), fileWith('worst-of,Put', 'Best-of,Put', 'worst-of,Call', 'worst-of call,')]
    await importInto(book, file)
    expect(book.trades.all().map(({ terms }) => terms.kind)).toEqual(['worst-of', 'best-of', 'worst-of', 'worst-of'])
    expect(warningsOf(file).map(({ message }) => message)).toEqual([
      expect.stringMatching(/booked as a put on the best performer.*"Put on the worst".*line 2\.$/),
      expect.stringMatching(/booked as a put on the worst performer.*"Put on the best".*line 3\.$/),
    ])
  })

  it.each([
    ['Worst-of put,', 'Line 2, Product: "Worst-of put" can be read in two ways'],
    ['Put on the worst,Call', 'Line 2, Right: contradicts the product'],
  ])('is refused as %s', (product, refusal) => {
    expect(() => warningsOf(fileWith(product))).toThrow(refusal)
  })
})

describe('trades', () => {
  it.each(['csv', 'xlsx'])(
    'of every product go from the template to a book, out as %s, and in again unchanged',
    async (format) => {
      const [book, copy] = [await newBook(), await newBook()]
      await importInto(book, await renderSheets([templateSheet('2020-03-13', '2021-03-12')], format))
      expect(book.trades.all().map(({ terms }) => terms.kind)).toEqual(Object.keys(products))
      book.assets.save({ ...book.assets.get(2), name: '=Łódź | "B" \\' })
      const awkward = { counterparty: '=1+1', note: `'-"Σ",\n<b>`, tradedPrice: 1 / 3, quantity: 1.234 }
      book.trades.save(
        { ...book.trades.get(1), ...awkward, hedging: { transactionCosts: false, hurdleRate: 0.1, basis: 'hermite' } },
        1,
      )

      const exported = await renderSheets([tradeSheet(book)], format)
      await importInto(copy, exported)
      for (const table of ['trades', 'hedges', 'assets']) expect(copy[table].all()).toEqual(book[table].all())
      expect((await importInto(book, exported)).effects).toMatchObject([
        { added: 0, overwritten: 0, unchanged: Object.keys(products).length },
        { added: 0, unchanged: 1 },
      ])
    },
  )

  it('come from a broker’s statement, and a later one updates them', async () => {
    const book = await newBook()
    const statement = (contracts) =>
      `Symbol,Type,Quantity,Cost\nABC   200619P00090000,Equity Option,${contracts},${250 * contracts}\nABC,Equity,100,0`
    await importInto(book, statement(-2))
    expect(book.trades.all()).toMatchObject([
      {
        side: 'seller',
        quantity: 200,
        tradedPrice: 2.5,
        expiry: '2020-06-19',
        tradeDate: '2020-03-13',
        terms: { right: 'put', strike: 90 },
      },
    ])
    expect((await importInto(book, statement(-3))).effects[0].changes).toEqual([
      'ABC 2020-06-19 90 put: quantity -200 → quantity -300',
    ])
    expect(book.trades.all().map(({ quantity, tradedPrice }) => [quantity, tradedPrice])).toEqual([
      [200, 2.5],
      [100, 2.5],
    ])
    expect(book.hedges.all()).toMatchObject([{ quantity: 100, price: null }])
  })

  it('are read by a mapping that the book remembers', async () => {
    const book = await newBook()
    const text = (size) => `Thing,Size,Paid,Ends,K,CP\nABC,${size},2,2020-06-19,90,P`
    await expect(importInto(book, text(5), { kind: 'trades' })).rejects.toMatchObject({
      columns: { headings: text(5).split('\n')[0].split(',') },
    })
    await importInto(book, text(5), {
      map: { underlyings: 'Thing', quantity: 'size', price: 'Paid', expiry: 'Ends', strike: 'K', right: 'CP' },
    })
    await importInto(book, text(5))
    await importInto(book, text(-7))
    expect(book.trades.all()).toMatchObject([
      { side: 'buyer', quantity: 5 },
      { side: 'seller', quantity: 7 },
    ])
  })

  it('do not change sides under a negative multiplier', async () => {
    const text = 'Symbol,Side,Quantity,Price,Multiplier\nABC200619P00090000,Buy,5,2,-100'
    await expect(importInto(await newBook(), text)).rejects.toThrow('Line 2, Multiplier: must be above 0.')
  })

  it.each([
    ['European,Sell,5,1,2020-06-19,A,Put,-3', 'Line 3, Strike: must be above 0.'],
    ['Swaption,Sell,5,1,2020-06-19,A,Put,3', 'Line 3, Product: "Swaption" is not a product'],
    ['European,Buy,-5,1,2020-06-19,A,Put,3', 'Line 3, Quantity: is negative on a purchase.'],
    ['European,Sell,5,,2020-06-19,A,Put,3', 'Line 3, Price: is required.'],
  ])('are all refused for the line %s', async (line, message) => {
    const text = `Product,Side,Quantity,Price,Expiry,Underlying,Right,Strike\nEuropean,Sell,5,1,2020-06-19,A,Put,3\n${line}`
    await expect(importInto(await newBook(), text)).rejects.toThrow(message)
  })
})
