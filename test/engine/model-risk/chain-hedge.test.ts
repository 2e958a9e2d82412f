import { describe, expect, it } from 'vitest'
import { hedgeOnChain } from '../../../src-engine/model-risk/chain-hedge.ts'
import { evenlySpaced, range } from '../../../src-engine/numerics/arrays.ts'
import { blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { benchmarkQuotes } from '../../../src-engine/volatility/benchmark-quotes.ts'
import { calibrate } from '../../../src-engine/volatility/calibration.ts'
import { formulas } from '../../../src-engine/volatility/formulas/index.ts'
import { valuer } from '../../../src-engine/volatility/instruments.ts'
import { expectNear } from '../../support/checks.ts'

/** A day's quotes at a formula's own prices, for options that expire on the given days. */
function chainOf(name, parameters, { day = 0, expiries = [42, 126, 378], error = () => 0 } = {}) {
  const valueOf = valuer(formulas[name], parameters)
  const quotes = expiries.flatMap((expiry) =>
    evenlySpaced(70, 130, 25).map((strike) => {
      const option = {
        type: strike < 100 ? 'put' : 'call',
        strike,
        years: (expiry - day) / 252,
        forward: 100,
        discount: 1,
      }
      const mid = valueOf(option).value + error(strike)
      const { type: right, ...terms } = option
      return { ...terms, right, root: '', expiry: `day ${expiry}`, bid: mid - 0.001, ask: mid + 0.001 }
    }),
  )
  return { date: `day ${day}`, day, spot: 100, quotes }
}

const sold = (strike, days, type = 'call') => ({
  type,
  strike,
  expiry: `day ${days}`,
  years: days / 252,
  forward: 100,
  discount: 1,
  units: -10,
})
const messagesOf = (warnings) => warnings.map(({ message }) => message).join()
const flat = (vol, more) => chainOf('black-scholes', [Math.log(vol)], more)
const request = {
  formula: 'black-scholes',
  today: flat(0.2),
  earlier: [],
  periodDays: 1,
  position: [sold(101, 300)],
  underlyingHeld: 0,
}
const entered = { ...request, theta: [[0.001]], quoteError: 0.0002 }

describe('a calibration', () => {
  it.each([
    ['black-scholes', [Math.log(0.27)]],
    ['variance-gamma', [5, 0.05, 0.075]],
    ['heston', [1.5, 0.06, 0.5, -0.7, 0.03]],
  ])('gives back the parameters of %s from its own prices', (name, truth) => {
    const { parameters, volatilityError } = calibrate(formulas[name], benchmarkQuotes(chainOf(name, truth), 0))
    parameters.forEach((x, i) => expectNear(x / truth[i], 1, 0.01))
    expect(volatilityError).toBeLessThan(2e-4)
  })

  it('says why it fails', () => {
    const options = benchmarkQuotes(flat(0.2), 0)
    expect(() => calibrate(formulas.heston, options.slice(0, 5))).toThrow(
      'it takes 6 liquid quotes, and the chain has 5',
    )
    const jagged = options.slice(0, 8).map((option, i) => {
      const law = { growth: 1, discount: 1, stdDev: (i % 2 ? 0.15 : 1.5) * Math.sqrt(option.years) }
      const mid = blackScholes(option.right, 100, option.strike, law)
      return { ...option, bid: mid, ask: mid }
    })
    expect(() => calibrate(formulas.heston, jagged)).toThrow(
      /Heston could not be calibrated: its best fit misses the quotes by/,
    )
  })
})

describe('a history of chains', () => {
  const onDays = (days, chainOn) => {
    const chains = days.map(chainOn)
    return { ...request, today: chains.at(-1), earlier: chains.slice(0, -1) }
  }

  it('gives Θ as the mean square change over a period', () => {
    const rising = onDays(range(21), (day) => flat(0.2 * Math.exp(0.01 * day), { day }))
    expectNear(hedgeOnChain(rising).theta[0][0], 0.01 ** 2, 1e-7)
    expectNear(hedgeOnChain({ ...rising, periodDays: 5 }).theta[0][0], 0.05 ** 2, 1e-6)
    // Twenty days do not hold four periods of ten, so five-day changes are scaled up.
    expectNear(hedgeOnChain({ ...rising, periodDays: 10 }).theta[0][0], 2 * 0.05 ** 2, 2e-6)
  })

  it('allows for missing days, a holiday’s copy, and a day that cannot be calibrated', () => {
    const gappy = onDays([0, 2, 4, 4, 6, 8, 10, 12], (day) => flat(0.2 * Math.exp(0.01 * day), { day }))
    gappy.earlier.unshift({ date: 'the empty day', day: -1, spot: 100, quotes: [] })
    const { theta, changes, warnings } = hedgeOnChain(gappy)
    expect(changes).toBe(6)
    expectNear(theta[0][0], 0.02 ** 2 / 2, 1e-7)
    expect(messagesOf(warnings)).toMatch(/latest of them is dated the empty day.*only 6 changes/)
  })

  it('warns if the history is long out of date', () => {
    const old = onDays(range(7), (day) => flat(0.2, { day, expiries: [42] }))
    const { warnings } = hedgeOnChain({ ...old, today: flat(0.2, { day: 100, expiries: [300] }) })
    expect(messagesOf(warnings)).toContain('chains that end on day 5')
  })

  it('finds which quote moves away from the formula', () => {
    const noisy = onDays(range(9), (day) =>
      flat(0.2, { day, error: (strike) => (strike === 100 ? 0.05 * (day % 2) : 0) }),
    )
    for (const { strike, quoteError } of hedgeOnChain(noisy).calibration.quotes)
      expectNear(quoteError, strike === 100 ? 0.05 : 0, 0.002)
  })
})

describe('a hedge on a chain', () => {
  it('leaves less risk with each instrument that it may trade, and buys at the ask', () => {
    const { proposals } = hedgeOnChain(entered).hedge
    const ratios = [1, ...proposals.map(({ riskRatio }) => riskRatio)]
    expect(proposals.map(({ legs }) => legs.length).slice(0, 3)).toEqual([1, 2, 3])
    ratios.slice(1).forEach((ratio, i) => expect(ratio).toBeLessThan(ratios[i]))
    for (const { option, units, price } of proposals.at(-1).legs.slice(1)) {
      const quote = request.today.quotes.find(
        ({ strike, expiry }) => strike === option.strike && expiry === option.expiry,
      )
      expect(price).toBe(units > 0 ? quote.ask : quote.bid)
    }
  })

  it('knows a listed option in the position, and simply buys it back', () => {
    const { current, proposals } = hedgeOnChain({ ...entered, position: [sold(90, 126, 'put')] }).hedge
    expectNear(current.variance.quotes, (10 * 0.0002 * 100) ** 2, 1e-12)
    expect(proposals[0].legs).toMatchObject([
      { option: { strike: 90, expiry: 'day 126' }, units: expect.closeTo(10, 8) },
    ])
  })

  it.each([
    [request, 'Import earlier chains, or enter Θ and the quote error'],
    [{ ...entered, position: [] }, 'no position to hedge'],
    [{ ...entered, position: [sold(100, 3)], periodDays: 5 }, 'expires on day 3, within the period'],
  ])('explains why there is none: %#', (asked, reason) => {
    expect(hedgeOnChain(asked).hedge).toContain(reason)
  })
})
