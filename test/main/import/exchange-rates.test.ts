import { describe, expect, it } from 'vitest'
import { readPair } from '../../../src-main/import/cells/pairs.ts'
import { importingBook } from '../../support/importing.ts'

const near = (...rates) => rates.map((rate) => expect.closeTo(rate, 12))
const history = (heading, ...rates) =>
  [`Date,${heading}`, ...rates.map((rate, i) => `2025-01-1${3 + i},${rate}`)].join('\n')

/** Laid out as the ECB's file is: newest first, with a trailing comma and a withdrawn currency. */
const PER_EURO = `Date,USD,JPY,CYP,DKK,GBP,
2025-01-15,1.25,200,N/A,7.46,0.8,
2025-01-14,1.2,N/A,N/A,7.45,0.75,
2007-12-31,1.5,150,0.585,7.44,0.6,`

it.each([
  ...['EURUSD', 'EUR/USD', 'EURUSD=X', 'eurusd_d', 'EUR_USD Historical Data', 'DEXUSEU', 'USD per EUR'].map((name) => [
    name,
    'EUR',
    'USD',
  ]),
  ...['EUR=', 'EUR Curncy', 'US dollar/Euro (EXR.D.USD.EUR.SP00.A)'].map((name) => [name, 'EUR', 'USD']),
  ...['USDJPY=X', 'JPY=X', 'JPY=', 'DEXJPUS', 'USDJPY BGN Curncy'].map((name) => [name, 'USD', 'JPY']),
  ['EUR=X', 'USD', 'EUR'],
  ['DEXSZUS', 'USD', 'CHF'],
])('reads %s as a price of %s in %s', (name, base, quote) => expect(readPair(name)).toEqual({ base, quote }))

it.each(['EURO50', 'XAUUSD', 'BTC-USD', 'usd-all', 'EURUSD futures', 'Close'])('finds no pair in %s', (name) =>
  expect(readPair(name)).toBeUndefined(),
)

describe('a table of rates for one euro', () => {
  it('becomes dollars for one unit in a dollar book, and changes nothing the second time', async () => {
    const { add, book, traded } = await importingBook()
    expect((await add(PER_EURO)).codes).toEqual(expect.arrayContaining(['rates-per-euro', 'skipped-ended-currencies']))
    expect(book.assets.all().map(({ name, kind }) => `${name} ${kind}`)).toEqual(
      ['EUR', 'JPY', 'DKK', 'GBP'].map((code) => `${code} currency`),
    )
    expect([traded('EUR'), traded('JPY'), traded('GBP')]).toEqual([
      [1.5, 1.2, 1.25],
      near(0.01, 0.00625),
      near(2.5, 1.6, 1.5625),
    ])
    expect((await add(PER_EURO, { fxBase: 'EUR' })).changes).toBe(0)
  })

  it('crosses a chosen currency through a column that was not chosen', async () => {
    const { add, book, traded } = await importingBook({ currency: 'GBP' })
    await add(PER_EURO, { series: ['USD', 'EUR'] })
    expect([book.assets.all().length, traded('USD'), traded('EUR')]).toEqual([
      2,
      near(0.4, 0.625, 0.64),
      [0.6, 0.75, 0.8],
    ])
  })

  it('crosses through the book’s rate if it has no column for the book’s currency', async () => {
    const { add, traded } = await importingBook({ currency: 'CHF' })
    await expect(add(PER_EURO)).rejects.toThrow('cannot be turned into CHF')
    await add(history('EURCHF', 0.9, 0.96, 1))
    await add(PER_EURO)
    expect([traded('USD'), traded('EUR')]).toEqual([near(0.8, 0.8), [0.9, 0.96, 1]])
  })
})

it('links a table to the book by any currency that the book has', async () => {
  const { add, traded } = await importingBook({ currency: 'TWD' })
  await add(history('USDTWD', 31, 30, 32))
  await add(PER_EURO)
  expect([traded('USD'), traded('EUR'), traded('GBP')]).toEqual([[31, 30, 32], near(36, 40), near(48, 50)])
  expect((await add(PER_EURO)).changes).toBe(0)
})

it('inverts a pair whose base is the book’s currency, and leaves out a rate of 0', async () => {
  const { add, traded } = await importingBook()
  await add(history('Close', 160, 0, 125), { fileName: 'JPY=X.csv' })
  expect(traded('JPY')).toEqual(near(0.00625, 0.008))
})

it('makes a cross from the book’s rate, and never overwrites that rate from it', async () => {
  const { add, traded } = await importingBook()
  await add(history('EURUSD', 1.2, 1.25))
  const cross = history('EURGBP', 0.8, 0.625, 0.7)
  expect((await add(cross)).codes).toContain('rates-not-crossed')
  expect((await add(cross)).changes).toBe(0)
  expect([traded('GBP'), traded('EUR')]).toEqual([near(1.5, 2), [1.2, 1.25]])
})

it.each([
  ['a bare code', history('EUR', 0.8), {}],
  ['a history saved under a code', history('Close', 0.8), { as: 'EUR' }],
  ['a long table', 'Date,Currency,Rate\n2025-01-13,EUR,0.8\n2025-01-13,JPY,160', {}],
  ['a pair against the market’s order', history('USD/EUR', 0.8), {}],
])('asks for the direction of %s, and follows either answer', async (_, file, options) => {
  const { add, traded } = await importingBook()
  await expect(add(file, options)).rejects.toMatchObject({ about: 'fxBase' })
  await add(file, { ...options, fxBase: 'USD' })
  expect(traded('EUR')).toEqual([1.25])
  await add(file, { ...options, fxQuote: 'USD' })
  expect(traded('EUR')).toEqual([0.8])
})

it('asks if a pair’s figures contradict its name, by their size or by the book’s rate', async () => {
  const { add } = await importingBook()
  await expect(add(history('JPYUSD', 157))).rejects.toMatchObject({ answers: ['JPY', 'USD'] })
  await add(history('EURUSD', 1.25))
  await expect(add(history('USDEUR', 1.251))).rejects.toThrow('the book has 0.8')
})

it('keeps tickers that are also currency codes, and a pair that the book holds as an ordinary asset', async () => {
  const { add, asset, traded } = await importingBook()
  await add('Date,NOK,AMD,SPY\n2025-01-13,4.5,117,580')
  await add(history('EURUSD', 1.2), { kind: 'prices' })
  await add(history('EURUSD', 1.2, 1.25))
  expect(['NOK', 'AMD', 'EURUSD', 'EUR'].map((name) => asset(name).kind)).toEqual(['spot', 'spot', 'spot', 'currency'])
  expect([traded('EURUSD'), traded('EUR')]).toEqual([
    [1.2, 1.25],
    [1.2, 1.25],
  ])
})

it('stores a curve under its currency, and leaves the book’s own', async () => {
  const { add, book } = await importingBook()
  const file = 'Currency,Tenor,Zero rate\nEUR,1Y,2%\nEUR,2Y,2%\nJPY,1Y,0.5%\nJPY,2Y,0.5%'
  await expect(add(file)).rejects.toMatchObject({ about: 'currency', answers: ['EUR', 'JPY'] })
  await add(file, { currency: 'JPY' })
  await add('EUR swap curve\nTenor,Zero rate\n1Y,3%\n2Y,3%')
  const firstFactor = (code) => book.curveOn(code, '2025-01-15').curve.discountFactors[0][1]
  expect([firstFactor('JPY'), firstFactor('EUR')]).toEqual(near(Math.exp(-0.005), Math.exp(-0.03)))
  expect(book.settings.curve).toEqual({ rate: 0.045 })
})
