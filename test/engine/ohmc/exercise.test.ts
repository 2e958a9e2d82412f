// A policy's exercise rule, as the fit and the hedger apply it.
import { describe, expect, it } from 'vitest'
import { parseJob } from '../../../src-engine/job/job.ts'
import { discountAtStep, gainsOverStep } from '../../../src-engine/market/carry.ts'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { fitPolicy } from '../../../src-engine/ohmc/fit-policy.ts'
import { followPolicy } from '../../../src-engine/ohmc/hedger.ts'
import { applyFixings } from '../../../src-engine/products/lifecycle.ts'
import { rebuildPaths } from '../../../src-engine/simulation/rebuild.ts'
import { tracePath } from '../../../src-engine/valuation/path-trace.ts'
import { price } from '../../../src-engine/valuation/price.ts'
import { foreignMarket } from '../../reference/currency-cases.ts'
import { expectNear } from '../../support/checks.ts'
import { americanPut, CALLABLE_NOTE, constantVol, HESTON, marketOf, SPX } from '../../support/jobs.ts'

const PUT = americanPut(104, 40)
const costly = marketOf([SPX], 0, { tradingCost: 0.002, cashDividends: [[9, 1]] })
const THREE = marketOf([SPX, SPX, constantVol(0.3)], 0.5)

const JOBS = [
  ['a put under GARCH', marketOf([SPX]), PUT, {}],
  ['a put under Heston', marketOf([HESTON]), PUT, {}],
  ['a put with costs and a dividend', costly, PUT, { fixedCost: 0.001 }],
  ['a put with costs, hedged weekly', costly, PUT, { hedgeEverySteps: 5 }],
  ['a put hedged for shortfall', marketOf([SPX]), PUT, { objective: 'expected-shortfall', hedgeEverySteps: 8 }],
  ['a put with a local premium', marketOf([SPX]), PUT, { localSortino: 1 }],
  [
    'a foreign call',
    foreignMarket(0.4),
    { ...americanPut(85, 40), right: 'call', settlement: 'foreign' },
    { hedgeEverySteps: 3 },
  ],
  [
    'a Bermudan on three assets',
    THREE,
    { kind: 'worst-of', right: 'put', strikes: [110, 110, 110], tenorSteps: 40, exerciseEverySteps: 6 },
    { hedgeEverySteps: 4 },
  ],
  ['a note', marketOf([SPX]), CALLABLE_NOTE, {}],
  [
    'a note on three assets, called between hedges',
    THREE,
    { ...CALLABLE_NOTE, strikes: [100, 100, 100], coupon: 0.015 },
    { hedgeEverySteps: 25 },
  ],
]

describe.each(JOBS)('%s', (_, market, product, settings) => {
  const job = parseJob({ market, product, settings: { paths: 5000, ...settings } })

  it('has the same P&L on each path whether it is fitted backward or followed forward', () => {
    const fitted = fitPolicy(job)
    expect(new Set(fitted.endsAt).size).toBeGreaterThan(2)
    expect(fitted.buyer.policy.exercise).toBe(fitted.seller.policy.exercise)
    for (const { policy, charge, pnl } of [fitted.seller, fitted.buyer]) {
      const followed = followPolicy(job, policy, { paths: 1000, stream: 'fitting' }, (one) => one.residualPnl(charge))
      expectNear(Math.max(...followed.map((x, path) => Math.abs(x - pnl[path]))), 0, 1e-3)
    }
  })

  it('is identical for any thread count and checkpoint budget', () => {
    const onThreads = (threads) => ({ ...job, settings: { ...job.settings, threads } })
    const { hedgeRatioErrors: errors, ...whole } = fitPolicy(onThreads(1))
    expect(fitPolicy(onThreads(3), { tapeBudgetBytes: 1 })).toEqual({ ...whole, hedgeRatioErrors: errors })
  })

  it('breaks even out of sample', () => {
    const { outOfSample, pnlStdDev } = price({
      ...job,
      settings: { ...settings, paths: 30_000, validationPaths: 30_000 },
    })
    expectNear(outOfSample.pnlMean, 0, 4 * outOfSample.standardErrors.pnlMean + 0.01 * pnlStdDev)
    expectNear(outOfSample.pnlStdDev / pnlStdDev, 1, 0.2)
  })
})

it('a note pays what its fixings give until it is called, and then its notional', () => {
  const product = { ...CALLABLE_NOTE, strikes: [100, 100], coupon: 0.03, couponLevel: 0.95 }
  const job = parseJob({ market: marketOf([SPX, constantVol(0.4)], 0.5), product, settings: { paths: 1000 } })
  const { paid, endsAt } = fitPolicy(job)
  rebuildPaths(job.market, { seed: 1, stream: 'fitting', pathIds: range(200) }, 60).forEach((fixings, path) => {
    const end = endsAt[path]
    const due = applyFixings(job.product, fixings, 252).payments.filter(({ step }) => step <= end)
    const payments = end < 60 ? [...due, { step: end, amount: 100 }] : due
    expectNear(paid[path], sum(payments.map(({ step, amount }) => amount * discountAtStep(job.market, step))), 1e-3)
  })
  expect([...new Set(endsAt)].sort()).toEqual([12, 24, 36, 48, 60])
})

it('the hedge is closed on the day of an exercise between hedge dates', () => {
  const job = parseJob({ market: marketOf([SPX]), product: PUT, settings: { paths: 5000, hedgeEverySteps: 10 } })
  const { seller, endsAt } = fitPolicy(job)
  const path = endsAt.findIndex((step) => step > 11 && step < 18)
  const {
    spots: [closes],
    marks,
  } = tracePath(job, seller, path)
  const gains = range(endsAt[path]).map(
    (k) => marks[Math.floor(k / 10)].hedgeRatios[0] * gainsOverStep(job.market, k + 1, [closes[k]], [closes[k + 1]])[0],
  )
  const payment = discountAtStep(job.market, endsAt[path]) * (104 - closes[endsAt[path]])
  expectNear(marks.at(-1).hedgePnl, sum(gains), 1e-3)
  expectNear(marks.at(-1).optionPnl, seller.charge - payment, 1e-3)
})

it('the rule does not depend on the hedge settings, and costs set the two sides apart', () => {
  const fit = (settings) =>
    fitPolicy(parseJob({ market: costly, product: PUT, settings: { paths: 5000, ...settings } }))
  const [free, paying] = [fit({ transactionCosts: false }), fit({ hedgeEverySteps: 2, state: 'spot', nodes: 9 })]
  expect(paying.exercise).toEqual(free.exercise)
  expect(paying.seller.charge).toBeGreaterThan(free.seller.charge + 0.2)
  expect(-paying.buyer.charge).toBeLessThan(free.seller.charge - 0.2)
})
