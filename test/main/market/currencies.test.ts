import { describe, expect, it } from 'vitest'
import { leadLagStatistic, multiDayCorrelation } from '../../../src-engine/fitting/asynchronous-correlation.ts'
import { estimateModel } from '../../../src-engine/fitting/index.ts'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { correlation } from '../../../src-engine/numerics/statistics.ts'
import { curveOf, exchangeRate, modelledCurrency, normalCurrency } from '../../../src-main/domain/currency.ts'
import { configureBook } from '../../../src-main/market-data/book-currency.ts'
import { fitAsset } from '../../../src-main/market-data/fitting.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { refitAssets } from '../../../src-main/market-data/refit.ts'
import { addAsset, marketBook, TODAY } from '../../support/market-book.ts'

/** Standard normal draws, by Box-Muller on the Park-Miller generator. */
function normals(seed = 1) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
}

/**
 * Daily returns of two prices whose true correlation is 0.8. A day has four parts, and the second asset closes `early`
 * parts before the first. So the same-day correlation is 0.8 × (1 − early/4).
 */
function returnsOf(days, early) {
  const draw = normals()
  const parts = range(4 * days + 4)
    .map(() => [draw(), draw()])
    .map(([a, b]) => [a, 0.8 * a + 0.6 * b])
  const daily = (m, shift) =>
    range(days).map((day) => 0.005 * range(4).reduce((total, k) => total + parts[4 * day + 4 - shift + k][m], 0))
  return [daily(0, 0), daily(1, early)]
}
const closesOf = (returns, close = 100) => returns.map((one) => (close *= 1 + one))

/** Fits for real. The simulations behind a fit take seconds and are tested with the engine, so here they only echo their input. */
const runner = {
  run: async (task, input) =>
    task === 'estimateModel' ? estimateModel(input) : task === 'noiseCorrelation' ? input[1] : [],
}

describe('exchange rates', () => {
  it('allow for minor units', async () => {
    const book = await marketBook()
    addAsset(book, 'GBP', [1.25], { kind: 'currency' })
    expect(['gbp', 'GBp', 'GBX', 'gbx', 'ZAC'].map(normalCurrency)).toEqual(['GBP', 'GBp', 'GBp', 'GBp', 'ZAc'])
    expect(['GBP', 'GBp', 'USD', 'USX'].map((code) => exchangeRate(marketState(book), code).rate)).toEqual([
      1.25, 0.0125, 1, 0.01,
    ])
  })

  it('name everything that is missing', async () => {
    const book = await marketBook()
    const ask = () => modelledCurrency(marketState(book), 'JPY')
    expect(ask).toThrow(/no exchange rate for JPY in USD.*JPY has no discount curve/)
    addAsset(book, 'JPY', [0.0064], { kind: 'currency' })
    book.curves.add([{ date: TODAY, curve: { rate: 0.005 } }], 'JPY')
    expect(ask).toThrow(/^JPY's exchange rate has no model.*hurdle refit BOOK JPY/)
    expect(['JPY', 'USD'].map((code) => curveOf(marketState(book), code).rate)).toEqual([0.005, 0.045])
  })

  it('are quoted anew when the book’s currency changes, unless it has positions', async () => {
    const book = await marketBook()
    const assetId = addAsset(book, 'XYZ', [50])
    addAsset(book, 'EUR', [1.2, 1.25], { kind: 'currency', curve: { rate: 0.03 } })
    addAsset(book, 'GBP', [1.5, 1.5], { kind: 'currency' })
    expect(() => configureBook(book, { currency: 'CHF' })).toThrow('none for CHF')
    expect(configureBook(book, { currency: 'EUR' })[0].code).toBe('rates-requoted')
    const state = marketState(book)
    expect(['USD', 'GBP', 'EUR'].map((code) => exchangeRate(state, code).rate)).toEqual([0.8, 1.2, 1])
    expect(['USD', 'EUR'].map((code) => curveOf(state, code).rate)).toEqual([0.045, 0.03])
    expect(book.assets.get(assetId).currency).toBe('USD')
    book.hedges.save({ assetId, date: TODAY, quantity: 1, price: null, note: '' })
    expect(() => configureBook(book, { currency: 'USD' })).toThrow('cannot be changed from EUR')
  })
})

describe('correlation', () => {
  it('keeps only a tenth of the bias of closes at different hours', () => {
    // The standard errors are (1 − ρ²)/√n = 0.003 for the daily figure, and 2.6 × 0.39/√n = 0.005 for the other.
    const [x, y] = returnsOf(40_000, 1)
    expect(Math.abs(correlation(x, y) - 0.6)).toBeLessThan(0.01)
    expect(Math.abs(multiDayCorrelation(x, y) - 0.78)).toBeLessThan(0.015)
    expect(leadLagStatistic(x, y)).toBeLessThan(-10)
    expect(Math.abs(leadLagStatistic(...returnsOf(40_000, 0)))).toBeLessThan(3)
  })

  it('is measured over several days where one asset leads, and with the exchange rate that a refit fits too', async () => {
    const book = await marketBook()
    const [[us, late], [, together]] = [returnsOf(2500, 1), returnsOf(2500, 0)].map((pair) =>
      pair.map((one) => closesOf(one)),
    )
    const ids = [addAsset(book, 'US', us), addAsset(book, 'LEADS', late), addAsset(book, 'SAME', together)]
    const [euro, unused] = ['EUR', 'CHF'].map((code) =>
      addAsset(book, code, late, { kind: 'currency', curve: { rate: 0 } }),
    )
    const foreign = addAsset(book, 'EU', together.with(900, -1), { currency: 'EUR' })
    for (const id of ids) await fitAsset(book, runner, { id, model: 'filtered-historical' })
    const refit = (chosen, model) =>
      refitAssets(
        book,
        runner,
        chosen.map((id) => book.assets.get(id)),
        { model },
      )

    const { assets, correlations, warnings } = await refit([ids[0], foreign], 'filtered-historical')
    const pair = (...names) => correlations.find((one) => names.every((name) => one.assets.includes(name)))
    expect(assets.map(({ name }) => name)).toEqual(['US', 'EUR', 'EU'])
    expect(book.assets.get(unused).model).toBeNull()
    expect([pair('US', 'SAME'), pair('US', 'LEADS'), pair('EU', 'EUR')].map(({ source }) => source)).toEqual([
      'same-day',
      'multi-day',
      'multi-day',
    ])
    const subjects = (code) => warnings.filter((one) => one.code === code).map(({ message }) => message)
    expect(subjects('asynchronous-resampling')).toContainEqual(expect.stringMatching(/^US and LEADS/))
    expect(subjects('asynchronous-resampling')).not.toContainEqual(expect.stringMatching(/^US and SAME/))
    expect(subjects('closes-left-out')).toEqual([expect.stringMatching(/^EU: The fit leaves out 1 close/)])
    expect(modelledCurrency(marketState(book), 'EUR').id).toBe(euro)

    // Other models are matched to the multi-day figure, which is 0.78 ± 0.02, and not to the daily 0.6.
    const { noise } = (await refit([ids[0]], 'garch')).correlations.find((one) => one.assets.includes('EUR'))
    expect(Math.abs(noise - 0.78)).toBeLessThan(0.06)
  })
})
