import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { curveFromParYields } from '../../../src-engine/market/bootstrap.ts'
import { discountFactor } from '../../../src-engine/market/curve.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { read } from '../../support/files.ts'

const POINTS = [
  [0.25, -0.005],
  [2, 0.0125],
]

it.each([
  ['0.25\t-0.5\r2\t1.25', {}, null],
  ['Tenor,Zero rate\n3M,-0.5%\n2Y,1.25%', {}, 'zero'],
  ['Laufzeit;Rendite (%)\n0,25;-0,5\n2;1,25', {}, null],
  ['Years,Par yield\n0.25,-0.005\n2,0.0125', { unit: 'decimal' }, 'par'],
  ['DATE,DGS3MO,DGS1,DGS2\n2020-03-13,-0.5,.,1.25', {}, 'par'],
  ['3 Mo,2 Yr\n-0.5,1.25', { rates: 'zero-annual' }, 'zero-annual'],
  ['USD discount curve\nTenor,Zero rate\n3M,-0.5\n2Y,1.25', {}, 'zero'],
  ['Tenor,Discount rate\n0.25,-0.5\n2,1.25', {}, null],
  ['Term (months),Rate\n3,-0.5\n24,1.25', {}, null],
])('reads %j', async (text, reading, rates) => {
  expect(await read(text, reading)).toMatchObject({ kind: 'curve', rates, curves: [{ points: POINTS }] })
})

it('reads discount factors by maturity date', async () => {
  const { curves, rates } = await read('Date,Maturity,Discount factor\n2021-03-15,2022-03-15,1.004')
  expect([rates, curves]).toEqual(['discount', [{ date: '2021-03-15', points: [[1, 1.004]] }]])
})

it.each([
  ['1,0.04\n2,0.05', 'unit'],
  ['1,0.97\n2,0.93', 'rates'],
  ['Discount curve\n1,0.97\n2,0.93', 'rates'],
  ['Maturity,Rate\n2030-03-15,4', 'date'],
])('asks about %j', (text, about) => expect(read(text)).rejects.toMatchObject({ about }))

it('turns a flat par curve into the same zero rate', () => {
  const curve = curveFromParYields(
    [0.5, 1, 5, 30].map((years) => [years, 0.08]),
    2,
  )
  for (const years of [0.5, 3, 30]) expectNear(discountFactor(curve, years), 1.04 ** (-2 * years), 1e-12)
})

it('prices every par bond at par', async () => {
  const property = fc.property(
    fc.double({ min: -0.01, max: 0.15, noNaN: true }),
    fc.double({ min: -0.005, max: 0.005, noNaN: true }),
    (short, slope) => {
      const points = [0.5, 2, 10, 30].map((years) => [years, short + slope * Math.min(1, years / 10)])
      const curve = curveFromParYields(points, 2)
      for (const [years, coupon] of points) {
        const coupons = sum(range(2 * years).map((k) => (coupon / 2) * discountFactor(curve, (k + 1) / 2)))
        expectNear(coupons + discountFactor(curve, years), 1, 1e-9)
      }
    },
  )
  await fc.assert(property, seeded(100))
})

it.each([
  'Tenor,Rate\nyears,%\n0.25,-0.5\n2,1.25\nAverage,0.375',
  'Tenor,Rate\n(months),bp\n3,-50\n24,125\nTotal,75',
  'Tenor,Spread (bp)\n3M,-50\n2Y,125',
  'Tenor,Rate\n3M,-50 bp\n2Y,1.25%',
  'Tenor,Rate,Unit\n3M,-50,bps\n2Y,1.25,Percent',
  'Unit:,decimal\n0.25,-0.005\n2,0.0125\nMean,0.00375',
  'Date,3M,2Y\nUnit:,Percent,Basis points\nMultiplier:,1,1\n2020-03-13,-0.5,125\n2020 average,-0.5,125',
  'Series Description,Three months,Two years\nUnit:,Percent:_Per_Year,Percent:_Per_Year\nMultiplier:,1,1\nCurrency:,NA,NA\nTime Period,RIFLGFCM03_N.B,RIFLGFCY02_N.B\n2020-03-13,-0.5,1.25',
])('takes no total, average or unit for a point in %j', async (text) => {
  expect(await read(text)).toMatchObject({ kind: 'curve', curves: [{ points: POINTS }] })
})

it('takes small rates in percent from a row of units, and names the rows that it leaves out', async () => {
  const { curves, warnings } = await read('Date,1Y,2Y\n,Percent,Percent\n2021-03-15,0.05,0.1\nAverage,0.05,0.1')
  expect(curves[0].points.map(([, rate]) => rate)).toEqual([0.0005, 0.001])
  expect(warnings).toEqual([{ code: 'skipped-summary-rows', message: expect.stringContaining('line 4') }])
})

it.each([
  ['Tenor,Rate (%)\n3M,4.3%\n1Y,0.041', 'Line 3 has no percent sign'],
  ['Date,1Y,2Y\nMultiplier:,100,100\n2021-03-15,4,5', 'Line 2 gives a multiplier'],
])('asks for the unit of %j', (text, cause) =>
  expect(read(text)).rejects.toMatchObject({ about: 'unit', message: expect.stringContaining(cause) }),
)

it('names a rate that is an error, and refuses a term that is one', async () => {
  const { curves, warnings } = await read('Tenor,Rate\n3M,-0.5\n1Y,#DIV/0!\n2Y,1.25')
  expect([curves[0].points, warnings[0].message]).toEqual([POINTS, expect.stringContaining('#DIV/0! in cell B3')])
  await expect(read('Tenor,Rate\n3M,4\n#REF!,5')).rejects.toThrow('Line 3 has the error #REF!')
})

it('warns of rates that are in percent by their heading, but are as small as decimals', async () => {
  const codesOf = async (rate) => (await read(`Tenor,Rate (%)\n1Y,${rate}`)).warnings.map(({ code }) => code)
  expect([await codesOf(0.043), await codesOf(4.3)]).toEqual([['small-percentages'], []])
})

it('refuses a term whose rate is not a number', () =>
  expect(read('Tenor,Rate\n3M,about 4\n1Y,4.1')).rejects.toThrow('Line 2: the rate "about 4"'))
