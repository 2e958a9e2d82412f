import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import headline from '../../../resources/jobs/best-of-put.json' with { type: 'json' }
import { parseJob } from '../../../src-engine/job/job.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { RandomStream } from '../../../src-engine/numerics/random-stream.ts'
import { moments } from '../../../src-engine/numerics/statistics.ts'
import { basketValue, basketVol, impliedCorrelation, sensitivities } from '../../../src-engine/overlay/basket.ts'
import { overlayChoicesSchema } from '../../../src-engine/overlay/choices.ts'
import { overlayOnJob } from '../../../src-engine/overlay/overlay.ts'
import { Selection } from '../../../src-engine/overlay/selection.ts'
import { singleNameHedge } from '../../../src-engine/overlay/single-name-hedge.ts'
import tables from '../../reference/static-hedges.json' with { type: 'json' }
import { expectNear, seeded } from '../../support/checks.ts'
import { marketOf, put, SPX } from '../../support/jobs.ts'

const overlayOn = (job, choices) => overlayOnJob(parseJob(job), overlayChoicesSchema.parse(choices))

describe('the selection', () => {
  const random = new RandomStream(1)
  const [a, b, c, noise] = range(4).map(() => Float32Array.from({ length: 4000 }, () => random.normal()))
  const mix = (of) => a.map((_, path) => of(a[path], b[path], c[path], noise[path]))
  const target = mix((a, b, _, noise) => 2 * a - 2 * b + 0.1 * noise)

  const selectionOf = (pnls, halfSpreads) =>
    new Selection(
      target,
      pnls,
      halfSpreads.map((cost) => ({ long: cost, short: cost })),
      1,
    )

  it('swaps out an early pick that later ones outdo', () => {
    const lookalike = mix((a, b, c) => a - 0.2 * b + 0.3 * c)
    const selection = selectionOf([lookalike, a, b, c], [0, 0, 0, 0])
    expect(selection.best(1).picks).toEqual([0])
    const { picks, units } = selection.best(2)
    expect([...picks].sort()).toEqual([1, 2])
    picks.forEach((pick, i) => expectNear(units[i], pick === 1 ? -2 : 2, 0.01))
  })

  it('takes the cheaper of two identical instruments, and nothing that costs more than it saves', () => {
    expect(selectionOf([a, a], [0.2, 0.1]).best(2).picks).toEqual([1])
    expect(selectionOf([a, b, a.map(() => 0)], [0.8, 0.8, 0]).best(3).picks).toEqual([])
  })

  it('pays the cost of the direction in which it trades', () => {
    const unitCosts = [0, 1].map(() => ({ long: 0, short: 5 }))
    expect(new Selection(target, [a, b], unitCosts, 1).best(2).picks).toEqual([1])
  })

  it('reaches units that no others improve on', async () => {
    const [spread, nudge] = [0.5, 0.2].map((max) => fc.double({ min: 0, max, noNaN: true }))
    await fc.assert(
      fc.property(spread, spread, nudge, nudge, (first, second, x, y) => {
        const objective = ([u, v]) =>
          moments(target.map((pnl, path) => pnl + u * a[path] + v * b[path])).stdDev +
          Math.abs(u) * first +
          Math.abs(v) * second
        const best = selectionOf([a, b], [first, second]).sized([0, 1])
        expectNear(best.objective, objective(best.units), 1e-4)
        expect(objective([best.units[0] + x - 0.1, best.units[1] + y - 0.1])).toBeGreaterThan(best.objective - 1e-4)
      }),
      seeded(30),
    )
  })
})

describe('an overlay', () => {
  // On a quarter of the job's paths, for speed; the job's own fit is then noisier, and no option hedges that.
  it('cuts the headline best-of put’s standard deviation by 70%, from three puts on each asset', () => {
    const job = { ...headline, settings: { ...headline.settings, paths: 50_000 } }
    const { before, after, legs } = overlayOn(job, { legs: 6, instruments: 'puts', strikes: [0.8, 0.9, 1], spread: 0 })
    expect(after.pnlStdDev).toBeLessThan(0.3 * before.pnlStdDev)
    expect(after.riskCapital).toBeLessThan(0.3 * before.riskCapital)
    expect(new Set(legs.map(({ asset }) => asset)).size).toBe(2)
    expect(after.cost).toBe(before.cost)
  })

  const vanilla = { market: marketOf([SPX]), product: put(97, 21), settings: { paths: 5000, hurdleRate: 0.1 } }

  it('buys back a vanilla, and moves each bound to the cost plus or minus the spread', () => {
    const { legs, before, after, spreadPaid, premiumPaid } = overlayOn(vanilla, { instruments: 'options' })
    expect(legs).toMatchObject([{ product: vanilla.product, units: 1 }])
    expectNear(after.pnlStdDev, 0, 1e-5)
    // Half a point of volatility, at a vega of about 8.
    expectNear(spreadPaid, 0.04, 0.005)
    expectNear(premiumPaid, 0, 1e-12)
    expectNear(after.sellerBound, before.cost + spreadPaid, 1e-5)
    expectNear(after.buyerBound, before.cost - spreadPaid, 1e-5)
    expectNear(before.sellerBound, before.cost + Math.expm1(0.1 / 12) * before.riskCapital, 1e-9)
  })

  it('is none where the hurdle on the capital would not repay the spreads', () => {
    const { legs, before, after } = overlayOn(vanilla, { goal: 'bound', spread: 0.05 })
    expect(legs).toEqual([])
    expect(after).toEqual(before)
  })
})

describe('a basket', () => {
  const basketAt = (rho, more = {}) => ({
    ...{ right: 'call', strike: 100, years: 1, discount: 1, forwards: [50, 50], vols: [0.2, 0.2], ...more },
    correlation: range(more.vols?.length ?? 2).map((m, _, all) => all.map((n) => (m === n ? 1 : rho))),
  })

  it('reproduces Table 12.13', () => {
    const { correlations, volShift, correlationShift } = tables.basket
    correlations.forEach((rho, i) => {
      const { vols, correlation } = sensitivities(basketAt(rho))
      expectNear(100 * vols.vol, volShift[i], 0.005)
      expectNear(100 * correlation.vol, correlationShift[i], 0.005)
    })
  })

  it('implies the correlation that gave it its volatility', async () => {
    const three = (min, max) => fc.array(fc.double({ min, max, noNaN: true }), { minLength: 3, maxLength: 3 })
    await fc.assert(
      fc.property(
        fc.double({ min: -0.4, max: 1, noNaN: true }),
        three(1, 100),
        three(0.05, 1),
        (rho, forwards, vols) => {
          const basket = basketAt(rho, { forwards, vols })
          expectNear(impliedCorrelation(basket, basketVol(basket)), rho, 1e-9)
        },
      ),
      seeded(100),
    )
  })

  it('has no volatility if it is a spread', () => {
    expect(() => sensitivities(basketAt(0, { forwards: [50, -50] }))).toThrow('weights and a strike above 0')
  })

  // The printed 28.7, 14 and 12.2 follow from no plain reading of the text; these are an independent simulation's.
  it('reproduces the ordering and the 70% ratio of Table 12.12', () => {
    const basket = basketAt(0)
    const hedge = singleNameHedge({
      basket,
      trial: { volDoubt: 0.33, correlationDoubt: 0.33, paths: 20_000, steps: 250, seed: 1 },
    })
    const premium = basketValue(basket, basketVol(basket))
    expectNear((100 * hedge.stocksOnly) / premium, 32.32, 2)
    expectNear((100 * hedge.withOptions) / premium, 20.71, 2)
    expectNear((100 * hedge.correlationKnown) / premium, 11.87, 2)
    expectNear(hedge.bestRatio, 0.7, 0.02)
  })
})
