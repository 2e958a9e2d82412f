// The handlers of the market-data commands, with flags as the command line parses them.
import { describe, expect, it } from 'vitest'
import { commands } from '../../../src-main/hosts/cli/market/run.ts'
import { hurdle } from '../../support/cli.ts'
import { addAsset, marketBook, TODAY } from '../../support/market-book.ts'

async function desk() {
  const book = await marketBook()
  addAsset(book, 'XYZ', [204, 208, 200, 51, 52])
  const run = async (command, name, flags = {}) =>
    (
      await commands[command]({
        args: { name, code: name, asset: name, root: name },
        flags,
        openBook: async () => book,
      })
    ).printed
  return { book, run }
}

describe('asset', () => {
  it('sets only what is named, and clears it', async () => {
    const { run } = await desk()
    await run('asset', 'xyz', { currency: 'GBX', calendar: 'london', dividendYield: 0.03, vol: 0.2, spot: 431.5 })
    expect(await run('asset', 'XYZ', { tradingCost: 0.001, parameter: [['alpha', 0.05]] })).toMatchObject({
      ...{ currency: 'GBp', calendar: 'london', dividendYield: 0.03, spot: 431.5, tradingCost: 0.001 },
      model: { kind: 'garch', vol: 0.2, alpha: 0.05 },
      warnings: [{ code: 'no-exchange-rate' }, { code: 'no-currency-curve' }],
    })
    expect(await run('asset', 'XYZ', { clear: ['spot', 'currency', 'model'], dividendYield: 0 })).toMatchObject({
      ...{ currency: 'USD', spot: 52, model: null, warnings: [] },
      dividends: { source: 'none' },
    })
  })

  it('adds a future that takes its underlying’s model and correlations', async () => {
    const { run } = await desk()
    await run('asset', 'SPX', { spot: 6000, vol: 0.15, correlation: [['XYZ', 0.5]] })
    const future = await run('asset', 'ESH5', { spot: 6040, multiplier: 50, expiry: '2025-03-21', underlying: 'SPX' })
    expect(future).toMatchObject({ kind: 'future', model: { vol: 0.15 }, future: { borrowsModel: true } })
    expect(future.correlations.map(({ assets, noise }) => [assets[1], noise])).toEqual([
      ['XYZ', 0.5],
      ['SPX', 0.999],
    ])
    await run('asset', 'SPX', { vol: 0.3, hedgeWith: 'ESH5' })
    expect((await run('asset', 'ESH5', { tradingCost: 1e-4 })).model.vol).toBe(0.3)
    await expect(run('asset', 'ESH5', { delete: true })).rejects.toThrow('SPX is hedged with it')
  })

  it.each([
    [{ dividendYield: 3 }, '--dividend-yield'],
    [{ currency: 'euros' }, '--currency: must be a three-letter'],
    [{ multiplier: 50 }, '--expiry: is required'],
    [{ drift: 0.05 }, '--vol: is required'],
    [{ vol: 0.2, parameter: [['gama', 1]] }, 'gama'],
    [{ hedgeWith: 'XYZ' }, '--hedge-with: must be another asset'],
    [{ cashDividend: [['2025-02-30', 1]] }, '--cash-dividend'],
    [{ spot: 60, correlation: [['ABC', 0.5]] }, 'no asset ABC'],
  ])('refuses %j, and changes nothing', async (flags, message) => {
    const { book, run } = await desk()
    const before = book.assets.all()
    await expect(run('asset', 'XYZ', flags)).rejects.toThrow(message)
    expect(book.assets.all()).toEqual(before)
  })
})

it('gives a currency its curve before its history, and the book’s own currency too', async () => {
  const { book, run } = await desk()
  const { id } = await run('currency', 'eur', { rate: -0.002 })
  book.assets.addCloses(id, { dates: [TODAY], closes: [1.03] })
  expect(await run('currency', 'EUR')).toMatchObject({
    spot: 1.03,
    curve: { rate: -0.002 },
    warnings: [{ code: 'no-currency-model' }],
  })
  await run('currency', 'USD', {
    zeroRate: [
      ['1', 0.04],
      ['2', 0.05],
    ],
  })
  expect(book.settings.curve.discountFactors).toEqual([
    [1, Math.exp(-0.04)],
    [2, Math.exp(-0.1)],
  ])
  await expect(run('currency', 'USD', { spot: 2 })).rejects.toThrow('own currency')
  await expect(run('currency', 'EUR', { rate: 4.5 })).rejects.toThrow('--rate')
})

it('keeps dividends, settlement prices and deliverables', async () => {
  const { book, run } = await desk()
  await run('dividend', 'XYZ', { date: '2024-09-13', amount: 1 })
  expect((await run('dividend', 'XYZ', { date: '2024-12-13', amount: 1 })).inForce.cash).toHaveLength(4)
  await run('settlement', 'XYZ', { date: TODAY, on: 'open', price: 51.2 })
  expect([book.settlements.find(1, TODAY, 'open'), book.settlements.find(1, TODAY, 'close')]).toEqual([51.2, undefined])
  await run('deliverable', 'xyz1', { shares: 12 })
  expect((await run('deliverable', 'XYZ1', { cash: 4.5 })).deliverables).toEqual([
    { root: 'XYZ1', asset: 'XYZ', shares: 12, cash: 4.5, multiplier: 100 },
  ])
  await expect(run('deliverable', 'XYZ', { shares: 12 })).rejects.toThrow('standard root')
})

it('records and undoes a split from the command line', async () => {
  const { book } = await desk()
  expect(hurdle('split', book.path, 'XYZ', '--date', '2025-01-14', '--ratio', '4:1').status).toBe(0)
  expect(book.assets.history(1).closes[0]).toBe(51)
  expect(hurdle('split', book.path, 'XYZ', '--undo').status).toBe(0)
  expect(book.assets.history(1).closes[0]).toBe(204)
})
