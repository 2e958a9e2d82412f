import { describe, expect, it } from 'vitest'
import { blankAsset } from '../../../src-main/domain/asset.ts'
import { certainSeries, matchSeries } from '../../../src-main/domain/file-matching.ts'

const bookOf = (names, fields = {}) => ({
  settings: { currency: 'USD' },
  assets: names.map((name) => ({ ...blankAsset(name), simulated: false, ...fields[name] })),
})
const BOOK = bookOf(['SPY', 'SPX', 'QQQ', 'BRK.B', 'B', 'D', 'S', 'ALL', 'SX5E'], { SX5E: { currency: 'EUR' } })

/** A file with one series, which the readers name after the file unless it has a name of its own. */
const matchOf = (fileName, name = fileName.replace(/^.*\/|\.csv$/g, ''), book = BOOK) =>
  matchSeries(fileName, [{ name }], book)[0]

describe('a file of one series', () => {
  it.each([
    ['SPY.csv', 'SPY'],
    ['spy.csv', 'SPY'],
    ['downloads/SPY (2).csv', 'SPY'],
    ['HistoricalData_SPY.csv', 'SPY'],
    ['SPY ETF Stock Price History.csv', 'SPY'],
    ['SPY_2015-01-01_to_2025-01-15.csv', 'SPY'],
    ['spy_us_d.csv', 'SPY'],
    ['d_us_d.csv', 'D'],
    ['^GSPC.csv', 'SPX'],
    ['^spx_d.csv', 'SPX'],
    ['S&P 500 Historical Data.csv', 'SPX'],
    ['BRK-B.csv', 'BRK.B'],
    ['HistoricalData_BRK-B.csv', 'BRK.B'],
    ['ALL.csv', 'ALL'],
    ['all_QQQ_prices.csv', 'QQQ'],
  ])('%s goes to %s', (fileName, asset) => {
    expect(matchOf(fileName)).toMatchObject({ asset, doubt: null })
  })

  it.each(['SPYG.csv', 'HistoricalData_1736950000.csv', 'msft_us_d.csv', 'all prices.csv'])(
    '%s goes nowhere',
    (fileName) => {
      expect(matchOf(fileName).asset).toBeNull()
    },
  )

  it('goes by the name inside it', () => {
    expect(matchOf('download.csv', 'SPX Index')).toMatchObject({ asset: 'SPX', by: 'series name', doubt: null })
    expect(matchOf('download.csv', 'SPY US Equity').asset).toBe('SPY')
  })

  it.each([
    ['SPY.csv', 'QQQ', 'Its names fit QQQ and SPY.'],
    ['SPY.csv', 'IWM', 'The file is named after SPY, but its series is IWM.'],
    ['SPY_QQQ.csv', undefined, 'Its names fit SPY and QQQ.'],
    ['SPY implied vol.csv', undefined, 'The file’s name has SPY in it, but also IMPLIED VOL.'],
  ])('%s with the series %s is left to the user', (fileName, series, doubt) => {
    const match = matchOf(fileName, series)
    expect(match.doubt).toBe(doubt)
    expect(certainSeries([match])).toEqual([])
  })

  it('prefers the exact name where the book has two for one index, and never matches a simulated asset', () => {
    const book = bookOf(['SPX', '^GSPC', 'DEMO'], { DEMO: { simulated: true } })
    expect(matchOf('^GSPC.csv', undefined, book).asset).toBe('^GSPC')
    expect(matchOf('SP500.csv', undefined, book)).toMatchObject({ asset: null, doubt: 'Its names fit SPX and ^GSPC.' })
    expect(matchOf('DEMO.csv', undefined, book).asset).toBeNull()
  })

  it('proposes a plain symbol for a new asset', () => {
    const names = ['^GSPC.csv', 'msft_us_d.csv', 'HistoricalData_IWM.csv', 'my own basket.csv']
    expect(names.map((name) => matchOf(name, undefined, bookOf([])).newName)).toEqual([
      'SPX',
      'MSFT',
      'IWM',
      'my own basket',
    ])
  })
})

describe('a file of several series', () => {
  const chosen = (fileName, series) => certainSeries(matchSeries(fileName, series, BOOK))

  it('is matched by its series alone, and gives no asset two of them', () => {
    const series = ['IWM', 'QQQ', '^GSPC', 'SP500'].map((name) => ({ name }))
    expect(chosen('SPY.csv', series)).toEqual([{ index: 1, name: 'QQQ' }])
  })

  it('takes the rates of the currencies that the book uses', () => {
    const perEuro = ['JPY', 'USD', 'GBP'].map((name) => ({ name, pair: `EUR/${name}` }))
    expect(chosen('eurofxref-hist.csv', perEuro)).toEqual([{ index: 1, name: 'EUR' }])
    expect(chosen('rates.csv', [{ name: 'DEXUSEU', pair: 'EUR/USD' }])).toEqual([{ index: 0, name: 'EUR' }])
  })
})
