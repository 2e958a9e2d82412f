// A small book that a test fills in by hand, and that runs in the test's own process.
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { parseInput } from '../../src-engine/base/input.ts'
import { modelSchema } from '../../src-engine/models/index.ts'
import { engineTasks } from '../../src-engine/tasks.ts'
import { bookView } from '../../src-main/book/blotter.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { tradeSchema } from '../../src-main/domain/trade.ts'
import { planRun } from '../../src-main/runs/plan.ts'
import { runBook } from '../../src-main/runs/run-book.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { scratchFolder } from './checks.ts'

export const inProcess = { run: async (name, input) => engineTasks[name](input, () => {}) }

export const constantVol = (vol) => modelSchema.parse({ kind: 'garch', mu: 0.04, vol, alpha: 0, beta: 0 })

/** A dollar book on the NYSE calendar, at an interest rate of 0 unless `settings` has a curve. */
export async function desk(valuationDate, settings = {}) {
  const path = join(scratchFolder(), 'desk.hurdle')
  BookFile.create(path, (book) =>
    book.configure({ valuationDate, currency: 'USD', calendar: 'nyse', paths: 8000, curve: { rate: 0 }, ...settings }),
  )
  const book = await BookFile.open(path)
  onTestFinished(() => book.close())

  /** `closes` maps dates to prices. */
  function asset(name, closes, fields = {}) {
    const id = book.assets.save({ ...blankAsset(name), model: constantVol(0.2), dividendSource: 'none', ...fields })
    book.assets.addCloses(id, { dates: Object.keys(closes), closes: Object.values(closes) })
    return id
  }
  return {
    book,
    asset,
    currency: (code, closes, rate = 0) =>
      asset(code, closes, { kind: 'currency', curve: { rate }, model: constantVol(0.1) }),
    correlate: (a, b, noise) => book.assets.setCorrelation({ assetIds: [a, b], noise, measured: null }),
    /** By default 1,000 units sold at 1 on the valuation date. `on` is an asset's id, or [id, initial level] pairs. */
    trade: (on, terms, expiry, fields = {}) =>
      book.trades.save(
        parseInput(tradeSchema, {
          underlyings: Array.isArray(on)
            ? on.map(([assetId, initialLevel]) => ({ assetId, initialLevel }))
            : [{ assetId: on }],
          ...{ terms, expiry, hedgeEverySteps: 1, side: 'seller', quantity: 1000, tradedPrice: 1 },
          ...{ tradeDate: valuationDate, counterparty: '', note: '', ...fields },
        }),
      ),
    hedge: (assetId, date, quantity, price = null) => book.hedges.save({ assetId, date, quantity, price, note: '' }),
    moveTo: (date) => book.configure({ valuationDate: date }),
    planned: (id) => planRun(book).trades.find(({ trade }) => trade.id === id),
    row: (id) => bookView(book).trades.find((trade) => trade.id === id),
    line: (name) => bookView(book).hedges.find((line) => line.name === name),
    run: () => runBook(book, inProcess),
  }
}

export const put = (strike, more = {}) => ({ kind: 'european', right: 'put', strike, ...more })
export const call = (strike, more = {}) => put(strike, { right: 'call', ...more })
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
