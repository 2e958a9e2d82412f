import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { previewFile } from '../../../src-main/import/preview.ts'
import { fileOf, read } from '../../support/files.ts'
import { simulatedCloses, wideText } from '../../support/price-files.ts'

const PLAIN = 'Date,Close\n2020-03-12,1234.5\n2020-03-13,1301.25\n'
const HISTORY = { dates: ['2020-03-12', '2020-03-13'], closes: [1234.5, 1301.25] }
const headed = (headings, encoding) =>
  iconv.encode(`${headings}\n2020/03/12;1;1234.5;9\n2020/03/13;2;1301.25;9`, encoding)

describe('one history in many layouts', () => {
  it.each(
    Object.entries({
      French: iconv.encode('Date;Ouverture;Clôture\n12/03/2020;1;1 234,5 €\n13/03/2020;1;1 301,25 €', 'windows-1252'),
      Polish: headed('Data;Otwarcie;Zamknięcie;Wolumen', 'windows-1250'),
      Russian: headed('Дата;Откр.;Цена;Объём', 'windows-1251'),
      Japanese: headed('日付;始値;終値;出来高', 'shift_jis'),
      Chinese: headed('日期;开盘价;收盘价;成交量', 'gbk'),
      Korean: headed('날짜;시가;종가;거래량', 'euc-kr'),
      'quotes, dollars, newest first':
        '"Date","Price","Open"\n"Mar 13, 2020","$1,301.25","1"\n"Mar 12, 2020","$1,234.50","1"',
      'US dates and no header': '3/12/2020,1234.5\n3/13/2020,1301.25',
      'serial dates and no header': '43902,1234.5\n43903,1301.25',
      spaces: '2020-03-12  1234.5\n2020-03-13  1301.25',
      'an index, and the date last': ',Close,Date\n0,1234.5,2020-03-12\n1,1301.25,2020-03-13',
      'compact dates': '<DATE>|<CLOSE>\n20200312|1234.5\n20200313|1301.25',
      'Close beside Adj Close': 'Date,Adj Close,Close\n2020-03-12,1,1234.5\n2020-03-13,2,1301.25',
      'marks for missing prices': `${PLAIN}2020-03-16,null\n2020-03-17,.\n2020-03-18,#N/A N/A\n2020-03-19,`,
      'two files joined': 'Date,Close\n2020-03-12,1234.5\nDate,Close\n2020-03-13,1301.25',
    }),
  )('%s', async (_, contents) => expect((await read(contents)).series).toMatchObject([HISTORY]))

  it('gives the adjusted closes if asked', async () => {
    expect((await read('Date,Adj Close,Close\n2020-03-12,1,2', { adjusted: true })).series[0].closes).toEqual([1])
  })

  it('does not take prices for serial dates', async () => {
    expect((await read('2020-03-12,34001\n2020-03-13,34002')).series[0].closes).toEqual([34001, 34002])
  })
})

describe('several series', () => {
  it('reads a wide file, and says what it left out', async () => {
    const closes = simulatedCloses(1300)
    const { series, warnings } = await read(wideText(closes))
    expect(series.map(({ name }) => name)).toEqual(['EURO50', 'EUROALL'])
    expect(series[0].closes).toEqual(closes.filter((_, i) => i !== 100).map(({ euro }) => euro))
    expect(warnings).toEqual([
      {
        code: 'skipped-non-positive-prices',
        message: `EURO50, EUROALL: left out closes of 0, taken to mark a missing price: ${closes[100].date}.`,
      },
    ])
  })

  it.each([
    'Date,Ticker,Close\n2020-03-12,A,1\n2020-03-12,B,2\n2020-03-13,A,1.5',
    'Date,A,Date,B\n2020-03-12,1,2020-03-12,2\n2020-03-13,1.5,,',
    'A,,,B,\nDate,PX_LAST,,Date,PX_LAST\n2020-03-12,1,,2020-03-12,2\n2020-03-13,1.5,,,',
    'Price,Close,Close,Open\nTicker,A,B,A\nDate,,,\n2020-03-12,1,2,9\n2020-03-13,1.5,,9',
    'Date,A.Open,A.Close,B.Open,B.Close\n2020-03-12,9,1,9,2\n2020-03-13,9,1.5,,',
  ])('reads %j', async (text) => {
    expect((await read(text)).series).toMatchObject([
      { name: 'A', closes: [1, 1.5] },
      { name: 'B', closes: [2] },
    ])
  })
})

it('asks about an ambiguous file, then reads it as told', async () => {
  const text = 'Date;Close\n01/02/2024;1,234\n01/03/2024;1,250'
  expect(previewFile(fileOf(text)).preview).toMatchObject({ kind: 'question', about: 'decimal' })
  expect(previewFile(fileOf(text, { decimal: 'comma' })).preview).toMatchObject({
    about: 'dateOrder',
    answers: ['dmy', 'mdy'],
  })
  expect((await read(text, { decimal: 'point', dateOrder: 'dmy' })).series).toMatchObject([
    { dates: ['2024-02-01', '2024-03-01'], closes: [1234, 1250] },
  ])
})

describe('a bad file', () => {
  it.each([
    ['', 'The file is empty'],
    ['hello\nworld', 'No line has a date'],
    ['PK\x03\x04', 'damaged workbook'],
    [`${PLAIN}2020-02-30,5`, 'Line 4: "2020-02-30" is not a date'],
    [`${PLAIN}2020-03-16,12x\n2020-03-17,5`, 'Line 4: the price "12x" is not a number'],
    [`${PLAIN}2020-03-13,5`, 'Lines 3 and 4 give different prices'],
    [`${PLAIN}2020-03-16,1,305.5`, 'Line 4 has more fields'],
    [`${PLAIN}"2020-03-16,5`, 'never closed'],
    ['Date,Strike,Last\n2020-03-12,100,2', 'The file holds options, but has no Bid and Ask'],
  ])('%j is refused with its cause', (text, cause) => expect(read(text)).rejects.toThrow(cause))

  it('has its jumps and gaps pointed out', async () => {
    const { warnings } = await read(`${PLAIN}2020-03-16,13\n2020-03-17,13\n2020-06-01,14`)
    expect(warnings.map(({ message }) => message).join()).toMatch(
      /change of unit: 2020-03-16.*76 days after 2020-03-17/,
    )
  })
})

it('says so when a Currency column names no known currency', async () => {
  const { series, warnings } = await read(
    'Date,Close,Currency\n2020-03-12,1234.5,Doubloon\n2020-03-13,1301.25,Doubloon',
  )
  expect([series[0].currency, warnings.map(({ code }) => code)]).toEqual([undefined, ['unknown-currency']])
})

it('reads pairs of columns that are named only above their dates', async () => {
  const text = 'AAA Index,,BBB Index\n2025-01-13,113.5,2025-01-14,2013.5\n2025-01-14,114.5,2025-01-15,2014.5'
  expect((await read(text)).series).toMatchObject([
    { name: 'AAA Index', dates: ['2025-01-13', '2025-01-14'], closes: [113.5, 114.5] },
    { name: 'BBB Index', dates: ['2025-01-14', '2025-01-15'], closes: [2013.5, 2014.5] },
  ])
})

it.each([
  'Desk report,Monthly\nA,,B\nDate,PX_LAST,Date,PX_LAST',
  'Start Date,1/13/2025\nA,,B\nDate,PX_LAST,Date,PX_LAST',
  'Security,A,Security,B\nPeriod,D,Period,D\nDate,PX_LAST,Date,PX_LAST',
])('takes no title or setting for a name in %j', async (header) => {
  const { series } = await read(`${header}\n2025-01-13,10,2025-01-13,20`)
  expect(series.map(({ name }) => name)).toEqual(['A', 'B'])
})

describe('the decimal mark', () => {
  const closeIn = async (cells) => (await read(`Date,Price,Vol.,Change %\n2025-01-15,${cells}`)).series[0].closes[0]

  it.each([
    ['"120,500",9.50M,0%', 120_500],
    ['"120,500",-,0.42%', 120_500],
    ['"120,500","9,50K",0%', 120.5],
    ['120.500,"9,50M","0,42%"', 120_500],
    ['120.500,9M,0%', 120.5],
  ])('of %s comes from the other columns', async (cells, close) => expect(await closeIn(cells)).toBe(close))

  it('is asked for if the other columns disagree', () =>
    expect(closeIn('"120,500",9.50M,"0,42%"')).rejects.toMatchObject({ about: 'decimal' }))
})

describe('a cell that holds an error', () => {
  it('is named and left out, whether it is a date, a close or a dividend', async () => {
    const lines = [
      '#NO VALUE!,1200,0,1',
      '2020-03-12,1234.5,#N/A,#DIV/0!',
      '2020-03-13,1301.25,0,1',
      '2020-03-16,#REF!,0,1',
    ]
    const { series, warnings } = await read(['Date,Close,Dividends,Change', ...lines].join('\n'))
    expect(series).toMatchObject([HISTORY])
    expect(warnings.filter(({ code }) => code === 'skipped-error-cells').map(({ message }) => message)).toEqual([
      expect.stringMatching(/no stored value.*cell A2/),
      'Left out cells that hold an error: line 3 (#N/A in cell C3), line 5 (#REF! in cell B5).',
    ])
  })

  it('does not let another column stand in for the closes', () =>
    expect(read('Date,Close,Adj Close\n2020-03-12,#NO VALUE!,5')).rejects.toThrow(/no stored value.*cell B2/))

  it('is named in a list of dividends', async () => {
    const { series, warnings } = await read('Ex-date,Dividend\n2020-03-12,0.5\n2020-06-12,#VALEUR!')
    expect([series[0].dividends.length, warnings[0].message]).toEqual([1, expect.stringContaining('cell B3')])
  })
})
