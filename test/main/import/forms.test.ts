import { randomBytes } from 'node:crypto'
import * as fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../../src-engine/base/input.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { addWeekdays } from '../../../src-main/domain/dates.ts'
import { previewFile } from '../../../src-main/import/preview.ts'
import { seeded } from '../../support/checks.ts'
import { fileOf, FORMS, read, workbook } from '../../support/files.ts'

const SAMPLES = {
  prices: [
    ['Date', 'Open', 'Close'],
    ['2020-03-12', 1200, 1234.5],
    ['2020-03-13', 1250, 1301.25],
    ['2020-03-16', 1300, 999.125],
  ],
  chain: [
    ['Quote date', 'Root', 'Expiry', 'Type', 'Strike', 'Bid', 'Ask', 'Spot'],
    ['2020-03-13', 'ABC', '2020-06-19', 'Put', 1250, 61.5, 63.25, 1301.25],
    ['2020-03-13', 'ABC', '2027-12-17', 'Call', 1300, 290, 301.5, 1301.25],
  ],
  curve: [
    ['Date', '3M', '1Y', '10Y'],
    ['2020-03-12', -0.55, 0.125, 1.5],
    ['2020-03-13', -0.5, 0.25, 1.75],
  ],
  trades: [
    ['Product', 'Side', 'Quantity', 'Price', 'Trade date', 'Expiry', 'Underlyings', 'Right', 'Strike'],
    ['European', 'Sell', 1500, 61.5, '2020-03-13', '2027-12-17', 'ABC', 'Put', 1250.5],
    ['Hedge', 'Sell', 400, 1301.25, '2020-03-13', '', 'ABC', '', ''],
  ],
}

/** The parts of a parsed file that would be stored in a book. */
function substanceOf({ kind, series, curves, entries }) {
  const records = entries?.map(({ assets, trade, hedge }) => JSON.stringify([assets, trade, hedge])).sort()
  return { kind, series, curves, records }
}

describe.each(Object.entries(SAMPLES))('%s', (kind, rows) => {
  it.each(Object.entries(FORMS))('reads the same with %s', async (_, save) => {
    const expected = substanceOf(await read(FORMS.plain(rows)))
    expect(expected.kind).toBe(kind)
    expect(substanceOf(await read(await save(rows)))).toEqual(expected)
  })

  it('gives finite numbers or an input error, however it is damaged', async () => {
    const originals = [Buffer.from(FORMS.plain(rows)), await FORMS['a workbook'](rows)]
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0123456789,;."-\n')))
    const damage = fc.array(fc.tuple(fc.nat(), byte), { maxLength: 6 })
    const property = fc.asyncProperty(fc.nat(9), damage, fc.nat(30), async (which, edits, cut) => {
      const original = originals[Number(which === 9)]
      const bytes = Buffer.from(original.subarray(0, original.length - cut))
      for (const [at, value] of edits) bytes[at % bytes.length] = value
      await expectSoundOrRefused(bytes)
    })
    await fc.assert(property, seeded(400))
  })
})

async function expectSoundOrRefused(bytes) {
  const contents = await read(bytes).catch((error) => (error instanceof InputError ? null : Promise.reject(error)))
  JSON.stringify(contents, (_, value) => {
    if (typeof value === 'number') expect(value).toSatisfy(Number.isFinite)
    return value
  })
}

it('survives tables of headings and cells drawn at random', async () => {
  const known = [
    ...new Set(Object.values(SAMPLES).flat(2).map(String)),
    'Rate',
    'Tenor',
    'Symbol',
    'ABC200619P01250000',
    '43902',
    '1e999',
    '5%',
    'constructor',
    '__proto__',
  ]
  const table = fc.array(
    fc.array(fc.oneof({ arbitrary: fc.constantFrom(...known), weight: 9 }, fc.string()), { maxLength: 7 }),
    { maxLength: 6 },
  )
  await fc.assert(
    fc.asyncProperty(table, (rows) => expectSoundOrRefused(FORMS.plain(rows))),
    seeded(1200),
  )
})

describe('a workbook', () => {
  it('with two sheets to import is asked about', async () => {
    const bytes = await workbook({ Prices: SAMPLES.prices, Rates: SAMPLES.curve })
    expect(previewFile(fileOf(bytes)).preview).toMatchObject({ about: 'sheet', answers: ['Prices', 'Rates'] })
    expect((await read(bytes, { sheet: 'Rates' })).kind).toBe('curve')
  })

  it('counts a sheet of trades with a bad line as a sheet to import', async () => {
    const bad = SAMPLES.trades.map((row) => row.map((cell) => (cell === 1500 ? 'many' : cell)))
    const bytes = await workbook({ Prices: SAMPLES.prices, Trades: bad, Notes: [['Read me']] })
    expect(previewFile(fileOf(bytes)).preview).toMatchObject({ about: 'sheet', answers: ['Prices', 'Trades'] })
  })

  it('that declares over 1 GB is refused before it is unpacked', async () => {
    const bytes = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': randomBytes(1_100_000) }))
    bytes.writeUInt32LE(2 ** 30 + 1, bytes.lastIndexOf('PK\x01\x02') + 24)
    await expect(read(bytes)).rejects.toThrow('unpacks to more than 1 GB')
  })
})

it('reads a file of several megabytes in pieces, with its lines numbered and a short series found', async () => {
  const lines = range(9000).map(
    (i) => `${addWeekdays('1980-01-01', i)},"${'x'.repeat(900)}\n",${i + 1000},${i === 1501 ? 7 : ''}`,
  )
  const text = ['Date,Remark,A,B', ...lines].join('\n')
  expect((await read(text)).series.map(({ closes }) => closes.length)).toEqual([9000, 1])
  await expect(read(`${text}\n2020-01-01,,12x,`)).rejects.toThrow('Line 18002')
})
