// Under constant volatility the average hedging cost is the risk-neutral value, whatever the drift.
import { describe, expect, it } from 'vitest'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { normalCdf } from '../../../src-engine/numerics/normal.ts'
import { moments } from '../../../src-engine/numerics/statistics.ts'
import { products } from '../../../src-engine/products/index.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes, dailyKnockOut } from '../../support/closed-forms.ts'
import { constantVol, marketOf, SPX } from '../../support/jobs.ts'
import { riskNeutralPaths } from '../../support/risk-neutral.ts'

const [STEPS, VOL, RHO] = [24, 0.4, 0.4]
const YEARS = STEPS / 252
const discount = (step = STEPS) => Math.exp((-0.04 * step) / 252)

const priced = (terms, assets = 1, model = constantVol(VOL, 0.12)) =>
  price({
    market: marketOf(Array(assets).fill(model), RHO),
    product: { tenorSteps: STEPS, ...terms },
    settings: { paths: 60_000 },
  })

/** The tolerance is four standard errors of the difference. */
function expectValue(result, expected, error = 0) {
  expectNear(result.averageHedgingCost, expected, 4 * Math.hypot(result.standardErrors.averageHedgingCost, error))
}

const simulated = new Map()
/** `value` gives a path's discounted payments, from each asset's spots. */
function expectSimulated(terms, assets, value) {
  if (!simulated.has(assets))
    simulated.set(assets, riskNeutralPaths({ assets, steps: STEPS, vol: VOL, rho: RHO, paths: 100_000 }))
  const values = simulated.get(assets).map((spots) => value(...spots))
  const { mean, stdDev } = moments(values)
  expectValue(priced(terms, assets), mean, stdDev / Math.sqrt(values.length))
}

const atExpiry = (payment) => discount() * Math.max(0, payment)
const squaredReturns = (s) => sum(range(STEPS).map((k) => Math.log(s[k + 1] / s[k]) ** 2)) / YEARS

describe('against closed forms', () => {
  it('a digital', () => {
    const d2 = (Math.log(100 / 95) + (0.04 - VOL ** 2 / 2) * YEARS) / (VOL * Math.sqrt(YEARS))
    expectValue(priced({ kind: 'digital', right: 'put', strike: 95, payout: 10 }), 10 * discount() * normalCdf(-d2))
  })

  it("a spread with no strike, by Margrabe's formula", () => {
    const exchange = blackScholes({
      right: 'call',
      strike: 100,
      vol: VOL * Math.sqrt(2 - 2 * RHO),
      years: YEARS,
      rate: 0,
    })
    expectValue(priced({ kind: 'spread', right: 'call', strike: 0 }, 2), exchange.value)
  })

  it('a variance swap', () =>
    expectValue(priced({ kind: 'variance-swap', strike: 0.1, notional: 100 }), 100 * discount() * (VOL ** 2 - 0.1)))

  // Broadie, Glasserman and Kou: daily monitoring equals continuous monitoring of a barrier shifted by 0.5826·vol·√Δt.
  it.each(
    ['call', 'put'].flatMap((right) =>
      ['down', 'up'].flatMap((direction) => ['in', 'out'].map((effect) => ({ right, direction, effect }))),
    ),
  )('a $direction-and-$effect $right', (terms) => {
    const option = {
      kind: 'barrier',
      ...terms,
      strike: 100,
      barrier: terms.direction === 'down' ? 84 : 118,
      rebate: 0,
      tenorSteps: STEPS,
    }
    const moved = option.barrier * Math.exp((terms.direction === 'down' ? -0.5826 : 0.5826) * VOL * Math.sqrt(1 / 252))
    const law = { growth: 1 / discount(), discount: discount(), stdDev: VOL * Math.sqrt(YEARS) }
    const vanilla = blackScholes({ ...option, vol: VOL, years: YEARS }).value
    const knockOut = dailyKnockOut({ ...option, vol: VOL, steps: STEPS })
    const exact = terms.effect === 'out' ? knockOut : vanilla - knockOut
    const result = priced(option)
    expectValue(result, exact)
    // The correction is of first order: where the barrier is in the money, it misses the exact value by 1.6%.
    expectNear(
      products.barrier.closedForm({ ...option, barrier: moved }).value(100, law, false),
      exact,
      0.02 * knockOut,
    )
    expect(result.comparisons.deltaHedge.pnlStdDev).toBeLessThan(
      Math.max(0.9 * result.comparisons.noHedge.pnlStdDev, 0.2),
    )
  })
})

describe('against a plain risk-neutral simulation', () => {
  const firstTouch = (s, touches, from = 1, to = STEPS) =>
    s.findIndex((spot, k) => k >= from && k <= to && touches(spot))

  it('a knock-out with a rebate', () =>
    expectSimulated(
      { kind: 'barrier', right: 'call', strike: 100, barrier: 92, direction: 'down', effect: 'out', rebate: 3 },
      1,
      (s) => {
        const touch = firstTouch(s, (spot) => spot <= 92)
        return touch < 0 ? atExpiry(s[STEPS] - 100) : 3 * discount(touch)
      },
    ))

  it('a partial-time knock-in with a rebate', () =>
    expectSimulated(
      {
        kind: 'barrier',
        right: 'put',
        strike: 105,
        barrier: 101,
        direction: 'down',
        effect: 'in',
        rebate: 2,
        watchFromStep: 8,
        watchToStep: 14,
      },
      1,
      (s) => (firstTouch(s, (spot) => spot <= 101, 8, 14) < 0 ? atExpiry(2) : atExpiry(105 - s[STEPS])),
    ))

  it('a double knock-out', () =>
    expectSimulated(
      { kind: 'double-barrier', right: 'call', strike: 95, lowerBarrier: 85, upperBarrier: 120, effect: 'out' },
      1,
      (s) => (firstTouch(s, (spot) => spot <= 85 || spot >= 120) < 0 ? atExpiry(s[STEPS] - 95) : 0),
    ))

  it.each([
    [{ kind: 'asian', right: 'call', strike: 101 }, (s) => sum(s.subarray(1)) / STEPS - 101],
    [{ kind: 'lookback', right: 'call' }, (s) => s[STEPS] - Math.min(...s)],
    [{ kind: 'lookback', right: 'put' }, (s) => Math.max(...s) - s[STEPS]],
    [{ kind: 'lookback', right: 'put', strike: 96 }, (s) => 96 - Math.min(...s)],
    [{ kind: 'ladder', strike: 102, step: 4 }, (s) => 4 * Math.floor((Math.max(...s) - 102) / 4)],
    [{ kind: 'ladder', right: 'put', strike: 100, step: 5 }, (s) => 5 * Math.floor((100 - Math.min(...s)) / 5)],
    [{ kind: 'volatility-swap', strike: 0, notional: 100 }, (s) => 100 * Math.sqrt(squaredReturns(s))],
  ])('%j', (terms, payment) => expectSimulated(terms, 1, (s) => atExpiry(payment(s))))

  it.each([true, false])('a cliquet with a running premium and knock-out %s', (knockOut) => {
    const terms = {
      kind: 'cliquet',
      lookbackSteps: 5,
      rollSteps: 2,
      strike: 0.95,
      lowerStrike: 0.88,
      notional: 100,
      knockOut,
      runningPremium: 0.1,
    }
    expectSimulated(terms, 1, (s) => {
      let value = 0
      for (let k = 1; k <= STEPS; k++) {
        const fall = k >= 5 && k % 2 === 1 ? Math.max(0, 0.95 - Math.max(s[k] / s[k - 5], 0.88)) : 0
        value += 100 * discount(k) * (fall - 0.1 / 252)
        if (fall > 0 && knockOut) break
      }
      return value
    })
  })

  it.each([
    [
      { kind: 'basket', right: 'put', strike: 100, weights: [0.1, 0.2, 0.3, 0.4] },
      (ends) => 100 - sum(ends.map((x, m) => (x * (m + 1)) / 10)),
    ],
    [
      { kind: 'best-of', right: 'call', strikes: [100, 105, 110, 100] },
      (ends) => Math.max(ends[0] - 100, ends[1] - 105, ends[2] - 110, ends[3] - 100),
    ],
    [{ kind: 'worst-of', right: 'put', strikes: [110, 110, 110, 110] }, (ends) => 110 - Math.max(...ends)],
    [
      { kind: 'put-tranche', strikes: [95, 95, 95, 95], attachment: 5, detachment: 25 },
      (ends) => Math.min(20, 25 - sum(ends.map((x) => Math.max(0, 95 - x)))),
    ],
  ])('%j', (terms, payment) => expectSimulated(terms, 4, (...spots) => atExpiry(payment(spots.map((s) => s[STEPS])))))

  it.each([1, 4])('an autocallable on %i asset(s)', (assets) => {
    const terms = {
      kind: 'autocallable',
      strikes: Array(assets).fill(100),
      notional: 100,
      observeEverySteps: 10,
      autocallLevel: 1.02,
      coupon: 0.03,
      couponLevel: 0.92,
      knockInLevel: 0.85,
    }
    expectSimulated(terms, assets, (...spots) => {
      const worst = range(STEPS + 1).map((k) => Math.min(...spots.map((s) => s[k])))
      let value = 0
      for (const k of [10, 20, STEPS]) {
        if (worst[k] >= 92) value += 3 * discount(k)
        if (worst[k] >= 102) return value + 100 * discount(k)
      }
      return value + atExpiry(Math.min(...worst) <= 85 ? Math.min(100, worst[STEPS]) : 100)
    })
  })
})

it.each([
  { kind: 'barrier', barrier: 95, direction: 'down' },
  { kind: 'barrier', barrier: 104, direction: 'up', watchToStep: 10 },
  { kind: 'double-barrier', lowerBarrier: 94, upperBarrier: 105 },
])('a knock-in and a knock-out sum to the vanilla under fat tails too: %j', (terms) => {
  const [knockIn, knockOut] = ['in', 'out'].map((effect) =>
    priced({ ...terms, right: 'put', strike: 100, effect }, 1, SPX),
  )
  const vanilla = priced({ kind: 'european', right: 'put', strike: 100 }, 1, SPX)
  expectNear(
    knockIn.comparisons.noHedge.averageHedgingCost + knockOut.comparisons.noHedge.averageHedgingCost,
    vanilla.comparisons.noHedge.averageHedgingCost,
    1e-5,
  )
  expectValue(
    vanilla,
    knockIn.averageHedgingCost + knockOut.averageHedgingCost,
    Math.hypot(...[knockIn, knockOut].map((one) => one.standardErrors.averageHedgingCost)),
  )
})

it.each([
  [
    { kind: 'barrier', right: 'put', strike: 100, barrier: 100, direction: 'down', effect: 'in' },
    'product.barrier: is already touched',
  ],
  [
    { kind: 'barrier', right: 'put', strike: 100, barrier: 90, direction: 'down', effect: 'in', watchToStep: 99 },
    'product.watchToStep: must not be after expiry',
  ],
  [
    { kind: 'cliquet', lookbackSteps: 99, rollSteps: 1, strike: 0.9, notional: 1, knockOut: true },
    'product.lookbackSteps: must not be longer',
  ],
  [{ kind: 'spread', right: 'call', strike: 0 }, 'market.assets: Spread needs 2'],
])('%j is refused', (terms, message) => expect(() => priced(terms)).toThrow(message))
