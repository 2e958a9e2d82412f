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
