import { describe, expect, it } from 'vitest'
import { read } from '../../support/files.ts'

const quote = (root, right, bid, ask) => ({ root, expiry: '2020-06-19', right, strike: 3000, bid, ask })
const CHAIN = {
  date: '2020-03-13',
  spot: 2990.5,
  quotes: [quote('SPX', 'call', 50, 51), quote('SPX', 'put', 60, 61.5)],
}

describe('one chain in many layouts', () => {
  it.each(
    Object.entries({
      'side by side, under titles':
        'Index,2990.5,-28.1\nMar 13 2020 @ 20:49 ET,Bid,1,Ask,2\nExpiration Date,Calls,Bid,Ask,Strike,Puts,Bid,Ask\n06/19/2020,SPX200619C03000000,50,51,3000.000,SPX200619P03000000,60,61.5',
      'the same, saved on a Saturday':
        '\nIndex,Last: 2990.5\n"Date: March 14, 2020, 8:47 PM EDT",Bid: 1\nExpiration Date,Calls,Bid,Ask,Strike,Puts,Bid,Ask\nFri Jun 19 2020,SPX200619C03000000,50,51,3000,SPX200619P03000000,60,61.5',
      'the older symbols':
        'SPX (INDEX),2990.5,+7.26,\nMar 13 2020 @ 14:03 ET,\nCalls,Bid,Ask,Puts,Bid,Ask,\n20 Jun 3000.00 (SPX2019F3000-E),50,51,20 Jun 3000.00 (SPX2019R3000-E),60,61.5,',
      'prefixed headings, puts first':
        '[QUOTE_DATE],[UNDERLYING],[UNDERLYING_LAST],[EXPIRE_DATE],[P_BID],[P_ASK],[STRIKE],[C_BID],[C_ASK]\n2020-03-13,SPX,2990.5,2020-06-19,60,61.5,3000,50,51',
      'padded symbols alone':
        'Date,Symbol,Bid,Ask,Spot\n2020-03-13,SPX   200619P03000000,60,61.5,2990.5\n2020-03-13,SPX   200619C03000000,50,51,2990.5',
      German:
        'Datum;Basiswert;Spot;Verfall;Typ;Basispreis;Geld;Brief\n13.03.2020;SPX;2.990,5;19.06.2020;C;3.000;50;51\n13.03.2020;SPX;2.990,5;19.06.2020;P;3.000;60;61,5',
    }),
  )('%s', async (_, text) => expect((await read(text)).series).toEqual([{ name: 'SPX', chains: [CHAIN] }]))
})

it('keeps SPX and SPXW apart on one underlying, and each day apart', async () => {
  const lines = [
    '2020-03-16,SPX200619C03000000,1,2',
    '2020-03-13,SPXW200619C03000000,3,4',
    '2020-03-13,SPX200619C03000000,5,6',
    '2020-03-13,AB200619C03000000,7,8',
  ]
  const { series } = await read(['Date,Symbol,Bid,Ask', ...lines].join('\n'))
  expect(series).toMatchObject([
    {
      name: 'SPX',
      chains: [{ quotes: [quote('SPX', 'call', 5, 6), quote('SPXW', 'call', 3, 4)] }, { date: '2020-03-16' }],
    },
    { name: 'AB' },
  ])
})

it('names each bad quote by its line, and keeps the rest', async () => {
  const lines = ['90,3,2', '91,0,2', '80,1,2', '92,x,2', '100,1,2', '100,1,3', '1,000,1,2'].map(
    (cells) => `2020-03-13,2020-04-17,C,91,${cells}`,
  )
  const { series, warnings } = await read(['Date,Expiry,Right,Spot,Strike,Bid,Ask', ...lines].join('\n'))
  expect(series[0].chains[0].quotes.map(({ strike, ask }) => [strike, ask])).toEqual([
    [80, 2],
    [90, 2],
    [91, 2],
    [100, 3],
  ])
  expect(warnings.map(({ code, message }) => `${code}: ${message}`).sort()).toEqual([
    'ask-below-intrinsic: Asks below intrinsic value: line 4.',
    'crossed-quotes: Crossed quotes, with the bid above the ask: line 2.',
    'one-sided-quotes: Quotes with a zero or missing bid or ask: line 3.',
    'skipped-overlong-lines: Left out lines with more fields than the header has names: line 8.',
    'skipped-repeated-quotes: Left out quotes that a later line repeats: line 6.',
    'skipped-unreadable-quotes: Left out quotes that cannot be read: line 5.',
  ])
})

it('infers a date for undated quotes with a warning, or asks for one', async () => {
  const text = 'contractSymbol,bid,ask\nSPX200619C03000000,50,51'
  await expect(read(text)).rejects.toMatchObject({ about: 'date' })
  expect((await read(text, { date: '2020-03-12' })).asOf).toBe('2020-03-12')
  expect(await read(text, {}, 'spx_20200311.csv')).toMatchObject({
    asOf: '2020-03-11',
    warnings: [{ code: 'inferred-quote-date', message: expect.stringContaining('name') }],
  })
  const traded = await read('contractSymbol,lastTradeDate,bid,ask\nSPX200619C03000000,2020-03-10 20:01:18+00:00,50,51')
  expect(traded).toMatchObject({ asOf: '2020-03-10', warnings: [{ message: expect.stringContaining('latest trade') }] })
})
