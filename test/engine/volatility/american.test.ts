import { describe, expect, it } from 'vitest'
import { evenlySpaced } from '../../../src-engine/numerics/arrays.ts'
import { AmericanOptions } from '../../../src-engine/volatility/american.ts'
import { europeanQuotes, liveExpiries } from '../../../src-engine/volatility/expiries.ts'
import { impliedVolatility } from '../../../src-engine/volatility/implied-volatility.ts'
import { midOf } from '../../../src-engine/volatility/quote.ts'
import { binomial } from '../../support/binomial.ts'
import { expectNear } from '../../support/checks.ts'
import reference from './american-cases.json' with { type: 'json' }

describe('the lattice', () => {
  it('gives each reference premium within 0.005, and each volatility within 0.05 of a point', () => {
    for (const one of reference.cases) {
      const options = new AmericanOptions({ ...one, stepsPerYear: 252 })
      const vol = impliedVolatility({ ...one, ...options.terms }, one.european)
      expectNear(options.earlyExercise(one, vol).premium, one.american - one.european, 0.005, JSON.stringify(one))
      expectNear(options.impliedVolatility(one, one.american), vol, 0.0005, JSON.stringify(one))
    }
  })

  it('exercises a deep put today, and gives its intrinsic value no volatility', () => {
    const carry = { spot: 30, steps: 252, stepsPerYear: 252, rate: 0.06, dividendYield: 0, cashDividends: [] }
    const [options, put] = [new AmericanOptions(carry), { right: 'put', strike: 40 }]
    expect(options.earlyExercise(put, 0.2).today).toBe(true)
    expect(options.impliedVolatility(put, 10)).toBeNull()
  })
})

describe('a chain of American options', () => {
  const [RATE, VOL] = [0.06, 0.25]
  const chainAt = (dividendYield) => ({
    date: 'today',
    spot: 100,
    quotes: evenlySpaced(70, 130, 25).flatMap((strike) =>
      ['call', 'put'].map((right) => {
        const mid = binomial({ right, strike, spot: 100, years: 1, rate: RATE, dividendYield, vol: VOL })
        return { root: 'XYZ', expiry: 'in a year', right, strike, bid: mid - 0.01, ask: mid + 0.01 }
      }),
    ),
  })

  it.each([
    [0, 0],
    [0, 'implied'],
    [0.09, 0.09],
    [0.09, 'implied'],
  ])('at a yield of %s, given as %s, has the true forward and a flat smile', (dividendYield, given) => {
    const [chain, forward] = [chainAt(dividendYield), 100 * Math.exp(RATE - dividendYield)]
    const [asEuropean] = liveExpiries(chain, () => 252, { rate: RATE })
    expect(Math.abs(asEuropean.forward - forward)).toBeGreaterThan(0.3)

    const [expiry] = liveExpiries(chain, () => 252, { rate: RATE }, { yield: given, cash: [] })
    expectNear(expiry.forward, forward, 0.03)
    const terms = { years: 1, forward: expiry.forward, discount: Math.exp(-RATE) }
    for (const quote of europeanQuotes(expiry, expiry.forward))
      expectNear(impliedVolatility({ ...quote, ...terms }, midOf(quote)), VOL, 0.003, `${quote.strike} ${quote.right}`)
  })

  it('gives the rate from the growth of its forward', () => {
    expectNear(liveExpiries(chainAt(0), () => 252, null, { yield: 'implied', cash: [] })[0].rate, RATE, 0.0005)
    expectNear(liveExpiries(chainAt(0.02), () => 252, null, { yield: 0.02, cash: [] })[0].rate, RATE, 0.0005)
  })
})
