// Listed options that are American, foreign, adjusted, split or settled on the opening.
import { describe, expect, it } from 'vitest'
import { evenlySpaced } from '../../../src-engine/numerics/arrays.ts'
import { ordersFor } from '../../../src-main/analyses/model-risk/definition.ts'
import { modelRiskInBook } from '../../../src-main/analyses/model-risk/from-book.ts'
import { bookOverlay } from '../../../src-main/analyses/overlay/book-overlay.ts'
import { overlayInput } from '../../../src-main/analyses/overlay/definition.ts'
import { expiriesInBook, screenInBook } from '../../../src-main/analyses/screen/from-book.ts'
import { tradeHedgeInput } from '../../../src-main/analyses/static-hedge/definition.ts'
import { tradeHedge } from '../../../src-main/analyses/static-hedge/trade-hedge.ts'
import { bookLegs, bookOrders } from '../../../src-main/book/listed-orders.ts'
import { recordSplit } from '../../../src-main/market-data/splits.ts'
import { binomial } from '../../support/binomial.ts'
import { calendar } from '../../support/chain-book.ts'
import { expectNear } from '../../support/checks.ts'
import { codesOf, desk, inProcess, put } from '../../support/desk.ts'

const [TODAY, EXPIRY, RATE] = ['2025-01-15', '2025-04-17', 0.06]
const DAYS = calendar.daysBetween(TODAY, EXPIRY)
const valueOf = (right, strike, vol = 0.2) => binomial({ right, strike, spot: 100, years: DAYS / 252, rate: RATE, vol })

const quotesOf = (root, vol) =>
  evenlySpaced(85, 115, 7).flatMap((strike) =>
    ['call', 'put'].map((right) => {
      const mid = valueOf(right, strike, vol)
      return { root, expiry: EXPIRY, right, strike, bid: mid - 0.005, ask: mid + 0.005 }
    }),
  )

async function listed(name, quotes, fields = {}, settings = { curve: { rate: RATE } }) {
  const own = await desk(TODAY, settings)
  const assetId = own.asset(name, { [TODAY]: 100 }, fields)
  own.book.chains.add(assetId, { date: TODAY, spot: 100, quotes })
  const screen = () => screenInBook(own.book, inProcess, { assetId, hedgeEverySteps: 1 })
  const hedge = (more = {}) =>
    modelRiskInBook(own.book, inProcess, {
      ...{ assetId, formula: 'black-scholes', periodDays: 1, claims: [], underlyingHeld: 0 },
      ...{ theta: [[0.001]], quoteError: 0.0001, ...more },
    })
  return { ...own, assetId, screen, hedge }
}

describe('a share’s options', () => {
  it('are screened as American: a chain at the model’s volatility has no premium on either side', async () => {
    const { screen } = await listed('XYZ', [...quotesOf('XYZ'), ...quotesOf('XYZ1', 0.6)])
    const result = await screen()
    expect(codesOf(result)).toEqual(expect.arrayContaining(['screened-as-american', 'adjusted-roots-left-out']))
    expect(result.rows).toHaveLength(14)
    expectNear(result.expiries[0].forward, 100 * Math.exp((RATE * DAYS) / 252), 0.01)
    for (const { right, strike, averageHedgingCost, costError } of result.rows)
      expectNear(averageHedgingCost, valueOf(right, strike), 0.01 + 3 * costError, `${strike} ${right}`)
    const rowAt = (strike) => result.rows.find((row) => row.right === 'put' && row.strike === strike)
    expect(rowAt(105).earlyExercisePremium).toBeGreaterThan(0.2)
    expectNear((rowAt(105).bidVol + rowAt(105).askVol) / 2, 0.2, 0.001)
    expect(rowAt(115)).toMatchObject({ exerciseToday: true, buyerArtemis: null, hedgeRatio: -1 })
  })

  it('are booked as American and delivered, and the run agrees with the screen', async () => {
    const { book, assetId, screen, run, row } = await listed('XYZ', quotesOf('XYZ'))
    const option = { root: 'XYZ', expiry: EXPIRY, type: 'put', strike: 105 }
    const order = (root) => ({ assetId, orders: [{ option: { ...option, root }, units: -100, price: 6 }], note: '' })
    expect(() => bookOrders(book, order('XYZ1'))).toThrow(/XYZ1 is an adjusted contract/)
    const [id] = bookOrders(book, order('XYZ')).tradeIds
    expect(book.trades.get(id)).toMatchObject({ terms: { kind: 'american' }, listing: { delivery: 'physical' } })
    await run()
    const screened = (await screen()).rows.find(({ right, strike }) => right === 'put' && strike === 105)
    expectNear(row(id).figures.averageHedgingCost, screened.averageHedgingCost, 0.03)
  })

  it('keep their early-exercise delta in model risk, before and after a proposal is booked', async () => {
    const { book, assetId, trade, hedge } = await listed('XYZ', quotesOf('XYZ'))
    trade(assetId, put(107, { kind: 'american' }), EXPIRY)
    const report = await hedge()
    const at = (spot) => binomial({ right: 'put', strike: 107, spot, years: DAYS / 252, rate: RATE, vol: 0.2 })
    expectNear(report.hedge.value, -1000 * at(100), 10)
    expectNear(report.hedge.current.delta, -500 * (at(101) - at(99)), 10)
    const best = report.hedge.proposals.at(-1)
    bookOrders(book, ordersFor(assetId, report, best.legs))
    expectNear((await hedge()).hedge.current.variance.total / best.variance.total, 1, 1e-4)
  })

  it('from before a split are restated for model risk, and cannot be booked or traded in an overlay', async () => {
    const { book, assetId, trade, hedge, moveTo, run } = await listed('XYZ', quotesOf('XYZ'))
    trade(assetId, put(100), EXPIRY)
    const before = await hedge()
    book.assets.addCloses(assetId, { dates: ['2025-01-16'], closes: [25] })
    recordSplit(book, assetId, { exDate: '2025-01-16', ratio: 4 }, { cause: 'Test', restated: false })
    moveTo('2025-01-16')
    const after = await hedge()
    expect(after.spot).toBe(25)
    expectNear(after.hedge.value / before.hedge.value, 1, 1e-4)
    expect(() => bookOrders(book, ordersFor(assetId, after, after.hedge.proposals[0].legs))).toThrow(/XYZ split/)
    await run()
    const overlay = await bookOverlay(book, inProcess, overlayInput.parse({ legs: 1 }), {})
    expect(overlay.warnings[0].message).toMatch(/is from before a split/)
  })
})

it('gives SPX a day less than SPXW, and keeps both European', async () => {
  const { book, assetId, screen } = await listed('SPX', [...quotesOf('SPX'), ...quotesOf('SPXW')])
  const { expiries, rows } = await screen()
  expect(expiries).toMatchObject([
    { settlesOn: 'open', tenorSteps: DAYS - 1 },
    { settlesOn: undefined, tenorSteps: DAYS },
  ])
  expect(rows.every(({ earlyExercisePremium }) => earlyExercisePremium === null)).toBe(true)
  expect(expiriesInBook(book, { assetId })).toEqual([{ expiry: EXPIRY, days: DAYS }])
})

describe('a foreign asset', () => {
  async function inYen(quotes = []) {
    const own = await listed('JAPAN', quotes, { currency: 'JPY' }, { curve: { rate: 0.01 }, confidence: 0.95 })
    own.correlate(own.assetId, own.currency('JPY', { [TODAY]: 0.01 }, RATE), -0.3)
    return own
  }

  it('is screened on its own curve, in its own currency', async () => {
    const { currency, expiries } = await (await inYen(quotesOf('JAPAN'))).screen()
    expect(currency).toBe('JPY')
    expectNear(expiries[0].rate, RATE, 1e-9)
  })

  it('has an overlay that buys back a sold put, unit for unit, and predicts the capital once booked', async () => {
    const { book, assetId, trade, run } = await inYen()
    trade(assetId, put(100), EXPIRY, { quantity: 100_000 })
    const { riskCapital } = await run()
    const overlay = await bookOverlay(book, inProcess, overlayInput.parse({ id: 1, legs: 1, spread: 0.001 }), {})
    expect(overlay).toMatchObject({ currency: 'USD', priceCurrency: 'JPY', legs: [{ currency: 'JPY' }] })
    expectNear(overlay.legs[0].units / 100_000, 1, 0.05)
    expectNear(overlay.before.riskCapital / riskCapital, 1, 0.01)
    bookLegs(book, overlay.trades)
    expectNear((await run()).riskCapital, overlay.after.riskCapital, 0.02 * riskCapital)
  })

  it('has a static hedge in its own currency, and none as a quanto', async () => {
    const { book, assetId, trade, run } = await inYen()
    const knockIn = { kind: 'barrier', right: 'put', strike: 100, barrier: 92, direction: 'down', effect: 'in' }
    trade(assetId, knockIn, EXPIRY)
    trade(assetId, { ...knockIn, settlement: 'quanto' }, EXPIRY)
    await run()
    const hedgeOf = (id) => tradeHedge(book, inProcess, tradeHedgeInput.parse({ id }), {})
    const { currency, job, comparison } = await hedgeOf(1)
    expect(currency).toBe('JPY')
    expectNear(job.market.rate, RATE, 1e-9)
    expectNear(comparison.static.cost, comparison.dynamic.cost, 0.06)
    await expect(hedgeOf(2)).rejects.toThrow(/Trade 2 is a quanto/)
  })
})
