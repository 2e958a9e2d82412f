import * as fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../src-engine/input.ts'
import { previewPrices, readPrices } from '../../src-main/import/prices.ts'
import { seeded } from '../support/checks.ts'
import { ohlcText, simulatedCloses, wideText } from '../support/price-files.ts'

const fileOf = (contents, reading = {}) => ({ fileName: 'index.csv', bytes: Buffer.from(contents), reading })
const read = (contents, reading) => readPrices(fileOf(contents, reading))

const PLAIN = 'Date,Close\n2020-03-12,1234.5\n2020-03-13,1301.25\n'
const HISTORY = { dates: ['2020-03-12', '2020-03-13'], closes: [1234.5, 1301.25] }

describe('one history in many forms', () => {
  it.each(
    Object.entries({
      plain: PLAIN,
      'a byte-order mark and CRLF': `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`,
      'bare CR': PLAIN.replaceAll('\n', '\r'),
      'UTF-16': iconv.encode(PLAIN.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
      'UTF-16 with no mark': iconv.encode(PLAIN, 'utf-16be'),
      'Windows-1252': iconv.encode('Date;Clôture\n12/03/2020;1 234,5 €\n13/03/2020;1 301,25 €', 'windows-1252'),
      'decimal commas': 'Datum;Schluss\n12.03.2020;1.234,50\n13.03.2020;1.301,25',
      'quotes, dollars, newest first':
        '"Date","Price","Open"\n"Mar 13, 2020","$1,301.25","1"\n"Mar 12, 2020","$1,234.50","1"',
      'US dates and no header': '3/12/2020,1234.5\n3/13/2020,1301.25',
      timestamps: 'Datetime,CLOSE\n2020-03-12 23:00:00-05:00,1234.5\n2020-03-13T00:00:00Z,1301.25',
      'an index, and the date last': ',Close,Date\n0,1234.5,2020-03-12\n1,1301.25,2020-03-13',
      'compact dates': '<DATE>|<CLOSE>\n20200312|1234.5\n20200313|1301.25',
      'Close beside Adj Close': 'Date,Adj Close,Close\n2020-03-12,1,1234.5\n2020-03-13,2,1301.25',
      'titles, gaps and a footer':
        'Prices\nFrom,2020-03-11\n\nDate,Close\n2020-03-11,null\n2020-03-12,1234.5\n\n2020-03-13,1301.25\nSource: simulated',
    }),
  )('%s', (_, contents) => expect(read(contents).series).toMatchObject([HISTORY]))
})

describe('several series', () => {
  it('reads a wide file, and says what it left out', () => {
    const closes = simulatedCloses(300)
    const { series, warnings } = read(wideText(closes))
    expect(series.map(({ name }) => name)).toEqual(['EURO50', 'EUROALL'])
    expect(series[0].closes).toEqual(closes.filter((_, i) => i !== 100).map(({ euro }) => euro))
    expect(warnings).toEqual([`EURO50, EUROALL: left out prices at or below zero: ${closes[100].date}.`])
  })

  it.each([
    'Date,Ticker,Close\n2020-03-12,A,1\n2020-03-12,B,2\n2020-03-13,A,1.5',
    'Date,A,Date,B\n2020-03-12,1,2020-03-12,2\n2020-03-13,1.5,,',
    'Price,Close,Close,Open\nTicker,A,B,A\nDate,,,\n2020-03-12,1,2,9\n2020-03-13,1.5,,9',
  ])('reads %j', (text) => {
    expect(read(text).series).toMatchObject([
      { name: 'A', closes: [1, 1.5] },
      { name: 'B', closes: [2] },
    ])
  })
})

describe('an ambiguous file', () => {
  it('is asked about, then read as told', () => {
    const text = 'Date;Close\n01/02/2024;1,234\n01/03/2024;1,250'
    expect(previewPrices(fileOf(text)).preview).toMatchObject({ kind: 'question', about: 'decimal' })
    expect(previewPrices(fileOf(text, { decimal: 'comma' })).preview).toMatchObject({
      about: 'dateOrder',
      answers: ['dmy', 'mdy'],
    })
    expect(read(text, { decimal: 'point', dateOrder: 'dmy' }).series).toMatchObject([
      { dates: ['2024-02-01', '2024-03-01'], closes: [1234, 1250] },
    ])
  })
})

describe('a bad file', () => {
  it.each([
    ['', 'It is empty'],
    ['hello\nworld', 'No line has a date'],
    ['PK\x03\x04', 'workbook'],
    [`${PLAIN}2020-02-30,5`, 'Line 4: "2020-02-30" is not a date'],
    [`${PLAIN}2020-03-16,12x\n2020-03-17,5`, 'Line 4: the price "12x" is not a number'],
    [`${PLAIN}2020-03-13,5`, 'Lines 3 and 4 give different prices'],
    [`${PLAIN}2020-03-16,1,305.5`, 'Line 4 has more fields'],
    [`${PLAIN}"2020-03-16,5`, 'never closed'],
    ['Date,Strike,Last\n2020-03-12,100,2', 'It holds options'],
    ['Date,1 Mo,10 Yr\n2020-03-12,1.1,2', 'yield curve'],
  ])('%j is refused with its cause', (text, cause) => expect(() => read(text)).toThrow(cause))

  it('has its jumps and gaps pointed out', () => {
    expect(read(`${PLAIN}2020-03-16,13\n2020-03-17,13\n2020-06-01,14`).warnings.join()).toMatch(
      /change of unit: 2020-03-16.*76 days after 2020-03-17/,
    )
  })

  it('however damaged, gives sound prices or a refusal', () => {
    const original = Buffer.from(ohlcText(simulatedCloses(12)))
    const damage = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 8 })
    const property = fc.property(damage, fc.nat(original.length), (edits, cut) => {
      const bytes = Buffer.from(original.subarray(0, original.length - cut))
      for (const [at, byte] of edits) bytes[at] = byte
      let series
      try {
        series = read(bytes).series
      } catch (error) {
        return error instanceof InputError
      }
      return series.every(
        ({ dates, closes }) =>
          closes.every((x) => x > 0 && x < Infinity) && dates.every((date, i) => i === 0 || date > dates[i - 1]),
      )
    })
    fc.assert(property, seeded(1500))
  })
})
