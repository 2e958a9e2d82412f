import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { staticOptionOf } from '../../../src-engine/static-hedges/remaining-option.ts'
import { tradeSchema } from '../../../src-main/domain/trade.ts'
import { expectNear, scratchFolder } from '../../support/checks.ts'
import { hurdle, ROOT } from '../../support/cli.ts'
import { addTrade, dayAt, KNOCK_IN, listedChain, SURFACE, TODAY } from '../../support/lab-book.ts'
import { labOn, only } from '../../support/lab.ts'

describe('a trade’s static hedge', () => {
  it('is priced on the chain’s smile, and leaves less risk than the dynamic hedge', async () => {
    const lab = await labOn(only(KNOCK_IN))
    await expect(lab.hedge({ id: 3 })).rejects.toThrow('Run the book first')
    await lab.run()
    const { job, comparison, trades, cost, warnings } = await lab.hedge({ id: 3 })
    for (const [key, value] of Object.entries(SURFACE)) expectNear(job.market[key], value, 1e-3, key)
    expect(warnings).toEqual([])
    expect(comparison.static.pnlStdDev).toBeLessThan(comparison.dynamic.pnlStdDev)
    expect(trades.map(({ side, terms }) => [side, terms.kind, terms.strike])).toEqual([
      ['buyer', 'digital', 92],
      ['seller', 'european', 92],
      ['buyer', 'european', 84.64],
    ])
    const paid = trades.map(({ side, quantity, tradedPrice }) => (side === 'buyer' ? 1 : -1) * quantity * tradedPrice)
    expectNear(sum(paid), 1000 * cost, 0.01)
  })

  it.each([
    [{ ...KNOCK_IN, watchFromStep: 10, watchToStep: 30, rebate: 1 }, 'derman-ergener-kani'],
    [
      { kind: 'double-barrier', right: 'call', strike: 100, lowerBarrier: 90, upperBarrier: 110, effect: 'out' },
      'optimised',
    ],
    [{ kind: 'ladder', right: 'put', strike: 100, step: 4 }],
    [{ kind: 'lookback', right: 'call' }],
    [{ kind: 'variance-swap', strike: 0.01, notional: 100 }],
  ])('of a bought %o breaks even where the dynamic hedge does, at one volatility', async (terms, method) => {
    const lab = await labOn((book) => {
      book.assets.save({ ...book.assets.get(1), model: { kind: 'garch', mu: 0.02, vol: 0.2, alpha: 0, beta: 0 } }, 1)
      only(terms, { side: 'buyer' })(book)
    })
    await lab.run()
    const { comparison, trades, legs } = await lab.hedge({ id: 3, method, market: { atmVol: 0.2, skew: 0, smile: 0 } })
    const { static: held, dynamic } = comparison
    expectNear(
      held.cost,
      dynamic.cost,
      (4 * (held.pnlStdDev + dynamic.pnlStdDev)) / Math.sqrt(lab.book.settings.paths) + 0.01 * dynamic.cost,
    )
    expect(legs.every(({ order, units }) => order === -1000 * units)).toBe(true)
    for (const trade of trades) expect(tradeSchema.safeParse(trade).error).toBeUndefined()
  })
})

describe('what remains of a seasoned trade', () => {
  const market = { stepsPerYear: 252, assets: [{ spot: 98 }] }
  const left = (terms) =>
    staticOptionOf(7, { market, product: { ...terms, tenorSteps: 63 }, history: [[100, 104, 91, 98]] })

  it('is explained, if its barrier has been touched or is no longer monitored', () => {
    expect(() => left(KNOCK_IN)).toThrow('Trade 7’s barrier was touched by a close of 91: it is now a plain put')
    expect(() => left({ ...KNOCK_IN, watchToStep: 1 })).toThrow('no longer monitored')
  })

  it('measures its monitoring window from today, and keeps its record', () => {
    const watched = left({ ...KNOCK_IN, watchFromStep: 24, watchToStep: 45 })
    expect(watched).toMatchObject({ years: 0.25, watchFromYears: 1 / 12, watchToYears: 1 / 6 })
    expect(left({ ...KNOCK_IN, watchFromStep: 3 })).toMatchObject({ watchFromYears: 0, watchToYears: 0.25 })
    expect(left({ kind: 'ladder', right: 'call', strike: 100, step: 2 }).record).toBe(104)
    expect(left({ kind: 'lookback', right: 'call' }).record).toBe(91)
  })

  it('is not touched by a spot beyond a barrier that is first monitored tomorrow', () => {
    expect(left({ ...KNOCK_IN, barrier: 99, watchFromStep: 4 }).watchFromYears).toBe(1 / 252)
    expect(left({ ...KNOCK_IN, watchFromStep: 4 }).watchFromYears).toBe(0)
  })

  it('is hedged on a variance swap’s last day, however much has accrued', async () => {
    const lab = await labOn((book) => {
      const dates = range(21).map((step) => dayAt(book, step - 20))
      book.assets.addCloses(1, { dates, closes: dates.map((_, step) => (step % 2 ? 95 : 100)) })
      only(
        { kind: 'variance-swap', strike: 0.04, notional: 100 },
        { tradeDate: dates[0], expiry: dayAt(book, 1) },
      )(book)
    })
    await lab.run()
    const { cost } = await lab.hedge({ id: 3, market: { atmVol: 0.2, skew: 0, smile: 0 } })
    expectNear(cost, 100 * ((20 * 252 * Math.log(0.95) ** 2 + 0.2 ** 2) / 21 - 0.04), 0.01)
  })

  it('pays what the whole variance swap would', () => {
    const { notional, strike } = left({ kind: 'variance-swap', strike: 0.04, notional: 100 })
    const [soFar, toCome] = [sum([1.04, 91 / 104, 98 / 91].map((ratio) => Math.log(ratio) ** 2)), 0.02]
    expectNear(notional * (toCome / 0.25 - strike), 100 * (((soFar + toCome) * 252) / 66 - 0.04), 1e-10)
  })
})

describe('explanations', () => {
  it('of an expired option, and one with no static hedge', async () => {
    const lab = await labOn((book) => {
      book.assets.addCloses(1, { dates: ['2024-01-31', '2024-02-01'], closes: [100, 101] })
      addTrade(book, KNOCK_IN, { tradeDate: '2024-01-31', expiry: '2024-02-01' })
    })
    for (const ask of [lab.hedge, lab.overlay])
      await expect(ask({ id: 3 })).rejects.toThrow(/^Trade 3 has ended, so there is nothing to hedge\. .*2024-02-01/)
    await expect(lab.hedge({ id: 2 })).rejects.toThrow('Trade 2 (Basket) has no static hedge')
  })

  it.each([
    [(quote) => ({ ...quote, bid: null }), `No option in EURO’s chain of ${TODAY} has both a bid and an ask`],
    [(quote) => ({ ...quote, expiry: TODAY }), `Every option in EURO’s chain of ${TODAY} has expired`],
  ])('of a chain with no usable quotes', async (spoil, explanation) => {
    const lab = await labOn((book) => {
      only(KNOCK_IN, { underlyings: [{ assetId: 2 }], expiry: dayAt(book, 5) })(book)
      book.chains.add(2, { date: TODAY, spot: 100, quotes: listedChain(book).quotes.map(spoil) })
    })
    await lab.run()
    expect((await lab.overlay({ instruments: 'puts' })).warnings[0].message).toContain(
      `${explanation}, so its options are priced by the model`,
    )
    expect((await lab.hedge({ id: 3 })).warnings[0].message).toContain(`${explanation}, so its model’s volatility`)
  })
})

describe('the commands', () => {
  const examples = join(ROOT, 'resources/static-hedges')

  it.each(readdirSync(examples))('hedge the example %s', (name) => {
    const { cost, legs } = hurdle('static-hedge', join(examples, name)).json
    expectNear(sum(legs.map(({ units, price }) => units * price)), cost, 1e-9)
  })

  it('book and export a hedge, and refuse what they cannot hedge', async () => {
    const lab = await labOn(only(KNOCK_IN))
    await lab.run()
    const out = join(scratchFolder(), 'hedge.csv')
    const { json } = hurdle('hedge-trade', lab.book.path, '3', '--skew', '0', '--book', '--out', out)
    expect(json).toMatchObject({ booked: [4, 5, 6], job: { market: { skew: 0 } } })
    expect(lab.book.trades.get(6)).toMatchObject({ side: 'buyer', note: 'Static hedge of trade 3' })
    expect(readFileSync(out, 'utf8')).toContain('reflection,vanilla,put,84.64')
    expect(hurdle('overlay', lab.book.path, '--legs', '0')).toMatchObject({
      status: 2,
      stderr: 'error: --legs: must be at least 1\n',
    })
  })
})
