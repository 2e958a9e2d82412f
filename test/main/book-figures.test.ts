// Wherever a book shows a trade's capital and bounds, they are the same ones: those of fresh paths.
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { price } from '../../src-engine/valuation/price.ts'
import { bookView } from '../../src-main/book/blotter.ts'
import { estimate } from '../../src-main/book/ticket.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { moneyOf } from '../../src-main/domain/money.ts'
import { contractOf } from '../../src-main/domain/trade.ts'
import { summaryOf } from '../../src-main/domain/valuation.ts'
import { reportOn } from '../../src-main/reports/gather.ts'
import { tradeDocument } from '../../src-main/reports/trade.ts'
import { intervalsOf, studyOf, sweepOf } from '../../src-main/runs/drill-down.ts'
import { runBook } from '../../src-main/runs/run-book.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { expectNear, scratchFolder } from '../support/checks.ts'
import { ROOT } from '../support/cli.ts'
import { SPX } from '../support/jobs.ts'
import { withPool } from '../support/pool.ts'

async function opened(write) {
  const path = join(scratchFolder(), 'desk.hurdle')
  write(path)
  const book = await BookFile.open(path)
  onTestFinished(() => book.close())
  return book
}

/** A put that was sold and a call that was bought on 2018-02-05, on a spot of the trading day before. */
const deskBook = () =>
  opened((path) =>
    BookFile.create(path, (book) => {
      book.configure({ valuationDate: '2018-02-05', paths: 2000, curve: { rate: 0.02 }, stresses: [] })
      const assetId = book.assets.save({ ...blankAsset('A'), model: SPX })
      book.assets.addCloses(assetId, { dates: ['2018-02-01', '2018-02-02'], closes: [101, 100] })
      const shared = { underlyings: [{ assetId }], hedging: {}, hedgeEverySteps: 1, counterparty: '', note: '' }
      const dealt = { ...shared, quantity: 1000, tradeDate: '2018-02-05', expiry: '2018-02-12' }
      book.trades.save({
        ...dealt,
        terms: { kind: 'european', right: 'put', strike: 100 },
        side: 'seller',
        tradedPrice: 1,
      })
      book.trades.save({
        ...dealt,
        terms: { kind: 'european', right: 'call', strike: 103 },
        side: 'buyer',
        tradedPrice: 0.1,
      })
    }),
  )

it('shows fresh paths in the blotter, the ticket, the trade’s views and the reports', async () => {
  const book = await deskBook()
  await withPool(async (pool) => {
    const run = await runBook(book, pool)
    const fitted = price(book.valuations.requireLatestOf(1).valuation.job)
    const fresh = fitted.outOfSample
    expect(fresh.sellerRiskCapital).toBeGreaterThan(1.2 * fitted.sellerRiskCapital)

    const [trade, bought] = bookView(book).trades
    const study = await studyOf(book, pool, 1)
    const [bookReport, tradeReport] = [await reportOn(book, pool), await reportOn(book, pool, 1)]
    const places = {
      blotter: trade.figures,
      ticket: (await estimate(book, pool, contractOf(trade))).result,
      refined: (await estimate(book, pool, contractOf(trade), undefined, true)).result,
      study: study.result,
      byConfidence: study.byConfidence.find(({ confidence }) => confidence === 0.999),
      interval: (await intervalsOf(book, pool, 1))[0],
      sweep: (await sweepOf(book, pool, { id: 1, input: 'strike', values: [100] }, {})).points[0].result,
      report: bookReport.trades[0].summary.figures,
    }
    const { sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound } = fresh
    for (const [place, figures] of Object.entries(places))
      expect(figures, place).toMatchObject({ sellerRiskCapital, buyerRiskCapital, sellerBound, buyerBound })
    expect((await intervalsOf(book, pool, 1)).map(({ sellerBound }) => sellerBound)).toEqual(
      (await sweepOf(book, pool, { id: 1, input: 'hedge-interval', values: [1, 2, 5] }, {})).points.map(
        ({ result }) => result.outOfSample.sellerBound,
      ),
    )

    const [capital, error] = [1000 * sellerRiskCapital, 1000 * fresh.standardErrors.sellerRiskCapital]
    expect(trade.metrics).toMatchObject({ riskCapital: moneyOf(capital, 'USD'), capitalError: moneyOf(error, 'USD') })
    const reportedError = bookReport.trades[0].summary.figures.standardErrors.sellerRiskCapital
    expect([run.trades[0].riskCapital, 1000 * reportedError]).toEqual([capital, error])
    expect(tradeDocument(tradeReport).summary[0].blocks[1].figures.at(-1).value).toBe(capital)
    const earned = Math.log1p((1 - fitted.averageHedgingCost) / sellerRiskCapital) / (5 / 252)
    expectNear(trade.verdict.returnOnCapital, earned, 1e-9)

    // Unhedged, a call's buyer can lose only its price.
    expect([trade.metrics.simplerHedge, bought.metrics.simplerHedge.hedge]).toEqual([null, 'noHedge'])
    expect(bookReport.warnings.filter(({ code }) => code === 'simpler-hedge').map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Trade 2: With no hedge.*expected-shortfall/),
    ])
    expect(JSON.stringify(tradeDocument(await reportOn(book, pool, 2)).summary[0])).toContain('With no hedge')
    for (const { warnings } of [bookView(book), run, study, bookReport, tradeReport])
      expect(warnings.filter(({ message }) => message.startsWith("A's spot is its close of 2018-02-02"))).toHaveLength(
        1,
      )
  })
})

it('keeps the figures that release 0.1.0 stored', async () => {
  const fixture = join(ROOT, 'test/fixtures/format-1')
  const book = await opened((path) => copyFileSync(`${fixture}.hurdle`, path))
  const { figures } = JSON.parse(readFileSync(`${fixture}.json`, 'utf8')).trades[1]
  const { valuation } = book.valuations.requireLatestOf(2)
  expect(valuation.result.outOfSample.sellerRiskCapital).not.toBe(figures.sellerRiskCapital)
  expect(summaryOf(valuation).figures).toMatchObject(figures)
  expect((await withPool((pool) => studyOf(book, pool, 2))).result).toMatchObject(figures)
  expect(bookView(book).trades[1]).toMatchObject({
    title: 'Call on the best of A / B, 100/100',
    metrics: { riskCapital: moneyOf(5 * figures.buyerRiskCapital, 'USD'), capitalError: null, simplerHedge: null },
    verdict: { earnsHurdle: true, hurdleRate: figures.hurdleRate },
  })
})
