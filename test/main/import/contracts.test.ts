import { describe, expect, it } from 'vitest'
import { renderSheets } from '../../../src-main/export/sheets.ts'
import { tradeSheet } from '../../../src-main/export/trade-sheet.ts'
import { summarise } from '../../../src-main/import/preview.ts'
import { read } from '../../support/files.ts'
import { importingBook } from '../../support/importing.ts'

/** Sold puts, each given as its underlying, its strike and the cells of `extra`. */
const puts = (extra, ...lines) =>
  [`Product,Side,Quantity,Price,Trade date,Expiry,Right,Underlyings,Strike,${extra}`]
    .concat(lines.map((line) => `european,Sell,100,2,2025-01-13,2025-03-21,put,${line}`))
    .join('\n')
const listed = (...symbols) =>
  ['Symbol,Quantity,Price,Trade date', ...symbols.map((symbol) => `${symbol},-1,2,2025-01-13`)].join('\n')

describe('a line’s currency', () => {
  it('is shown, and becomes that of an asset that has none', async () => {
    const { add, asset } = await importingBook()
    const file = puts('Currency', 'SPX,5800,USD', 'NKY,38000,JPY')
    expect(summarise(await read(file)).trades).toMatchObject([
      { currency: 'USD' },
      { currency: 'JPY', right: 'put', strike: 38000 },
    ])
    expect((await add(file)).codes).toContain('asset-currency-set')
    expect([asset('SPX').currency, asset('NKY').currency, (await add(file)).changes]).toEqual([null, 'JPY', 0])
  })

  it('is refused where it conflicts, unless the line is a quanto or a composite', async () => {
    const { add, asset, book } = await importingBook()
    await expect(add(puts('Currency', 'A,90,USD', 'A,95,EUR'))).rejects.toThrow(
      'Line 3, Currency: is EUR, but line 2 has A in USD',
    )
    await add(puts('Currency', 'A,90,USD', 'NKY,38000,JPY'))
    await expect(add(puts('Currency', 'A,95,EUR'))).rejects.toThrow('the book has other positions on A in USD')
    await expect(add(puts('Currency', 'NKY,37000,USD'))).rejects.toThrow('set its Settlement to quanto or composite')
    await add(puts('Currency,Settlement', 'NKY,37000,USD,Quanto', 'NKY,240,USD,compo'))
    expect(book.trades.all().map(({ terms }) => terms.settlement)).toEqual([
      undefined,
      undefined,
      'quanto',
      'composite',
    ])
    expect(asset('NKY').currency).toBe('JPY')
  })

  it('questions a strike in pounds on an asset in pence, unless the line says pounds', async () => {
    const { add, book } = await importingBook()
    await add('Date,Close\n2025-01-13,431.5p')
    expect((await add(puts('Currency', 'XYZ,4.2,'))).codes).toContain('strike-scale')
    expect((await add(puts('Currency', 'XYZ,4.3,GBP', 'XYZ,430,GBX'))).codes).toEqual([])
    await add('Symbol,Quantity,Price,Currency\nXYZ,100,4.315,GBP')
    expect([book.trades.all().map(({ currency }) => currency), book.hedges.all()[0].price]).toEqual([
      [undefined, 'GBP', undefined],
      431.5,
    ])
  })
})

describe('a listed option', () => {
  it.each([
    ['XYZ   250321P00050000', 'american', 'physical', 'close'],
    ['SPX   250117P05850000', 'european', 'cash', 'open'],
    ['SPXW  250117P05850000', 'european', 'cash', 'close'],
    ['NDX   250321C20000000', 'european', 'cash', 'open'],
    ['OEX   250321C02800000', 'american', 'cash', 'close'],
  ])('%s is %s, with %s settlement on the %s', async (symbol, kind, delivery, settlesOn) => {
    const { add, book } = await importingBook()
    await add(listed(symbol))
    expect(book.trades.all()).toMatchObject([{ quantity: 100, terms: { kind }, listing: { delivery, settlesOn } }])
  })

  it('takes the style that its line or its asset states', async () => {
    const { add, asset, book } = await importingBook()
    await add(puts('Exercise style', 'ABC,120,American'))
    await add('Symbol,Quantity,Price,Style,Settlement\nXYZ250321P00050000,-1,2,E,Cash')
    book.assets.save({ ...asset('XYZ'), optionStyle: 'european' })
    await add(listed('XYZ250321P00045000'))
    expect(book.trades.all().map(({ terms, listing }) => [terms.kind, listing?.delivery])).toEqual([
      ['american', undefined],
      ['european', 'cash'],
      ['european', 'physical'],
    ])
    await expect(add(puts('Exercise style', 'ABC,120,Bermudan'))).rejects.toThrow('Exercise every steps: is required')
  })

  it('that is booked as European, or is partly exercised, keeps its terms when its file is read again', async () => {
    const { add, book } = await importingBook()
    const file = listed('XYZ250321P00050000', 'XYZ250321P00060000')
    await add(file)
    const [{ listing, ...first }, second] = book.trades.all()
    book.trades.save({ ...first, terms: { ...first.terms, kind: 'european' } }, 1)
    book.trades.save({ ...second, quantity: 70 }, 2)
    book.trades.save({ ...second, reference: undefined, quantity: 30, exercisedOn: '2025-01-14' })
    expect(listing.delivery).toBe('physical')
    expect(await add(file)).toMatchObject({ changes: 0, codes: expect.arrayContaining(['kept-european']) })
  })

  it('with an adjusted root keeps it, in trades and in chains, and takes its size from its deliverable', async () => {
    const { add, book } = await importingBook()
    expect((await add(listed('XYZ1  250321P00050000'))).codes).toContain('adjusted-root')
    book.deliverables.save({ root: 'XYZ7', assetId: 1, shares: 10, cash: 0, multiplier: 10 })
    expect((await add(listed('XYZ7  250321P00050000'))).codes).not.toContain('adjusted-root')
    expect(book.trades.all().map(({ quantity, listing }) => [listing.root, quantity])).toEqual([
      ['XYZ1', 100],
      ['XYZ7', 10],
    ])
    const chain = 'Date,Symbol,Bid,Ask\n2025-01-15,XYZ250321P00050000,2,3\n2025-01-15,XYZ1250321P00050000,8,9'
    expect((await add(chain)).codes).toContain('adjusted-root')
    expect(book.chains.latest(1, '2025-01-15').quotes.map(({ root }) => root)).toEqual(['XYZ', 'XYZ1'])
  })
})

describe('a future', () => {
  const HEAD = 'Symbol,Type,Quantity,Exp Date,Trade Price'
  const OPTION = `${HEAD}\n./ESH5 EW3G5 250221P5500,Futures Option,-2,2025-02-21,20.5`

  it('under an option has its multiplier asked for once', async () => {
    const { add, asset, book } = await importingBook()
    await expect(read(OPTION)).rejects.toMatchObject({ about: 'multiplier' })
    await expect(add(OPTION)).rejects.toMatchObject({ about: 'multiplier' })
    await add(OPTION, { multiplier: 50 })
    expect(asset('ESH5')).toMatchObject({ kind: 'future', future: { multiplier: 50, expiry: '2025-03-21' } })
    expect(book.trades.all()).toMatchObject([
      {
        quantity: 100,
        tradedPrice: 20.5,
        expiry: '2025-02-21',
        terms: { kind: 'european', right: 'put', strike: 5500 },
      },
    ])
    expect((await add(OPTION)).changes).toBe(0)
    await add('Symbol,Product,Quantity,Trade date\nESH5,,2,2025-01-13\nESH5,hedge,2,2025-01-14')
    expect(book.hedges.all().map(({ quantity }) => quantity)).toEqual([100, 2])
  })

  it('is held as contracts times its own multiplier, apart from a share of the same letters', async () => {
    const { add, asset, book } = await importingBook()
    const file = `${HEAD}\nCL,Equity,10,,90\n/CL,Futures,-2,2025-01-21,-37.63\n/GCG5,Futures,1,2025-02-26,2650`
    await expect(add(file, { multiplier: 100 })).rejects.toMatchObject({ about: 'multipliers', subject: 'CL' })
    await add(file, { multipliers: { CL: 1000, GC: 100 } })
    expect(book.hedges.all().map(({ quantity }) => quantity)).toEqual([10, -2000, 100])
    expect([asset('CL').kind, asset('/CL').future.expiry]).toEqual(['spot', '2025-01-21'])
  })
})

it.each(['csv', 'xlsx'])(
  'exports currencies, settlement, styles and listings as %s, and reads them back',
  async (format) => {
    const [{ add, book }, copy] = [await importingBook(), await importingBook()]
    const extra = 'Currency,Settlement,Exercise style,Exercise every steps,Exercised on'
    await add(
      puts(
        extra,
        'NKY,38000,JPY,,,,',
        'NKY,38000,EUR,quanto,,,',
        'NKY,240,,composite,,,',
        'A,90,,,Bermudan,5,',
        'A,90,,,American,,2025-01-14',
      ),
    )
    await add(listed('SPX250117P05850000', 'XYZ1250321P00050000'), { multiplier: 10 })
    await add('Symbol,Quantity,Price\nNKY,5,38400')
    const exported = await renderSheets([tradeSheet(book)], format)
    await copy.add(exported)
    for (const table of ['trades', 'hedges', 'assets']) expect(copy.book[table].all()).toEqual(book[table].all())
    expect([book.trades.all().length, (await add(exported)).changes]).toEqual([7, 0])
  },
)
