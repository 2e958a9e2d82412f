// The benchmark's book: 100 live trades on 10 assets, with default settings. docs/performance.md describes it.
import { parseInput } from '../../src-engine/base/input.ts'
import { marketSchema } from '../../src-engine/market/market.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { products } from '../../src-engine/products/index.ts'
import { rebuildPaths } from '../../src-engine/simulation/rebuild.ts'
import { blankAsset } from '../../src-main/domain/asset.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { isRebased, tradeSchema } from '../../src-main/domain/trade.ts'
import { BookFile } from '../../src-main/store/book-file.ts'
import { MODELS, TERMS } from '../support/benchmark-jobs.ts'
import { marketOf, SX5E } from '../support/jobs.ts'

const TRADES = 100
const HISTORY_STEPS = 504
const CORRELATION = 0.4
const garch = (vol, alpha, beta) => ({ kind: 'garch', mu: 0.09, vol, alpha, beta })
const ASSET_MODELS = [
  ...Object.values(MODELS),
  SX5E,
  ...[garch(0.16, 0.16, 0.79), garch(0.19, 0.26, 0.65), garch(0.25, 0.07, 0.9), garch(0.3, 0.1, 0.85)],
]
/** The last asset's. */
const TRADING_COST = 0.001

// The lengths of these lists have no common factor, so that the trades run through their combinations.
const KINDS = [...Object.keys(TERMS), 'european', 'european', 'european']
const STEPS_LEFT = [21, 42, 63, 63, 126, 126, 189, 252, 252, 252, 504]
const HEDGE_EVERY = [1, 5, 1, 5, 1, 21, 1]
const AGES = [0, 0, 30]
const BASKET_SIZES = [2, 3, 2, 5]
const cycled = (list, i) => list[i % list.length]

function addAssets(book) {
  const market = parseInput(marketSchema, marketOf(ASSET_MODELS, CORRELATION))
  const [histories] = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: [0] }, HISTORY_STEPS)
  const calendar = new Calendar(book.settings)
  const dates = range(HISTORY_STEPS + 1).map((i) => calendar.addDays(book.settings.valuationDate, i - HISTORY_STEPS))
  const ids = market.assets.map(({ name, model }, m) => {
    const tradingCost = m === ASSET_MODELS.length - 1 ? TRADING_COST : 0
    const id = book.assets.save({ ...blankAsset(name), model, tradingCost, simulated: true })
    const closes = Array.from(histories[m], (close) => (100 * close) / histories[m][HISTORY_STEPS])
    book.assets.addCloses(id, { dates, closes })
    return id
  })
  for (const [m, id] of ids.entries())
    for (const other of ids.slice(0, m))
      book.assets.setCorrelation({ assetIds: [id, other], noise: CORRELATION, measured: null })
  return ids
}

/** A trade whose levels are set from the closes of its trade date. */
export function tradeOf(book, { kind, assetIds, age = 0, stepsLeft, hedgeEverySteps, side = 'seller' }) {
  const calendar = new Calendar(book.settings)
  const tradeDate = calendar.addDays(book.settings.valuationDate, -age)
  const starts = assetIds.map((id) => book.assets.lastClose(id, tradeDate).value)
  const terms = { kind, ...TERMS[kind](assetIds.length) }
  for (const { key, input } of isRebased(kind) ? [] : products[kind].terms)
    if (input === 'level' && terms[key]) terms[key] *= starts[0] / 100
  return parseInput(tradeSchema, {
    ...{ terms, side, quantity: 1000, tradedPrice: 5, counterparty: '', note: '', tradeDate, hedgeEverySteps },
    underlyings: assetIds.map((assetId, m) => ({ assetId, initialLevel: isRebased(kind) ? starts[m] : undefined })),
    expiry: calendar.addDays(book.settings.valuationDate, stepsLeft),
  })
}

export const writeBook = (path, kinds = KINDS) =>
  BookFile.create(path, (book) => {
    book.configure({ valuationDate: '2025-06-02', curve: { rate: 0.04 } })
    const ids = addAssets(book)
    for (const i of range(TRADES)) {
      const kind = cycled(kinds, i)
      const assets = { one: 1, two: 2, several: cycled(BASKET_SIZES, i) }[products[kind].underlyings]
      const trade = tradeOf(book, {
        kind,
        assetIds: range(assets).map((m) => cycled(ids, i + 3 * m)),
        age: cycled(AGES, i),
        stepsLeft: cycled(STEPS_LEFT, i),
        hedgeEverySteps: cycled(HEDGE_EVERY, i),
        side: i % 4 === 3 ? 'buyer' : 'seller',
      })
      book.trades.save(trade)
    }
  })

/** Moves the strike of the book's costliest European: the longest of those hedged daily. */
export function editOneTrade(book) {
  const [{ id, ...trade }] = book.trades
    .all()
    .filter(({ terms, hedgeEverySteps }) => terms.kind === 'european' && hedgeEverySteps === 1)
    .sort((a, b) => b.expiry.localeCompare(a.expiry))
  book.trades.save({ ...trade, terms: { ...trade.terms, strike: 1.05 * trade.terms.strike } }, id)
}
