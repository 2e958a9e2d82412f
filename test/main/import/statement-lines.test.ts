import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src-engine/base/input.ts'
import { seriesExpiry } from '../../../src-main/import/cells/futures.ts'
import { inspect, statementBook, statementFile } from '../../support/statements.ts'

const PUT = 'XYZ   250321P00052500'
const sold = (symbol, heading = '', cells = '') =>
  `Symbol,Side,Quantity,Price,Trade date${heading}\n"${symbol}",Sell,10,2.5,2025-01-13${cells}`

describe('an option’s symbol', () => {
  it.each([
    ...[PUT, '.XYZ250321P52.5', '-XYZ250321P52.5', 'XYZ 03/21/2025 52.50 P', 'XYZ 21MAR25 52.5 P', 'XYZ_032125P52.5'],
    ...['XYZ US 03/21/25 P52.5 Equity', 'XYZ 3/21/25 P52.5 EQUITY', 'XYZ 100 (Weeklys) 21 MAR 25 52.5 PUT'],
    ...['XYZ MAR 21 2025 $52.50 PUT', 'PUT (XYZ) XYZ 500 CORP MAR 21 25 $52.5 (100 SHS)', "XYZ Mar 21 '25 $52.50 Put"],
    ...[
      "XYZ Mar21'25 52.5 PUT",
      'XYZ 3/21/2025 Put $52.50',
      'XYZ 2025-03-21 52.5 put',
      'P XYZ 20250321 52.5 M',
      'XYZ 21-Mar-2025 52.5P',
    ],
    ...['XYZ-21MAR25-52.5-P', 'XYZ21MAR25P52.5', 'XYZ_250321_P_52.5', 'US.XYZ250321P52500', 'PUT XYZ 03/21/25 52.5'],
  ])('can be %s', async (symbol) => {
    expect(await inspect(sold(symbol))).toMatchObject({
      hedges: [],
      trades: [{ underlyings: ['XYZ'], right: 'put', strike: 52.5, expiry: '2025-03-21', quantity: -1000, price: 2.5 }],
    })
  })

  it.each([
    ['SPX US 03/21/25 C6000 Index', 'SPX', 'cash, on the open'],
    ['SPXW US 03/21/25 C6000 Index', 'SPX', 'cash, on the close'],
    ['VOD LN 03/21/25 C70 Equity', 'VOD LN', 'physical, on the close'],
  ])('%s is on %s', async (symbol, underlying, settles) => {
    expect((await inspect(sold(symbol))).trades).toMatchObject([{ underlyings: [underlying], settles }])
  })

  it.each([
    'XYZ US 3 P50 Equity',
    'XYZ MAR 50 PUT',
    'XYZ25MAR50PE',
    'XYZ2521O50',
    'XYZ   251321P00050000',
    'XYZ 02/30/2025 50 P',
  ])('that lacks a term, as %s does, is refused and never becomes an asset', (symbol) =>
    expect(inspect(sold(symbol))).rejects.toThrow(/^Line 2, Symbol: .* looks like an option, but its/),
  )

  it('finds the share that the book spells otherwise', async () => {
    const { add, held } = await statementBook()
    await add(
      'Symbol,Side,Quantity,Price,Trade date\nBRK/B,Buy,5,450,2025-01-13\nBRK B,Buy,5,451,2025-01-13\nBRKB  250321P00400000,Sell,1,2,2025-01-13',
    )
    expect(held()).toEqual({ 'BRK/B': 10, 'BRK/B 400 put': -100 })
  })
})

describe('a line', () => {
  it.each([
    ...[
      ['SLD', -1],
      ['STO', -1],
      ['Sell Short', -1],
      ['SELL_TO_CLOSE', -1],
      ['YOU SOLD OPENING TRANSACTION', -1],
    ],
    ...[
      ['BOT', 1],
      ['BTC', 1],
      ['Buy to Cover', 1],
      ['Reinvest Shares', 1],
      ['Cancel Sell', 1],
      ['BUY (Ca.)', -1],
    ],
  ])('with the action %s has the sign %i', async (action, sign) => {
    expect((await inspect(sold('XYZ').replace('Sell', action))).hedges).toMatchObject([{ quantity: 10 * sign }])
  })

  it.each([
    [sold('XYZ').replace('Sell', 'Frobnicate'), 'Line 2, Side: "Frobnicate" is not Buy, Sell or another known action'],
    [sold('XYZ').replace(',10,', ',,'), 'Line 2, Quantity: is required'],
    [sold('XYZ').replace(',10,', ',#REF!,'), 'Line 2, Quantity: holds the error #REF!'],
    [sold(PUT).replace('Sell,10,2.5', 'Assigned,,'), 'Line 2, Quantity: is required'],
    [
      'Buy/Sell,TradeDate,ISIN,Quantity,TradePrice,TradeMoney,IBCommission\nBUY,20250113,,2,2.5,500,-1',
      'Line 2, Symbol: is required',
    ],
    [statementFile('fidelity-positions.csv').split('\n')[0], 'has the headings of positions, but no lines'],
    [
      'Date,Action,Symbol,Quantity,Price,Fees & Comm\n01/13/2025,Buy,XYZ,30',
      'Line 2, Price: is required. The file may be cut short',
    ],
    [
      'Symbol,Quantity,Date Acquired,Date Sold,Cost Basis\nXYZ,5,2025-01-02,2025-01-13,250',
      'a report of realized gains',
    ],
    ['Date,Ticker,Long Qty,Short Qty\n2025-01-13,XYZ,5,0', 'No column is mapped to the quantity'],
    [sold(PUT, ',Multiplier', ',#N/A'), 'Line 2, Multiplier: holds the error #N/A'],
    [sold(PUT, ',Multiplier', ',n/a'), 'Line 2, Multiplier: "n/a" is not a number'],
    [sold(PUT, ',Strike', ',50'), 'Line 2, Strike: contradicts the symbol'],
    [sold(PUT, ',Order State', ',Perhaps'), 'Line 2, Order status: "Perhaps" is not a known status'],
    [sold(PUT, ',Status', ',Partially filled'), 'does not say how much was filled'],
  ])('is refused: %#', (text, message) => expect(inspect(text)).rejects.toThrow(message))

  it.each([
    ['a column of sides', 'Way', 'Buy', 'Sell'],
    ['the sign of its cash', 'Net Amount', '-5000', '5100'],
  ])('takes its side from %s', async (_, heading, first, second) => {
    const text = `Trade date,Symbol,Quantity,Price,${heading}\n2025-01-13,XYZ,100,50,${first}\n2025-01-14,XYZ,100,51,${second}`
    expect((await inspect(text)).hedges).toMatchObject([{ quantity: 100 }, { quantity: -100 }])
  })

  it.each([
    ['T 4 02/15/34', '', { unmodelled: [{ kind: 'bond' }] }],
    ['XYZWS', 'XYZ CORP WTS EXP 01/01/27', { unmodelled: [{ kind: 'warrant' }] }],
    ['ESH5', '', { hedges: [{ inContracts: true }] }],
    ['005930.KS', '', { hedges: [{ underlyings: ['005930.KS'] }] }],
    ['US0378331005', '', { hedges: [{ underlyings: ['US0378331005'] }] }],
  ])('in %s is known for what it is', async (symbol, description, expected) => {
    expect(await inspect(sold(symbol, ',Description', `,${description}`))).toMatchObject(expected)
  })

  it('is left out if its State says that it was cancelled', async () => {
    const text = `${sold('XYZ', ',State', ',Filled')}\nXYZ,Sell,7,2.5,2025-01-13,Cancelled`
    expect(await inspect(text)).toMatchObject({ hedges: [{ quantity: -10 }], skipped: [{ line: 3 }] })
  })

  it('takes its side from its description, if no column has it', async () => {
    const text = 'Date,Description,Quantity,Symbol,Price\n2025-01-13,Sold 10 XYZ @ 50,10,XYZ,50'
    expect((await inspect(text)).hedges).toMatchObject([{ quantity: -10 }])
  })

  it('is read for any column that bears on its value, whatever its heading', async () => {
    const text = sold(
      PUT,
      ',Deal Ccy,Contract Size Units,Opt. Style,Fill Status,Filled Qty',
      ',EUR,10,European,Cancelled,4',
    )
    expect(await inspect(text)).toMatchObject({
      trades: [{ currency: 'EUR', quantity: -40, description: 'European put 52.5' }],
      warnings: [],
    })
  })

  it('has a date form for each column, and is asked about if one is unclear', async () => {
    const text = 'Date,Symbol,Type,Strike,Expiry,Side,Quantity,Price\n1/10/25,XYZ,Put,50,21 MAR 25,Sell,1,2'
    await expect(inspect(text)).rejects.toMatchObject({ about: 'dateOrder' })
    expect((await inspect(text, { dateOrder: 'mdy' })).trades).toMatchObject([
      { tradeDate: '2025-01-10', expiry: '2025-03-21' },
    ])
    expect((await inspect(text.replace('21 MAR 25', '3/21/25'))).trades).toMatchObject([{ tradeDate: '2025-01-10' }])
  })
})

describe('the cash amount', () => {
  it('stops the import on a factor of 100, which an answer settles', async () => {
    const text = sold(PUT, ',Amount', ',2500').replace('2.5', '250')
    await expect(inspect(text)).rejects.toThrow(
      'is 10 × 100 × 250 = 250,000, but the cash amount, 2,500, is a hundredth of that',
    )
    expect((await inspect(text, { pricesPer: 'contract' })).trades).toMatchObject([{ quantity: -1000, price: 2.5 }])
    expect((await inspect(text, { multiplier: 1 })).trades).toMatchObject([{ quantity: -10, price: 250 }])
    await expect(inspect(sold(PUT, ',Multiplier,Amount', ',1,2493.50'))).rejects.toThrow('is 100 times that')
    const template =
      'Product,Side,Quantity,Price,Expiry,Underlyings,Right,Strike,Amount\neuropean,Sell,10,2.5,2025-03-21,XYZ,put,50,2500'
    await expect(inspect(template)).rejects.toThrow('is 100 times that')
  })

  it('shows a multiplier that the line leaves out, and warns of any other difference', async () => {
    expect((await inspect(sold(PUT, ',Commission,Amount', ',6.5,243.5'))).trades).toMatchObject([
      { quantity: -100, fees: 6.5 },
    ])
    expect((await inspect(sold(PUT, ',Amount', ',1900'))).warnings.map(({ code }) => code)).toContain('cash-differs')
  })
})

describe('futures and their options', () => {
  // CME's expiry calendar.
  it.each([
    ['/Q4CJ22', '2022-04-27'],
    ['EW3G5', '2025-02-21'],
    ['E1AG25', '2025-02-03'],
    ['EWF25', '2025-01-31'],
    ['ESH25', '2025-03-21'],
    ['LOH25', undefined],
  ])('the series %s expires on %s', (series, expiry) => expect(seriesExpiry(series, '2025-01-13')).toBe(expiry))

  it.each([
    [
      'thinkorswim',
      `Exec Time,Side,Qty,Pos Effect,Symbol,Exp,Strike,Type,Price
1/13/25 10:00:00,SELL,-2,TO OPEN,/ESH25:XCME 1/50 FEB 25 (Wk3),/EW3G25:XCME,5500,PUT,20.50
1/13/25 10:01:00,SELL,-1,TO OPEN,/ESH25:XCME,MAR 25,,FUTURE,5850.25`,
    ],
    [
      'Interactive Brokers',
      `Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,Notional Value,Comm/Fee,Code
Trades,Data,Order,Options On Futures,USD,ES 21FEB25 5500 P,"2025-01-13, 10:00:00",-2,20.5,2050,-2.8,O
Trades,Data,Order,Futures,USD,ESH5,"2025-01-13, 10:01:00",-1,5850.25,292512.5,-2.25,O`,
    ],
    [
      'tastytrade',
      `Date,Type,Sub Type,Action,Symbol,Instrument Type,Description,Value,Quantity,Average Price,Commissions,Fees,Multiplier,Root Symbol
2025-01-13T16:00:00-0600,Money Movement,Mark to Market,,/ESH5,Future,/ESH5 mark to market at 5860,-487.50,1,,--,0.00,,
2025-01-13T10:01:00-0600,Trade,Sell,SELL,/ESH5,Future,Sold 1 /ESH5 @ 5850.25,0.00,1,0.00,-1.25,-1.70,1,
2025-01-13T10:00:00-0600,Trade,Sell to Open,SELL_TO_OPEN,./ESH5 EW3G5 250221P5500,Future Option,Sold 2 /ESH5 EW3G5 02/21/25 Put 5500.00 @ 20.5,"2,050.00",2,"1,025.00",-2.50,-1.74,1,./ESH5`,
    ],
  ])('from %s take their multiplier from the file', async (_, text) => {
    const { add, list, book } = await statementBook()
    await add(text)
    expect(list().positions).toMatchObject([
      { quantity: -50, averagePrice: 5850.25 },
      { right: 'put', strike: 5500, expiry: '2025-02-21', quantity: -100, averagePrice: 20.5 },
    ])
    expect(book.assets.all()).toMatchObject([{ future: { multiplier: 50, expiry: '2025-03-21' } }])
  })

  it('reads a Treasury future’s price in 32nds', async () => {
    const text = "Symbol,Side,Quantity,Price,Multiplier,Trade date\n/ZNH5,Buy,1,108'165,1000,2025-01-13"
    expect((await inspect(text)).hedges).toMatchObject([{ quantity: 1000, price: 108 + 16.5 / 32 }])
  })
})

it('gives finite figures or an input error, however a statement is damaged', async () => {
  const names = [
    'ibkr-activity.csv',
    'ibkr-flex-trades.xml',
    'thinkorswim-statement.csv',
    'fidelity-history.csv',
    'tastytrade-history.csv',
    'schwab-positions.csv',
  ]
  const { add, list } = await statementBook()
  const cut = fc.tuple(fc.nat(), fc.nat(40), fc.constantFrom('', ',', '\n', '-', '0', 'x', '"'))
  const property = fc.asyncProperty(fc.constantFrom(...names), fc.array(cut, { maxLength: 3 }), async (name, cuts) => {
    const text = cuts.reduce(
      (whole, [at, length, put]) => whole.slice(0, at % whole.length) + put + whole.slice((at % whole.length) + length),
      statementFile(name),
    )
    try {
      const { trades = [], hedges = [] } = await inspect(text)
      for (const { quantity, price } of [...trades, ...hedges]) expect(Number.isFinite(quantity + price)).toBe(true)
      await add(text, { commit: false })
    } catch (error) {
      if (!(error instanceof InputError)) throw error
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 300 })
  expect(list().positions).toEqual([])
})
