import { it } from 'vitest'
import { discountFactor } from '../../../src-engine/market/curve.ts'
import { expectNear } from '../../support/checks.ts'

it('interpolates a curve log-linearly, and continues its last forward rate', () => {
  const curve = {
    discountFactors: [
      [1, 0.96],
      [2, 0.9],
    ],
  }
  const expected = [
    [0, 1],
    [0.5, Math.sqrt(0.96)],
    [1.5, Math.sqrt(0.96 * 0.9)],
    [2, 0.9],
    [3, (0.9 * 0.9) / 0.96],
  ]
  for (const [years, factor] of expected) expectNear(discountFactor(curve, years), factor, 1e-12)
})
