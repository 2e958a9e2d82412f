import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { sum } from '../../src-engine/numerics/arrays.ts'
import { normalCdf } from '../../src-engine/numerics/normal.ts'
import { RandomStream } from '../../src-engine/numerics/random-stream.ts'
import { autocorrelations, moments } from '../../src-engine/numerics/statistics.ts'
import { barrier as barrierProduct } from '../../src-engine/products/barrier.ts'
import { fitSmile } from '../../src-engine/static-hedges/fit-smile.ts'
import { parseStaticJob } from '../../src-engine/static-hedges/job.ts'
import { valueOf } from '../../src-engine/static-hedges/legs.ts'
import { priced, replicate, staticHedge } from '../../src-engine/static-hedges/static-hedge.ts'
import { digitalValue, vanillaValue } from '../../src-engine/static-hedges/surface.ts'
import tables from '../reference/static-hedges.json' with { type: 'json' }
import { expectNear, seeded } from '../support/checks.ts'
import { blackScholes, bivariateCdf, dailyKnockOut } from '../support/closed-forms.ts'

const FLAT = { spot: 100, rate: 0, drift: 0, atmVol: 0.2, skew: 0, smile: 0 }
const CARRIED = { ...FLAT, rate: 0.05, drift: 0.03 }
const CERTAIN = { atmVol: 0, skew: 0, drift: 0 }
const CDO = { right: 'call', strike: 100, barrier: 95, direction: 'down', effect: 'out', years: 0.25 }
const CUO = { ...CDO, barrier: 115, direction: 'up' }
const DOUBLE = { right: 'call', strike: 100, lowerBarrier: 85, upperBarrier: 115, effect: 'out', years: 0.25 }

const jobOf = (option, more = {}) => parseStaticJob({ option, market: FLAT, ...more })
function hedge(option, more) {
  const job = jobOf(option, more)
  return priced(replicate(job), job.market)
}
/** Without the scenarios, which take most of the time. */
function prices(option, more) {
  const job = jobOf(option, more)
  const { legs, analyticPrice } = replicate(job)
  return { legs, analyticPrice, cost: valueOf(legs, job.market) }
}

const between = (min, max) => fc.double({ min, max, noNaN: true })
const anyBarrier = fc
  .record({
    right: fc.constantFrom('call', 'put'),
    effect: fc.constantFrom('in', 'out'),
    direction: fc.constantFrom('up', 'down'),
    strike: fc.integer({ min: 70, max: 130 }),
    years: between(0.05, 2),
    distance: fc.integer({ min: 1, max: 25 }),
  })
  .map(({ distance, ...option }) => ({ ...option, barrier: 100 + (option.direction === 'up' ? distance : -distance) }))

describe('the surface', () => {
  const surface = { ...CARRIED, skew: -0.15, smile: 0.4 }

  it.each(['call', 'put'])('prices a digital %s as a narrow spread', (right) => {
    const spread = (vanillaValue(surface, right, 90.001, 0.5) - vanillaValue(surface, right, 89.999, 0.5)) / 0.002
    expectNear(digitalValue(surface, right, 90, 0.5), Math.abs(spread), 1e-8)
  })

  it('is recovered from its prices', () => {
    const quotes = [80, 90, 95, 100, 105, 110, 120].flatMap((strike) =>
      ['call', 'put'].map((right) => ({ right, strike, mid: vanillaValue(surface, right, strike, 0.5) })),
    )
    const expiry = { forward: 100 * Math.exp(0.015), discount: Math.exp(-0.025), years: 0.5 }
    const fit = fitSmile(quotes, expiry)
    for (const key of ['atmVol', 'skew', 'smile']) expectNear(fit[key], surface[key], 1e-7)
    expect(fitSmile(quotes.slice(4, 8), expiry)).toBeUndefined()
  })
})

describe('Carr’s hedge', () => {
  // Tables 12.9 and 12.11 print the digital put with its skew term reversed; theirs are the corrected figures.
  it.each(Object.entries(tables.carr))('reproduces Table %s', (_, { inputs, tolerance, initial, atBarrier }) => {
    const [{ timeToExpiry: years, ...market }, { timeToExpiry: yearsLeft, ...then }] = [
      inputs.initial,
      inputs.atBarrier,
    ]
    tables.columns.forEach((name, column) => {
      const option = {
        right: name[0] === 'C' ? 'call' : 'put',
        direction: name[1] === 'U' ? 'up' : 'down',
        effect: name[2] === 'I' ? 'in' : 'out',
        barrier: name[1] === 'U' ? inputs.upBarrier : inputs.downBarrier,
        ...{ strike: inputs.strike, years },
      }
      const { cost, analyticPrice, legs, unwind } = hedge(option, {
        method: 'carr',
        market: { ...market, spot: inputs.spot },
        unwind: { ...then, yearsLeft },
      })
      const check = (actual, row) => expectNear(actual, row[column], tolerance, name)
      for (const role of ['vanilla', 'digital', 'correction', 'reflection']) {
        check(-sum(legs.map((leg) => (leg.role === role ? leg.units * leg.price : 0))), initial[role])
        const raised = sum(unwind.proceeds.filter((_, i) => legs[i].role === role))
        check((role === 'vanilla' ? unwind.owed : 0) - raised, atBarrier[role])
      }
      check(analyticPrice, initial.analytic)
      check(-cost, initial.total)
      check(analyticPrice - cost, initial.difference)
      check(legs.find(({ role }) => role === 'reflection').strike, initial.reflectionStrike)
      check(-unwind.pnl, atBarrier.total)
    })
  })

  it('unwinds for nothing at any time, volatility, smile and rate, wherever the strike is', async () => {
    await fc.assert(
      fc.property(anyBarrier, between(0, 0.1), between(0, 1), (option, rate, smile) => {
        const more = { market: { ...FLAT, rate, smile }, uncertainty: { ...CERTAIN, atmVol: 0.8 } }
        expect(hedge({ ...option, rebate: option.effect === 'in' ? 3 : 0 }, more).reserve).toBeLessThan(1e-9)
        const { cost, analyticPrice } = prices(option, { market: { ...FLAT, rate } })
        expectNear(cost, analyticPrice, 1e-6)
      }),
      seeded(30),
    )
  })

  it('is short of the interest on a rebate that is due at the touch', () => {
    const { unwind } = hedge({ ...CDO, rebate: 2 }, { market: { ...FLAT, rate: 0.05 }, unwind: { yearsLeft: 0.2 } })
    expectNear(unwind.pnl, 2 * Math.expm1(-0.05 * 0.2), 1e-12)
  })
})

describe('analytic prices', () => {
  it('agree with the reflection formula under drift', async () => {
    await fc.assert(
      fc.property(anyBarrier, between(-0.08, 0.08), (option, drift) => {
        const { years } = option
        const law = { growth: Math.exp(drift * years), discount: Math.exp(-0.05 * years), width: 0.2 * years ** 0.5 }
        const exact = barrierProduct.closedForm({ ...option, rebate: 0, tenorSteps: 1 }).value(100, law, false)
        expectNear(prices(option, { market: { ...CARRIED, drift } }).analyticPrice, exact, 1e-6)
      }),
      seeded(60),
    )
  })

  it('agree with Reiner and Rubinstein on a payment at the touch', () => {
    const [width, mu] = [0.2, 0.03 / 0.04 - 0.5]
    const lambda = Math.sqrt(mu ** 2 + 0.1 / 0.04)
    const z = Math.log(0.9) / width + lambda * width
    const exact = 0.9 ** (mu + lambda) * normalCdf(z) + 0.9 ** (mu - lambda) * normalCdf(z - 2 * lambda * width)
    const option = { kind: 'one-touch', barrier: 90, direction: 'down', years: 1, paidAt: 'touch' }
    expectNear(prices(option, { market: CARRIED }).analyticPrice, exact, 1e-7)
  })

  it('agree with Heynen and Kat on a watch that ends early', () => {
    const [T, t, b, v] = [0.25, 0.1, 0.03, 0.2]
    const rho = Math.sqrt(t / T)
    const live = (spot) => {
      const [d1, e1] = [
        [100, T],
        [95, t],
      ].map(([level, years]) => (Math.log(spot / level) + (b + v ** 2 / 2) * years) / (v * Math.sqrt(years)))
      const cash = bivariateCdf(d1 - v * Math.sqrt(T), e1 - v * Math.sqrt(t), rho)
      return Math.exp(-0.05 * T) * (spot * Math.exp(b * T) * bivariateCdf(d1, e1, rho) - 100 * cash)
    }
    const exact = live(100) - 0.95 ** ((2 * b) / v ** 2 - 1) * live(95 ** 2 / 100)
    expectNear(prices({ ...CDO, watchToYears: t }, { market: CARRIED }).analyticPrice, exact, 1e-6)
  })
})

describe('Derman, Ergener and Kani’s hedge', () => {
  const method = 'derman-ergener-kani'
  const { unwindVols, losses, costByPeriods, putUnits, otherDates } = tables.calendar

  it('reproduces Table 12.6, with one month elapsed', () => {
    // Seventy-five periods put an expiry on each of these dates.
    for (const [yearsLeft, expected] of [[0.17, losses], ...otherDates]) {
      unwindVols.forEach((atmVol, i) => {
        const { legs } = prices(CDO, { method, periods: 75 })
        const alive = legs.filter(({ years }) => years > 0.25 - yearsLeft)
        expectNear(-valueOf(alive, { ...FLAT, spot: 95, atmVol }, 0.25 - yearsLeft), expected[i], 1e-4)
      })
    }
    const { legs, unwind } = hedge(CDO, { method, periods: 25, unwind: { yearsLeft: 0.17, atmVol: 0.1 } })
    expectNear(-unwind.pnl, losses[0], 1e-4)
    expect(legs).toHaveLength(26)
    putUnits.forEach((units, i) => expectNear(legs[25 - i].units, units, 1e-9))
    for (const [periods, cost] of Object.entries(costByPeriods))
      expectNear(prices(CDO, { method, periods: Number(periods) }).cost, cost, 1e-8)
  })

  it.each([
    ['an up-and-out call with a rebate', { ...CUO, rebate: 2 }],
    ['a down-and-in put with a rebate', { ...CDO, right: 'put', effect: 'in', rebate: 2 }],
    ['a double knock-out', DOUBLE],
    ['a double knock-in', { ...DOUBLE, effect: 'in', right: 'put' }],
    ['a watch that ends early', { ...CUO, watchToYears: 0.15 }],
    ['a watch that opens late', { ...CDO, watchFromYears: 0.1, rebate: 1 }],
    ['a window that opens beyond the barrier', { ...CDO, barrier: 102, watchFromYears: 0.1, watchToYears: 0.2 }],
    ['a double barrier in a window', { ...DOUBLE, watchFromYears: 0.05, watchToYears: 0.2 }],
    ['a barrier watched at expiry alone', { ...CUO, watchFromYears: 0.25 }],
  ])('converges to the price of %s', (_, option) => {
    const { cost, analyticPrice } = prices(option, { method, periods: 100, market: CARRIED })
    expectNear(cost, analyticPrice, 0.01)
  })

  it('is exact on the expiries that it is given, under skew', () => {
    const market = { ...CARRIED, skew: -0.2 }
    const more = { method, market, expiries: [0.2, 0.05, 0.4] }
    expect([...new Set(prices(DOUBLE, more).legs.map(({ years }) => years))]).toEqual([0.25, 0.2, 0.05])
    for (const spot of [85, 115])
      expectNear(hedge(DOUBLE, { ...more, unwind: { spot, yearsLeft: 0.2 } }).unwind.pnl, 0, 1e-10)
  })
})

describe('the optimised hedge', () => {
  const method = 'optimised'

  it('needs no reserve where Carr’s is exact', () => {
    const { reserve, cost, analyticPrice } = hedge(CUO, { method, uncertainty: { ...CERTAIN, atmVol: 0.5 } })
    expect(reserve).toBeLessThan(1e-8)
    expectNear(cost, analyticPrice, 1e-6)
  })

  it.each([
    ['carr', CDO],
    ['carr', CUO],
    ['derman-ergener-kani', DOUBLE],
  ])('needs a smaller reserve than %s under skew and drift', (other, option) => {
    const market = { ...CARRIED, skew: -0.2 }
    const fitted = hedge(option, { method, market })
    expect(fitted.reserve).toBeLessThan(hedge(option, { method: other, market }).reserve)
    const { years, pnl, ...worst } = fitted.worstCase
    const { unwind } = hedge(option, { method, market, unwind: { ...worst, yearsLeft: 0.25 - years } })
    expectNear(unwind.pnl, pnl, 1e-9)
    expectNear(Math.abs(unwind.pnl), fitted.reserve, 1e-9)
  })
})

describe('ladders and lookbacks', () => {
  const ladder = { kind: 'ladder', right: 'call', strike: 100, years: 0.25 }
  const lockedIn = (option) => prices(option).legs.find(({ kind }) => kind === 'cash').units

  it('hold in cash what the record has locked in', () => {
    const paid = [1, 5, 10].map((step) => lockedIn({ ...ladder, step, record: 117.3 }))
    expect([...paid, lockedIn({ ...ladder, step: 5, record: 112 })]).toEqual([17, 15, 10, 10])
    expectNear(lockedIn({ ...ladder, kind: 'lookback', record: 117.3 }), 17.3, 1e-9)
  })

  it.each([
    [1, 7.739244762],
    [5, 5.909677834],
    [10, 3.950625005],
  ])('price a ladder by %d', (step, exact) => {
    const { cost, analyticPrice } = prices({ ...ladder, step }, { deviations: 7 })
    expectNear(cost, exact, 1e-6)
    expectNear(analyticPrice, exact, 1e-6)
  })

  // Goldman, Sosin and Gatto, with no drift: E max = S·(2N(w/2) + w·φ(w/2) + (w²/2)·N(w/2)), and the mirror for the minimum.
  const extreme = (sign, w = 0.1) =>
    100 * ((2 + w ** 2 / 2) * normalCdf((sign * w) / 2) + (sign * w * Math.exp(-(w ** 2) / 8)) / Math.sqrt(2 * Math.PI))
  it.each([
    ['call', 90, extreme(1) - 90],
    ['put', 100, 100 - extreme(-1)],
    ['put', undefined, extreme(1) - 100],
    ['call', undefined, 100 - extreme(-1)],
  ])('price a lookback %s struck at %s', (right, strike, exact) => {
    const { cost, analyticPrice } = prices({ kind: 'lookback', right, strike, years: 0.25 })
    expectNear(analyticPrice, exact, 1e-6)
    expectNear(cost, exact, 0.01)
  })
})

describe('strips', () => {
  const [years, discount, forward] = [0.5, Math.exp(-0.025), 100 * Math.exp(0.015)]
  const fine = { market: CARRIED, strikes: 401, deviations: 6 }
  const call = (carry) => blackScholes({ right: 'call', strike: 95, vol: 0.2, years, rate: 0.05, carry }).value

  it.each([
    [{ kind: 'log-contract', strike: 100, notional: 100 }, 100 * discount * (0.015 - 0.01)],
    [{ kind: 'power', strike: 100, power: 3 }, discount * ((forward / 100) ** 3 * Math.exp(3 * 0.02) - 1)],
    // Paid in the asset, an option is worth one whose forward grows by the variance too.
    [{ kind: 'quanto', right: 'call', strike: 95, notional: 95 }, (forward / 95) * call(0.03 + 0.04)],
    [{ kind: 'variance-swap', strike: 0.03, notional: 100 }, discount * 100 * 0.01],
  ])('replicate %o', (option, exact) => {
    const { cost, analyticPrice } = prices({ ...option, years }, fine)
    expectNear(analyticPrice, exact, 1e-7)
    expectNear(cost, exact, 1e-3 * exact)
  })

  const swap = { kind: 'variance-swap', strike: 0.04, years }

  it('weight a variance swap by 1/K², and charge for skew', () => {
    const puts = prices(swap, fine).legs.filter(({ right }) => right === 'put')
    for (const i of [1, 100, 190]) {
      const gap = (puts[i + 1].strike - puts[i - 1].strike) / 2
      expectNear((puts[i].units * puts[i].strike ** 2) / gap, 2 / years, 1e-3)
    }
    const fair = (skew) => hedge(swap, { ...fine, market: { ...CARRIED, skew } }).fairVolatility
    expectNear(fair(0), 0.2, 1e-4)
    expect(fair(-0.2)).toBeGreaterThan(0.203)
  })

  it('leave the cubic term of each jump, and next to nothing without one', () => {
    const error = (discount * (2 * (-0.1 - Math.log(0.9)) - Math.log(0.9) ** 2)) / years
    const { jumpErrors } = hedge(swap, fine)
    expectNear(jumpErrors.find(({ jump }) => jump === -0.1).pnl, error, 1e-5)

    const simulate = (jumpsPerYear) =>
      staticHedge(jobOf(swap, { ...fine, deviations: 8, simulation: { paths: 2000, jumpsPerYear } })).simulation
    expect(simulate(0).pnlStdDev).toBeLessThan(1e-4)
    const { pnlMean, standardErrors } = simulate(2)
    expectNear(pnlMean, 2 * years * error, 4 * standardErrors.pnlMean)
  })
})

describe('the simulated unwind', () => {
  it('draws independent normals', () => {
    const random = new RandomStream(1)
    const draws = Float64Array.from({ length: 200_000 }, () => random.normal())
    const { mean, stdDev, kurtosis } = moments(draws)
    for (const x of [mean, stdDev - 1, (kurtosis - 3) / 5, ...autocorrelations(draws, 3)]) expectNear(x, 0, 0.009)
  })

  it('costs, with the legs, what a barrier watched daily is worth', () => {
    const market = { ...FLAT, rate: 0.04, drift: 0.04 }
    const option = { ...CUO, barrier: 105, years: 6 / 252 }
    const exact = dailyKnockOut({ ...option, vol: 0.2, steps: 6 })
    for (const method of ['carr', 'derman-ergener-kani']) {
      const { cost, simulation } = staticHedge(jobOf(option, { method, market, periods: 3, uncertainty: CERTAIN }))
      expectNear(cost - simulation.pnlMean, exact, 4 * simulation.standardErrors.pnlMean)
      expect(Math.abs(cost - exact)).toBeGreaterThan(10 * simulation.standardErrors.pnlMean)
    }
  })

  it('costs what a lookback on daily closes is worth', () => {
    const option = { kind: 'lookback', right: 'call', strike: 100, years: 0.25 }
    const { cost, analyticPrice, simulation } = staticHedge(jobOf(option, { uncertainty: CERTAIN }))
    // Broadie, Glasserman and Kou: closes miss the highest price by 0.5826 of a day's deviation.
    const daily = (100 + analyticPrice) * Math.exp((-0.5826 * 0.2) / Math.sqrt(252)) - 100
    expectNear(cost - simulation.pnlMean, daily, 0.05)
  })
})

describe('refusals', () => {
  it.each([
    [{ ...CDO, barrier: 100 }, {}, 'option.barrier: is already touched at a spot of 100: it is knocked out'],
    [
      { ...DOUBLE, upperBarrier: 99, effect: 'in' },
      {},
      'option.upperBarrier: is already touched at a spot of 100: it is now a plain call',
    ],
    [{ ...CDO, years: 0 }, {}, 'option.years: must be above 0: an option that has expired needs no hedge'],
    [{ ...CDO, watchToYears: 0.1 }, { method: 'carr' }, 'Carr’s hedge needs a barrier watched throughout'],
    [DOUBLE, { method: 'carr' }, 'method: must be derman-ergener-kani or optimised for a double-barrier'],
    [CDO, { unwind: { yearsLeft: 1 } }, 'unwind.yearsLeft: must be from 0 to 0.25'],
    [CDO, { unwind: { spot: 99 } }, 'unwind.spot: must be on or beyond a barrier'],
    [{ ...CDO, barier: 1 }, {}, 'option.barier: is not a known field'],
    [
      { kind: 'ladder', right: 'call', strike: 100, step: 0.01, years: 1 },
      {},
      'option.step: makes more than 500 rungs',
    ],
    [
      { kind: 'lookback', right: 'call', strike: 100, record: 90, years: 1 },
      {},
      'option.record: must be at least the spot',
    ],
  ])('explain %o', (option, more, message) => expect(() => hedge(option, more)).toThrow(message))

  it('warn of a skew that allows an arbitrage', () => {
    expect(hedge(CDO).warnings).toEqual([])
    expect(hedge({ ...CDO, years: 4 }, { market: { ...FLAT, skew: -1.5 } }).warnings[0]).toContain('arbitrage')
  })
})
