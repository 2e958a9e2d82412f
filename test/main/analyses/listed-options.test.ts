import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { reportModelRisk } from '../../../src-engine/model-risk/report.ts'
import { evenlySpaced } from '../../../src-engine/numerics/arrays.ts'
import { blackScholes } from '../../../src-engine/numerics/black-scholes.ts'
import { countedChains } from '../../../src-main/analyses/model-risk/chain-history.ts'
import { BookFile } from '../../../src-main/store/book-file.ts'
import { addAssetWithChains, calendar, historyTo } from '../../support/chain-book.ts'
import { expectNear, scratchFolder } from '../../support/checks.ts'
import { hurdle, ROOT } from '../../support/cli.ts'
import { emptyDesk } from '../../support/workstation.ts'

describe('on files', () => {
  const TODAY = '2024-03-15'
  const [RATE, YIELD] = [0.05, 0.02]

  /** Black-Scholes quotes on a spot of 100. Each day back, the volatility is 1% lower. */
  function files({
    days = 1,
    expiries = [TODAY, '2024-04-12', '2024-09-20'],
    quote = (mid) => [mid - 0.01, mid + 0.01],
    lastClose = TODAY,
  } = {}) {
    const folder = scratchFolder()
    const lines = evenlySpaced(0, days - 1, days).flatMap((ago) => {
      const date = calendar.addDays(TODAY, -ago)
      return expiries.flatMap((expiry) => {
        const years = Math.max(1e-9, calendar.daysBetween(date, expiry) / 252)
        const stdDev = 0.25 * Math.exp(-0.01 * ago) * Math.sqrt(years)
        const law = { growth: Math.exp((RATE - YIELD) * years), discount: Math.exp(-RATE * years), stdDev }
        return evenlySpaced(90, 110, 9).flatMap((strike) =>
          ['call', 'put'].map((right) => {
            const prices = quote(blackScholes(right, 100, strike, law)).map((x) => Math.max(0, x).toFixed(6))
            return ['XYZ', 100, right, expiry, date, strike, ...prices].join()
          }),
        )
      })
    })
    const { dates, closes } = historyTo(lastClose)
    const [chain, history] = ['chain.csv', 'history.csv'].map((name) => join(folder, name))
    writeFileSync(chain, ['underlying,underlying_last,type,expiration,quotedate,strike,bid,ask', ...lines].join('\n'))
    writeFileSync(
      history,
      ['Date,Close', ...dates.map((date, i) => `${date},${closes[i]}`), '2024-03-18,80'].join('\n'),
    )
    return {
      folder,
      chain,
      screen: (...flags) =>
        hurdle('screen', chain, '--history', history, '--paths', '4000', '--style', 'european', ...flags),
    }
  }

  it('screens a chain on the history up to its date, at the rate and the forward that it implies', () => {
    const { folder, screen } = files()
    const out = join(folder, 'screen.csv')
    const { rows, expiries, fitted, dividendYield } = screen('--expiry', '2024-04-12', '--out', out).json
    expect(fitted.to).toBe(TODAY)
    expect(expiries).toMatchObject([
      { tenorSteps: 19, rate: expect.closeTo(RATE, 4), forward: expect.closeTo(100 * Math.exp((0.03 * 19) / 252), 4) },
    ])
    expectNear(dividendYield, YIELD, 1e-4)
    expect(rows).toHaveLength(18)
    expect(Object.keys(rows[0])).toEqual(
      expect.arrayContaining([
        'expiry',
        'right',
        'strike',
        'bid',
        'ask',
        'averageHedgingCost',
        'sellerSortino',
        'buyerArtemis',
      ]),
    )
    const ratios = rows.map(({ sellerSortino }) => sellerSortino).filter((x) => x !== null)
    expect(ratios).toEqual([...ratios].sort((a, b) => b - a))
    const [call, put] = ['call', 'put'].map((right) => rows.find((row) => row.strike === 100 && row.right === right))
    expectNear(call.sellerExpectedPnl, put.sellerExpectedPnl, 1e-4)
    expect(readFileSync(out, 'utf8')).toContain(
      `2024-04-12,${rows[0].root},${rows[0].right},${rows[0].strike},${rows[0].bid}`,
    )
  })

  it('starts from the long-run volatility if the history ends long before the chain', () => {
    const { model, warnings } = files({ lastClose: '2023-03-15' }).screen('--expiry', '2024-04-12').json
    expect(warnings.join()).toContain('volatility starts at its long-run level')
    expect(model.startVol).toBeUndefined()
  })

  it('says so if it must take the interest rate as 0', () => {
    const quotes = [95, 100].map((strike, i) => ({
      root: '',
      expiry: '2024-09-20',
      right: 'put',
      strike,
      bid: 4 + 2 * i,
      ask: 4.1 + 2 * i,
    }))
    const { warnings } = reportModelRisk({
      ...{ formula: 'black-scholes', periodDays: 1, position: [], underlyingHeld: 0, dividendYield: 0 },
      chains: countedChains([{ date: TODAY, spot: 100, quotes }], calendar, []),
      curve: null,
    })
    expect(warnings).toContainEqual({
      code: 'no-interest-rate',
      message: expect.stringContaining('implies no interest rate'),
    })
  })

  it('hedges an option on a history of chains', () => {
    const { json } = hurdle(
      'model-risk',
      files({ days: 8 }).chain,
      '--style',
      'european',
      '--formula',
      'black-scholes',
      '--hold',
      '-100 call 101 2024-08-16',
    )
    expect(json).toMatchObject({ date: TODAY, changes: 7, theta: [[expect.closeTo(1e-4, 6)]] })
    expectNear(json.calibration.parameters.logVol, Math.log(0.25), 1e-4)
    const years = calendar.daysBetween(TODAY, '2024-08-16') / 252
    const law = {
      growth: Math.exp((RATE - YIELD) * years),
      discount: Math.exp(-RATE * years),
      stdDev: 0.25 * Math.sqrt(years),
    }
    expectNear(json.value, -100 * blackScholes('call', 100, 101, law), 0.05)
    expect(json.proposals[1].riskRatio).toBeLessThan(0.01)
  })

  it('hedges the example job', () => {
    const { proposals } = hurdle('model-hedge', join(ROOT, 'resources/jobs/model-hedge.json')).json
    expectNear(proposals.at(-1).riskRatio, 0.007549502881, 1e-6)
  })

  const hedge = ({ chain }, ...flags) => hurdle('model-risk', chain, '--hold', '-1 put 95 2024-06-21', ...flags)
  it.each([
    [
      "had expired by the chain's date, 2024-03-15. The nearest expiry with live quotes is 2024-04-12",
      () => files().screen('--expiry', TODAY),
    ],
    ['chain.csv: The chain of 2024-03-15 has no usable quotes', () => files({ quote: () => [0, 0] }).screen()],
    ['--paths: must be at least 1000', () => files().screen('--paths', '5')],
    ['Every option in the chain of 2024-03-15 has expired', () => hedge(files({ expiries: [TODAY] }))],
    ['The 100 call of 2024-03-01 had expired', () => hedge(files(), '--hold', '1 call 100 2024-03-01')],
    [
      'Heston could not be calibrated: it takes 6 liquid quotes',
      () => hedge(files({ expiries: ['2024-04-12'], quote: (mid) => [mid - 0.35, mid + 0.35] })),
    ],
    ['Import earlier chains, or enter Θ', () => hedge(files())],
  ])('explains: %s', (message, run) => {
    expect(run()).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
  })
})

describe('in a book', () => {
  async function deskWithChains() {
    const desk = await emptyDesk()
    const book = await BookFile.open(desk.path)
    const { valuationDate } = book.settings
    const assetId = addAssetWithChains(book)
    book.close()
    const contract = (terms, expiry) => ({ terms, expiry, underlyings: [{ assetId }], hedgeEverySteps: 1 })
    const sell = (terms) =>
      desk.call('trade.save', {
        trade: {
          ...contract(terms, calendar.addDays(valuationDate, 100)),
          ...{ side: 'seller', quantity: 1000, tradedPrice: 3, tradeDate: valuationDate, counterparty: '', note: '' },
        },
      })
    return { desk, assetId, valuationDate, contract, sell }
  }

  it('screens a quote at the cost that the ticket gives it, and books it', async () => {
    const { desk, assetId, valuationDate, contract } = await deskWithChains()
    const [{ expiry }] = await desk.call('screen.expiries', { assetId })
    const { rows } = await desk.call('screen.run', { assetId, expiry })
    const { root, strike, bid, averageHedgingCost } = rows.find((row) => row.strike === 95 && row.right === 'put')
    const { result } = await desk.call('trade.estimate', {
      trade: contract({ kind: 'european', right: 'put', strike }, expiry),
    })
    // The quoted forward is off the book's by up to a tick.
    expectNear(averageHedgingCost, result.averageHedgingCost, 0.002)

    const order = { option: { root, expiry, type: 'put', strike }, units: -200, price: bid }
    const expired = { ...order, option: { ...order.option, expiry: valuationDate } }
    await expect(desk.call('listed.book', { assetId, orders: [order, expired], note: '' })).rejects.toThrow(
      'has expired',
    )
    await desk.call('listed.book', { assetId, orders: [order], note: '' })
    expect((await desk.book()).trades).toMatchObject([{ side: 'seller', quantity: 200, tradedPrice: bid, expiry }])
  })

  it('warns that a chain from before the valuation date is stale', async () => {
    const { desk, assetId, valuationDate } = await deskWithChains()
    const [{ expiry }] = await desk.call('screen.expiries', { assetId })
    const screenOn = (date) => desk.call('screen.run', { assetId, date, expiry })
    expect((await screenOn(valuationDate)).warningCodes).not.toContain('stale-chain')
    const { warnings, warningCodes } = await screenOn(calendar.addDays(valuationDate, -2))
    expect(warnings[warningCodes.indexOf('stale-chain')]).toContain('2 trading days before')
  })

  it('hedges the book’s own options, and leaves the predicted risk once the hedge is booked', async () => {
    const { desk, assetId, sell } = await deskWithChains()
    await sell({ kind: 'european', right: 'call', strike: 103 })
    await sell({ kind: 'digital', right: 'put', strike: 92, payout: 5 })
    await sell({ kind: 'barrier', right: 'put', strike: 100, barrier: 88, direction: 'down', effect: 'in' })
    const request = { assetId, formula: 'black-scholes', periodDays: 1, claims: [], underlyingHeld: 0 }
    const before = hurdle(
      'model-risk',
      desk.path,
      '--asset',
      'sim',
      '--formula',
      request.formula,
      '--book',
      'least-variance',
    ).json
    expect(before.position).toMatchObject([
      { type: 'call', units: -1000 },
      { type: 'digital-put', units: -5000 },
    ])
    expect(before.warnings.join()).toContain('leaves out trade 3')
    expect(before.booked.hedgeIds).toHaveLength(1)

    const { current, proposals } = (await desk.call('modelRisk.hedge', request)).hedge
    expectNear(current.variance.total / before.proposals.at(-1).variance.total, 1, 1e-6)
    expectNear(proposals.at(-1).riskRatio, 1, 1e-6)
  })
})
