import { expect, it } from 'vitest'
import { bookView } from '../../../src-main/book/blotter.ts'
import { runSummary } from '../../../src-main/book/run-summary.ts'
import { expectNear } from '../../support/checks.ts'
import { call, codesOf, desk, put } from '../../support/desk.ts'

const [TODAY, EXPIRY] = ['2025-01-15', '2025-02-14']
/** An at-the-money option of 21 days at 20% and no interest costs 2·N(σ√T/2) − 1 of the spot. Its call delta is N(σ√T/2). */
const [COST, DELTA] = [0.02303, 0.5115]

it('counts a yen trade’s capital in dollars, and hedges the yen', async () => {
  const { book, asset, currency, correlate, trade, run, row, line } = await desk(TODAY, {
    limits: { capital: null, shortfall: null, hedge: 1e5 },
  })
  const nikkei = asset('NKY', { [TODAY]: 40000 }, { currency: 'JPY' })
  correlate(nikkei, currency('JPY', { [TODAY]: 1 / 160 }), 0)
  const id = trade(nikkei, put(40000), EXPIRY, { tradedPrice: 1000 })
  const { trades, riskCapital } = await run()

  const { figures, metrics } = row(id)
  expect(row(id)).toMatchObject({ currency: 'JPY', exchangeRate: 1 / 160 })
  expectNear(figures.averageHedgingCost, COST * 40000, 10)
  expect(metrics.riskCapital.currency).toBe('USD')
  expect(trades[0].riskCapital).toBeCloseTo((1000 * figures.sellerRiskCapital) / 160, 6)
  expectNear(riskCapital / trades[0].riskCapital, 1, 0.15)
  // We owe the option's value in yen, so we hold as many.
  expectNear(line('JPY').optimal / (1000 * COST * 40000), 1, 0.15)
  expectNear(line('NKY').optimal, 1000 * (DELTA - 1), 15)
  expect(bookView(book).limits).toMatchObject([{ label: 'Hedge in NKY', breached: true }])
  expect(bookView(book).limits[0].used.amount).toBeCloseTo((-line('NKY').optimal * 40000) / 160, 6)
})

it('fails a trade whose currency has no rate or no curve, and runs the rest', async () => {
  const { asset, trade, run } = await desk(TODAY, { paths: 1000 })
  asset('EUR', { [TODAY]: 1.1 }, { kind: 'currency' })
  for (const currency of [null, 'JPY', 'EUR'])
    trade(asset(`In ${currency}`, { [TODAY]: 100 }, { currency }), put(100), EXPIRY)
  const { trades, riskCapital } = await run()
  expect(trades.map(({ status }) => status)).toEqual(['ok', 'failed', 'failed'])
  expect(trades[1].reason).toMatch(/no exchange rate for JPY/)
  expect(trades[2].reason).toMatch(/EUR has no discount curve/)
  expect(riskCapital).toBeGreaterThan(0)
})

it('holds the shares that each kind of settlement needs', async () => {
  const { asset, currency, correlate, trade, run, book } = await desk(TODAY)
  const [euro, pound] = [currency('EUR', { [TODAY]: 1.25 }), currency('GBP', { [TODAY]: 2 })]
  correlate(euro, pound, 0)
  // [the asset's currency, the trade's, its terms, its cost, the shares for one unit]
  const cases = [
    ['EUR', undefined, call(100, { settlement: 'quanto' }), 100 * COST, DELTA / 1.25],
    ['EUR', 'GBP', call(100, { settlement: 'quanto' }), 100 * COST, (DELTA * 2) / 1.25],
    [null, 'GBP', call(100, { settlement: 'quanto' }), 100 * COST, DELTA * 2],
    // The volatility in dollars is √(20%² + 10%²).
    ['EUR', undefined, call(125, { settlement: 'composite' }), 125 * COST * Math.hypot(1, 0.5), 0.5129],
    ['GBp', undefined, call(2, { settlement: 'composite' }), 2 * COST * Math.hypot(1, 0.5), 0.5129],
    ['GBp', undefined, call(100), 100 * COST, DELTA],
    ['GBp', 'GBP', call(1), COST, DELTA],
  ]
  for (const [i, [priced, paid, terms]] of cases.entries()) {
    const id = asset(`A${i}`, { [TODAY]: 100 }, { currency: priced })
    for (const rate of [euro, pound]) correlate(id, rate, 0)
    trade(id, terms, EXPIRY, { currency: paid })
  }
  await run()
  const { trades, hedges } = bookView(book)
  expect(trades.map(({ exchangeRate }) => exchangeRate)).toEqual([1, 2, 2, 1, 1, 0.02, 2])
  cases.forEach(([, , , cost, shares], i) => {
    expectNear(trades[i].figures.averageHedgingCost / cost, 1, 0.015, `the cost of case ${i}`)
    expectNear(hedges.find(({ name }) => name === `A${i}`).optimal / (1000 * shares), 1, 0.03, `the hedge of case ${i}`)
  })
  const printed = runSummary(book, book.runs.get()).trades
  cases.forEach(([, , , , shares], i) => expectNear(printed[i].perUnit.hedgeRatios[0] / shares, 1, 0.03, `case ${i}`))
})

it('values an option on a currency on that currency’s curve', async () => {
  const { currency, trade, run, row, line } = await desk(TODAY)
  // With the euro at 12%, the forward of 21 days is 1.25·e^(−0.01), and the put is all but certain to pay.
  const id = trade(currency('EUR', { [TODAY]: 1.25 }, 0.12), put(1.5), EXPIRY)
  await run()
  expectNear(row(id).figures.averageHedgingCost, 1.5 - 1.25 * Math.exp(-0.01), 1e-4)
  expectNear(line('EUR').optimal, -1000 * Math.exp(-0.01), 2)
})

it('converts the premium and each payment at its own date’s rate', async () => {
  const { asset, currency, trade, planned, row } = await desk(TODAY)
  currency('EUR', { '2025-01-06': 1.1, '2025-01-10': 1.2, [TODAY]: 1.5 })
  const stock = asset('SAP', { '2025-01-10': 90, [TODAY]: 100 }, { currency: 'EUR' })
  const id = trade(stock, put(100), '2025-01-10', { tradeDate: '2025-01-06', tradedPrice: 3 })
  expect(planned(id).standing).toMatchObject({ premiumInBook: 3 * 1.1, paidInBook: 12, warnings: [] })
  expect(row(id)).toMatchObject({ paid: 10, cashFlow: { amount: -12000, currency: 'USD' } })
  expect(row(id).reason).toBe('It expired on 2025-01-10. We paid 10,000 EUR (12,000 USD) in all.')

  const composite = trade(stock, put(110, { settlement: 'composite' }), '2025-01-10', { tradeDate: '2025-01-06' })
  expect(row(composite).paid).toBeCloseTo(110 - 90 * 1.2, 12)
  expect(codesOf(row(trade(stock, put(100), '2025-01-10', { tradeDate: '2024-12-02' })))).toEqual([
    'payment-rate-missing',
  ])
})

it('never guesses how one asset’s price becomes another currency, and questions a strike in the wrong unit', async () => {
  const { asset, currency, trade, row } = await desk(TODAY)
  currency('GBP', { [TODAY]: 1.25 })
  const share = asset('BP', { [TODAY]: 431.5 }, { currency: 'GBp' })
  expect(row(trade(share, put(430), EXPIRY, { currency: 'USD' })).reason).toMatch(
    /pays in USD, and BP is priced in GBp/,
  )
  const codes = (strike, currency) => codesOf(row(trade(share, put(strike), EXPIRY, { currency })))
  expect([codes(4.3), codes(430, 'GBP')]).toEqual([['strike-scale'], ['strike-scale']])
  expect([codes(430), codes(4.3, 'GBP'), codes(100)]).toEqual([[], [], []])
})

it('carries a shut market’s close over Easter, and still asks for one that is missing', async () => {
  const { book, asset, correlate, trade, planned } = await desk('2016-03-29')
  const spx = asset('SPX', { '2016-03-23': 100, '2016-03-24': 101, '2016-03-28': 102, '2016-03-29': 103 })
  const stoxx = asset('SX5E', { '2016-03-23': 50, '2016-03-29': 48 }, { calendar: 'eurex' })
  correlate(spx, stoxx, 0.8)
  const levels = { strikes: [100, 100], autocallLevel: 1, couponLevel: 0.8, knockInLevel: 0.6 }
  const note = { kind: 'autocallable', notional: 100, observeEverySteps: 63, coupon: 0.02, ...levels }
  const id = trade(
    [
      [spx, 100],
      [stoxx, 50],
    ],
    note,
    '2016-04-29',
    { tradeDate: '2016-03-23' },
  )
  expect(planned(id).reason).toMatch(/^SX5E has no close for 2016-03-24, which is a fixing/)

  book.assets.addCloses(stoxx, { dates: ['2016-03-24'], closes: [49] })
  expect(planned(id).inputs.job.history).toEqual([
    [100, 101, 102, 103],
    [100, 98, 98, 96],
  ])
  // Eurex is open on Memorial Day, 30 May, and the NYSE is not.
  const steps = (on) => planned(trade(on, put(50), '2016-05-31')).inputs.job.product.tenorSteps
  expect([steps(spx), steps(stoxx)]).toEqual([44, 45])
})
