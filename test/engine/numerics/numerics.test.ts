import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { isPositiveDefinite, repairCorrelation } from '../../../src-engine/numerics/correlation-matrix.ts'
import { realized } from '../../../src-engine/numerics/realized.ts'
import { ascending, ascendingOrder } from '../../../src-engine/numerics/sort.ts'
import { semiDeviation } from '../../../src-engine/numerics/statistics.ts'
import { expectNear } from '../../support/checks.ts'

it('sorts as the built-in sort does', async () => {
  await fc.assert(
    fc.property(fc.float32Array({ noNaN: true, maxLength: 300 }), (values) => {
      expect(ascending(values.subarray(1))).toEqual(values.slice(1).sort())
      expect(Float32Array.from(ascendingOrder(values), (i) => values[i])).toEqual(values.slice().sort())
    }),
  )
})

it('measures realized volatility, correlation and dispersion from raw returns', () => {
  const { volatilities, correlation, dispersion } = realized(
    [
      [100, 101, 102.01],
      [50, 49, 49],
    ],
    252,
  )
  expectNear(volatilities[0], 0.01 * Math.sqrt(252), 1e-12)
  expectNear(correlation, -Math.SQRT1_2, 1e-12)
  expectNear(dispersion, Math.sqrt((252 * (0.03 ** 2 + 0.01 ** 2)) / 2), 1e-12)
  expect(realized([[1, 2]], 252)).toMatchObject({ correlation: null, dispersion: null })
})

it('repairs contradictory correlations', () => {
  const contradictory = [
    [1, 0.9, -0.9],
    [0.9, 1, 0.9],
    [-0.9, 0.9, 1],
  ]
  expect([contradictory, repairCorrelation(contradictory)].map(isPositiveDefinite)).toEqual([false, true])
})

it('takes a semi-deviation over one side of the mean only', () => {
  expect([-1, 1].map((side) => semiDeviation([-3, 1, 1, 1], side))).toEqual([3, 1])
})
