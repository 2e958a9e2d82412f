import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { normalCdf, normalQuantile } from '../../../src-engine/numerics/normal.ts'
import { Sample, semiDeviation } from '../../../src-engine/numerics/statistics.ts'
import { expectedShortfall } from '../../../src-engine/numerics/tail-measures.ts'
import { followPolicy } from '../../../src-engine/ohmc/hedger.ts'
import { price, value } from '../../../src-engine/valuation/price.ts'
import { withOutOfSampleRisk } from '../../../src-engine/valuation/result.ts'
import { simplerHedges } from '../../../src-engine/valuation/simpler-hedge.ts'
import { sweep } from '../../../src-engine/valuation/sweep.ts'
import { expectNear } from '../../support/checks.ts'
import { blackScholes } from '../../support/closed-forms.ts'
import { constantVol, marketOf, put, SPX } from '../../support/jobs.ts'

describe('out of sample', () => {
  // With so few fitting paths the hedge overfits, and in-sample and out-of-sample risk are far apart.
  const job = parseJob({
    market: marketOf([SPX]),
    product: put(97, 10),
    settings: { paths: 1000, nodes: 12, validationPaths: 100_000, confidence: 0.9 },
    quote: { bid: 1 },
  })
  const { result, fitted } = value(job)
  const shown = withOutOfSampleRisk(result)
  const years = 10 / 252

  it('the risk matches that on unweighted paths of another random stream', () => {
    const { policy, charge } = fitted.seller
    const pnl = followPolicy(job, policy, { stream: 'book', paths: 300_000 }, (hedger) => hedger.residualPnl(charge))
    const plain = new Sample(pnl)
    const loss = plain.quantile(1 - 0.9 ** years)
    const error = Math.hypot(loss.error, shown.standardErrors.sellerRiskCapital)
    expectNear(shown.sellerRiskCapital, -loss.value, 3 * error)
    expectNear(shown.deviations.seller.downside / semiDeviation(pnl, -1), 1, 0.03)
    expectNear(shown.deviations.buyer.downside / semiDeviation(pnl, 1), 1, 0.03)
    expectNear(shown.expectedShortfall.seller / expectedShortfall(plain, 0.95), 1, 0.03)
    expect(result.pnlStdDev).toBeLessThan(0.9 * plain.stdDev.value)
  })

  it('the bound, its implied volatility and a quote’s return follow from that capital', () => {
    const { averageHedgingCost: cost, sellerRiskCapital: capital, hurdleRate, sellerBound } = shown
    expectNear(sellerBound, cost + Math.expm1(hurdleRate * years) * capital, 1e-9)
    const vol = shown.impliedVolatility.sellerBound
    expectNear(blackScholes({ right: 'put', strike: 97, vol, years }).value, sellerBound, 1e-5)
    expectNear(shown.impliedPremium.seller.returnOnCapital, Math.log1p((1 - cost) / capital) / years, 1e-9)
  })

  it('a result keeps its in-sample values under the top-level keys', () => {
    const alone = price({ ...job, settings: { ...job.settings, validationPaths: undefined } })
    expect({ ...result, outOfSample: undefined, warnings: [] }).toEqual({ ...alone, warnings: [] })
    expect(withOutOfSampleRisk(shown).fitted.sellerRiskCapital).toBe(alone.sellerRiskCapital)
    expect(result.warnings.map(({ code }) => code)).toContain('overfit')
    expect(shown.warnings.map(({ code }) => code)).not.toContain('overfit')
  })

  it('a sweep measures risk only if it is asked to', () => {
    const at = (fresh) => sweep({ job, input: 'strike', values: [97], fresh }).points[0].result.sellerBound
    expect([at(undefined), at(true)]).toEqual([result.sellerBound, shown.sellerBound])
  })

  it('a running spread is that of the out-of-sample bound', () => {
    const product = { kind: 'cliquet', tenorSteps: 10, lookbackSteps: 2, rollSteps: 2, strike: 0.98, notional: 100 }
    const cliquet = withOutOfSampleRisk(
      price({ ...job, product: { ...product, knockOut: true }, settings: { paths: 1000, validationPaths: 5000 } }),
    )
    const inBps = (amount) => (1e4 * amount) / (100 * cliquet.premiumDuration)
    expectNear(cliquet.runningBps.sellerBound, inBps(cliquet.sellerBound), 1e-6)
    expectNear(cliquet.standardErrors.runningBps.sellerBound, inBps(cliquet.standardErrors.sellerBound), 1e-6)
  })

  it('no hedge and the delta hedge need the capital that the lognormal distribution implies', () => {
    // Hedged once, a put's seller loses most where the asset falls furthest; this drift is the rate's.
    const [vol, chance] = [0.3, 1 - 0.9 ** years]
    const { comparisons } = price({
      market: marketOf([constantVol(vol, 0.04)]),
      product: put(108, 10),
      settings: { paths: 1000, validationPaths: 100_000, hedgeEverySteps: 10, confidence: 0.9 },
    }).outOfSample
    const stdDev = vol * Math.sqrt(years)
    const discounted = (score) => 100 * Math.exp(stdDev * score - stdDev ** 2 / 2)
    const strike = 108 * Math.exp(-0.04 * years)
    const cost = blackScholes({ right: 'put', strike: 108, vol, years }).value
    const { noHedge, deltaHedge } = comparisons
    const worst = strike - discounted(normalQuantile(chance)) - cost
    expectNear(noHedge.sellerRiskCapital, worst, 3 * noHedge.standardErrors.sellerRiskCapital)
    expectNear(noHedge.buyerRiskCapital, cost, 3 * noHedge.standardErrors.buyerRiskCapital)
    // Deep in the money the hedge is short nearly one unit, so its seller loses most where the asset rises furthest.
    const delta = normalCdf(Math.log(100 / strike) / stdDev + stdDev / 2) - 1
    const risen = -delta * (discounted(normalQuantile(1 - chance)) - 100) - cost
    expectNear(deltaHedge.sellerRiskCapital, risen, 3 * deltaHedge.standardErrors.sellerRiskCapital)
  })
})

describe('a simpler hedge', () => {
  const autocallable = {
    ...{ kind: 'autocallable', tenorSteps: 52, strikes: [100], notional: 100, observeEverySteps: 13 },
    ...{ autocallLevel: 1, coupon: 0.02, couponLevel: 0.8, knockInLevel: 0.7 },
  }
  const priced = (settings) =>
    price({
      market: { ...marketOf([SPX]), stepsPerYear: 52 },
      product: autocallable,
      settings: { paths: 20_000, validationPaths: 20_000, ...settings },
    })

  it('is reported for a sold autocallable, and the tail objective that is offered lowers its capital', () => {
    const { outOfSample: fresh, warnings } = priced()
    const { hedge, riskCapital, tailHedge } = fresh.simplerHedges.seller
    expect([hedge, fresh.simplerHedges.buyer]).toEqual(['noHedge', undefined])
    // Unhedged, the seller pays at most the notional and all four coupons.
    const most = [1, 2, 3, 4].reduce((paid, k) => paid + 2 * Math.exp(-0.01 * k), 100 * Math.exp(-0.04))
    expectNear(riskCapital + fresh.comparisons.noHedge.averageHedgingCost, most, 1e-3)
    expect(warnings.find(({ code }) => code === 'simpler-hedge').message).toMatch(
      /With no hedge the seller needs less capital.*settings.objective "expected-shortfall"/,
    )

    const tail = priced(tailHedge).outOfSample
    expect(tail.sellerRiskCapital).toBeLessThan(0.7 * fresh.sellerRiskCapital)
    expect(tail.simplerHedges.seller?.tailHedge).toBeUndefined()
  })

  it.each([
    ['neither, within two errors', [9, 0.5], [20, 0], undefined],
    ['neither, for a trifle', [9.7, 0], [20, 0], undefined],
    ['the delta hedge', [9, 0.1], [20, 0], 'deltaHedge'],
    ['the better of two', [9, 0.1], [5, 0.1], 'noHedge'],
  ])('against a capital of 10 ± 0.1 is %s', (_, delta, none, named) => {
    const residual = (capital) => ({ pnlStdDev: 1, sellerRiskCapital: capital, buyerRiskCapital: 0 })
    const comparison = ([capital, error]) => ({ ...residual(capital), standardErrors: residual(error) })
    const job = parseJob({ market: marketOf([SPX]), product: put(100, 20) })
    const found = simplerHedges(job, residual(10), residual(0.1), {
      deltaHedge: comparison(delta),
      noHedge: comparison(none),
    })
    expect(found.seller?.hedge).toBe(named)
  })
})
