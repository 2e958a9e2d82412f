import { describe, expect, it } from 'vitest'
import { fitSmile } from '../../../src-engine/volatility/fit-smile.ts'
import { digitalValue, vanillaValue } from '../../../src-engine/volatility/surface.ts'
import { expectNear } from '../../support/checks.ts'
import { CARRIED } from '../../support/static-hedges.ts'

describe('the surface', () => {
  const surface = { ...CARRIED, skew: -0.15, smile: 0.4 }

  it.each(['call', 'put'])('prices a digital %s as a narrow spread', (right) => {
    const spread = (vanillaValue(surface, right, 90.001, 0.5) - vanillaValue(surface, right, 89.999, 0.5)) / 0.002
    expectNear(digitalValue(surface, right, 90, 0.5), Math.abs(spread), 1e-8)
  })

  it('is recovered from its prices', () => {
    const quotes = [80, 90, 95, 100, 105, 110, 120].flatMap((strike) =>
      ['call', 'put'].map((right) => {
        const mid = vanillaValue(surface, right, strike, 0.5)
        return { right, strike, bid: mid, ask: mid }
      }),
    )
    const expiry = { forward: 100 * Math.exp(0.015), discount: Math.exp(-0.025), years: 0.5 }
    const fit = fitSmile(quotes, expiry)
    for (const key of ['atmVol', 'skew', 'smile']) expectNear(fit[key], surface[key], 1e-7)
    expect(fitSmile(quotes.slice(4, 8), expiry)).toBeUndefined()
  })
})
