// Prices with early exercise, against reference values and lattices. test/reference/early-exercise.ts runs every case.
import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { exerciseSteps } from '../../../src-engine/job/exercise-dates.ts'
import { parseJob } from '../../../src-engine/job/job.ts'
import { mean } from '../../../src-engine/numerics/statistics.ts'
import { advance } from '../../../src-engine/valuation/advance.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { foreignMarket } from '../../reference/currency-cases.ts'
import { exerciseCases } from '../../reference/exercise-cases.ts'
import { expectNear, seeded } from '../../support/checks.ts'
import { binomial, garchPut } from '../../support/exercise-lattice.ts'
import { americanPut, bestOfPut, CALLABLE_NOTE, constantVol, marketOf, SPX } from '../../support/jobs.ts'

const settings = { paths: 40_000 }
const atRate = (rate, models, asset) => ({ ...marketOf(models, 0.3, asset), curve: { rate } })
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

describe('the reference cases', () => {
  const chosen =
    /^puts: (36, 0.2, 1|44, 0.4, 2)|daily puts: 40, 0.2, 1|one-.*dividend|yield-in|[23] assets at 100|notes|40, mu (0.3|-0.1)/
  const cases = exerciseCases().filter(({ group, id }) => chosen.test(`${group}: ${id}`))

  it.each(cases)('$group: $id', ({ market, product, range: [low, high], ...target }) => {
    const result = price({ market, product, settings })
    expectNear(result.averageHedgingCost, (low + high) / 2, (high - low) / 2)
    expect(codesOf(result)).not.toContain('exercise-cost-uncertain')
    if (target.delta) expectNear(result.hedgeRatios[0], target.delta, 0.01)
    if (target.european) expectNear(result.earlyExercisePremium, target.price - target.european, (high - low) / 2)
  })

  it('warn when a large drift takes a max-call’s cost out of its range', () => {
    const { market, product, range } = exerciseCases(0.13).find(({ id }) => id === '2 assets at 100')
    const result = price({ market, product, settings: { paths: 20_000, hedgeEverySteps: 7 } })
    expect(result.averageHedgingCost).toBeLessThan(range[0])
    expect(codesOf(result)).toContain('exercise-cost-uncertain')
  })
})

describe('against a lattice or the European twin', () => {
  it.each([
    { right: 'put', rate: 0.06 },
    { right: 'call', rate: 0.03, dividendYield: 0.07 },
    { right: 'put', rate: 0.06, every: 21 },
  ])('the boundary of %j', ({ right, rate, dividendYield, every }) => {
    const exact = binomial({ right, rate, dividendYield, every, spot: 100, strike: 100, vol: 0.2, tenorSteps: 126 })
    const product = { ...americanPut(100, 126), right, exerciseEverySteps: every ?? 1 }
    const { exercise } = price({ market: atRate(rate, [constantVol(0.2)], { dividendYield }), product, settings })
    const gaps = exercise.boundary.map(({ step, spot }) => spot / exact.boundary[step] - 1)
    expect(gaps).toHaveLength(126 / (every ?? 1) - 1)
    expectNear(Math.sqrt(mean(gaps.map((gap) => gap * gap))), 0, 0.005)
  })

  it('a put under GARCH', () => {
    const model = { ...SPX, mu: 0.08, startVol: 0.2 }
    const result = price({ market: atRate(0.08, [model]), product: americanPut(104, 21), settings })
    expectNear(
      result.averageHedgingCost,
      garchPut({ spot: 100, strike: 104, rate: 0.08, tenorSteps: 21, model }),
      0.015,
    )
  })

  it('a far put is not exercised too soon in a crash, which would cut its seller’s capital', () => {
    const [american, european] = ['american', 'european'].map((kind) => {
      const product = { ...americanPut(90, 21), kind }
      return price({ market: marketOf([SPX]), product, settings: { paths: 50_000, validationPaths: 50_000 } })
        .outOfSample
    })
    expectNear(american.sellerRiskCapital / european.sellerRiskCapital, 1, 0.04)
  })

  it('an option to exchange two assets, which is a call on their ratio', () => {
    const market = atRate(0.04, [constantVol(0.2, 0), constantVol(0.3, 0.06)])
    market.assets[0].dividendYield = 0.08
    const product = { kind: 'spread', right: 'call', strike: 0, tenorSteps: 126, exerciseEverySteps: 1 }
    const ratio = { right: 'call', spot: 100, strike: 100, rate: 0, dividendYield: 0.08, tenorSteps: 126 }
    const { value } = binomial({ ...ratio, vol: Math.sqrt(0.04 + 0.09 - 2 * 0.3 * 0.06) })
    expectNear(price({ market, product, settings }).averageHedgingCost, value, 0.003 * value)
  })

  // The asset yields 2% and has a volatility of 25%. Its currency is at 1.25, has 12%, and here earns 9% against 4% at home.
  it.each([
    ['foreign', 1.25, { spot: 100, rate: 0.09, dividendYield: 0.02, vol: 0.25 }],
    ['quanto', 1, { spot: 100, rate: 0.04, dividendYield: 0.04 - 0.09 + 0.02 - 0.5 * 0.25 * 0.12, vol: 0.25 }],
    ['composite', 1, { spot: 125, rate: 0.04, dividendYield: 0.02, vol: Math.sqrt(0.0625 + 0.0144 - 0.03) }],
  ])('a put with %s settlement', (settlement, scale, inputs) => {
    const market = foreignMarket(-0.5)
    market.currencies[0].curve = { rate: 0.09 }
    const strike = 1.05 * inputs.spot
    const exact = binomial({ right: 'put', strike, tenorSteps: 84, ...inputs })
    const result = price({ market, product: { ...americanPut(strike, 84), settlement }, settings })
    expectNear(result.averageHedgingCost, scale * exact.value, 0.003 * scale * exact.value)
    expectNear(result.exercise.exerciseValue, scale * 0.05 * inputs.spot, 1e-9)
    expectNear(result.exercise.boundary.find(({ step }) => step === 42).spot / exact.boundary[42], 1, 0.015)
  })
})

describe('exercise today', () => {
  const market = atRate(0.06, [constantVol(0.2)])
  const few = { paths: 4000 }

  it('floors a deep put at its intrinsic value, and leaves it tomorrow’s hedge and unhedged risk', () => {
    const result = price({ market, product: americanPut(140, 42), settings: few })
    const { averageHedgingCost, buyerHedgingCost, buyerBound, exercise, comparisons } = result
    expect([averageHedgingCost, buyerHedgingCost, buyerBound]).toEqual([40, 40, 40])
    expect(exercise).toMatchObject({ by: 'holder', today: true, nextStep: 0, exerciseValue: 40, probability: 1 })
    expectNear(exercise.continuationValue, 140 * Math.exp(-0.06 / 252) - 100, 1e-3)
    expectNear(result.earlyExercisePremium, 140 * (1 - Math.exp(-0.01)), 0.01)
    expectNear(result.hedgeRatios[0], -1, 0.005)
    expectNear(comparisons.noHedge.pnlStdDev, 20 / Math.sqrt(252), 0.05)
    expect(comparisons.deltaHedge).toBeNull()
    for (const { spot } of exercise.boundary) expect(spot).toBeGreaterThan(0.85 * 140)
    expect(codesOf(result)).toContain('exercise-today')
  })

  it('is not open to a Bermudan between its dates', () => {
    const result = price({ market, product: { ...americanPut(140, 42), exerciseEverySteps: 21 }, settings: few })
    expectNear(result.averageHedgingCost, 140 * Math.exp(-0.005) - 100, 0.005)
    expect(result.exercise).toMatchObject({ today: false, nextStep: 21 })
    expect(codesOf(result)).not.toContain('exercise-today')
  })

  it.each([
    [1, true, [0]],
    [2, false, [1]],
  ])('is due for a call only on the close before the ex-date, which is step %i', (exStep, today, steps) => {
    const paying = atRate(0.06, [constantVol(0.2)], { cashDividends: [[exStep, 3]] })
    const { exercise } = price({ market: paying, product: { ...americanPut(85, 21), right: 'call' }, settings: few })
    expect(exercise.today).toBe(today)
    expect(exercise.boundary.map(({ step }) => step)).toEqual(steps)
  })

  it('caps a note at its notional on a call date', () => {
    const product = { ...CALLABLE_NOTE, coupon: 0.03, tenorSteps: 48 }
    const result = price({ market, product, history: [Array(13).fill(100)], settings: few })
    expect(result.averageHedgingCost).toBe(100)
    expect(result.exercise).toMatchObject({ by: 'issuer', today: true })
    expect(result.earlyExercisePremium).toBeLessThan(-5)
  })
})

describe('exercise dates', () => {
  const market = marketOf([constantVol(0.2)])
  const after = (product, steps) => exerciseSteps(advance(parseJob({ market, product }), [Array(steps).fill(100)]))

  it('stay where they were as the contract ages', () => {
    const bermudan = { ...americanPut(100, 30), exerciseEverySteps: 10 }
    expect([0, 3, 10, 11, 25].map((steps) => after(bermudan, steps))).toEqual([[10, 20], [7, 17], [0, 10], [9], []])
    expect(after({ ...bermudan, firstExerciseStep: 15 }, 2)).toEqual([13, 23])
    expect(after(americanPut(100, 5), 2)).toEqual([0, 1, 2])
    expect(after({ ...CALLABLE_NOTE, callFromStep: 13 }, 5)).toEqual([19, 31, 43])
  })

  it('cannot have a first date alone on a European option', () => {
    const job = { market: marketOf([SPX, SPX]), product: { ...bestOfPut(100, 20), firstExerciseStep: 3 } }
    expect(() => parseJob(job)).toThrow(/firstExerciseStep.*needs exerciseEverySteps/)
  })
})

describe('for any option', () => {
  const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((x) => x / 1000)
  const options = fc.record({
    ...{ right: fc.constantFrom('call', 'put'), strike: between(60, 150), tenorSteps: fc.integer({ min: 1, max: 40 }) },
    ...{ rate: between(-0.02, 0.12), dividendYield: between(0, 0.12), hedgeEverySteps: fc.constantFrom(1, 1, 4) },
    model: fc.constantFrom(constantVol(0.1), constantVol(0.5), SPX),
  })
  const priced = (kind, { rate, dividendYield, model, hedgeEverySteps, ...terms }) =>
    price({
      market: atRate(rate, [model], { dividendYield }),
      product: { kind, ...terms },
      settings: { paths: 8000, hedgeEverySteps },
    })

  it('the American is worth at least its intrinsic value, and the European plus the premium', async () => {
    const property = fc.property(options, (option) => {
      const [american, european] = ['american', 'european'].map((kind) => priced(kind, option))
      const intrinsic = Math.max(0, (option.right === 'call' ? 1 : -1) * (100 - option.strike))
      const [gap, noise] = [
        american.averageHedgingCost - european.averageHedgingCost,
        0.002 + 0.08 * european.pnlStdDev,
      ]
      expect(american.averageHedgingCost).toBeGreaterThanOrEqual(intrinsic)
      expect(gap).toBeGreaterThan(-noise)
      expectNear(american.earlyExercisePremium, gap, noise)
    })
    await fc.assert(property, seeded(40))
  })

  it('a call with no dividends is never exercised, unless the rate is negative', async () => {
    const property = fc.property(options, (option) => {
      const call = { ...option, right: 'call', dividendYield: 0, rate: Math.max(0, option.rate) }
      const [american, european] = ['american', 'european'].map((kind) => priced(kind, call))
      expect(american.earlyExercisePremium).toBe(0)
      expect(american.exercise).toMatchObject({ today: false, probability: 0, boundary: [] })
      expect(american.pnlStdDev).toBe(european.pnlStdDev)
    })
    await fc.assert(property, seeded(20))
  })
})
