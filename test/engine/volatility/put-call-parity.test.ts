import * as fc from 'fast-check'
import { it } from 'vitest'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { impliedForward, impliedRate } from '../../../src-engine/volatility/put-call-parity.ts'
import { expectNear, seeded } from '../../support/checks.ts'

it('put-call parity gives back the forward and the rate, in spite of a stale quote', async () => {
  const inputs = [
    fc.integer({ min: 900, max: 1100 }),
    fc.integer({ min: -20, max: 100 }),
    fc.nat(39),
    fc.integer({ min: -80, max: 80 }),
  ]
  await fc.assert(
    fc.property(...inputs, (forward, perMille, stale, error) => {
      const discount = Math.exp((-perMille / 1000) * 0.5)
      const synthetics = range(40).map((i) => ({
        strike: 800 + 10 * i,
        price: discount * (forward - 800 - 10 * i) + (i === stale ? error : 0),
      }))
      expectNear(impliedForward(synthetics, discount), forward, 1e-9)
      expectNear(impliedRate(synthetics, 0.5).value, perMille / 1000, 1e-9)
    }),
    seeded(100),
  )
})
