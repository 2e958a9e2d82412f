import sample from '../../resources/sample-book.json' with { type: 'json' }
import { parseInput } from '../../src-engine/base/input.ts'
import { marketSchema, type Market } from '../../src-engine/market/market.ts'
import { range } from '../../src-engine/numerics/arrays.ts'
import { toFigures } from '../../src-engine/numerics/rounding.ts'
import { products, type ProductKind } from '../../src-engine/products/index.ts'
import { rebuildPaths } from '../../src-engine/simulation/rebuild.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import { blankAsset } from '../domain/asset.ts'
import { Calendar } from '../domain/calendar.ts'
import { isDue, orderOf } from '../domain/hedges.ts'
import { isRebased, tradeSchema } from '../domain/trade.ts'
import { marketState } from '../market-data/market-state.ts'
import { bookHedges } from '../runs/holdings.ts'
import { planRun } from '../runs/plan.ts'
import { runBook } from '../runs/run-book.ts'
import { BookFile } from '../store/book-file.ts'
import { hedgesToday } from './blotter.ts'
import { addSampleChains } from './sample-chains.ts'

const HISTORY_STEPS = 10 * 252
/** The previous day is run on few paths: enough to give hedges, and a change in value to explain. */
const YESTERDAY_PATHS = 4000

/** The papers' assets, with simulated histories that end at each spot on the valuation date. */
function addAssets(book: BookFile, market: Market): void {
  const { settings } = book
  const calendar = new Calendar(settings)
  const dates = range(HISTORY_STEPS + 1).map((step) => calendar.addDays(settings.valuationDate, step - HISTORY_STEPS))
  const [histories] = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: [0] }, HISTORY_STEPS)
  const ids = market.assets.map(({ name, spot, model, tradingCost = 0 }, m) => {
    // The sample's chains are priced as European options.
    const id = book.assets.save({ ...blankAsset(name), model, tradingCost, simulated: true, optionStyle: 'european' })
    const closes = Array.from(histories[m], (close) => toFigures((close * spot) / histories[m][HISTORY_STEPS], 6))
    book.assets.addCloses(id, { dates, closes })
    return id
  })
  for (const m of ids.keys()) {
    for (const n of range(m))
      book.assets.setCorrelation({ assetIds: [ids[m], ids[n]], noise: market.correlation![m][n], measured: null })
  }
}

/** The sample gives a single-asset trade's levels as a percentage of the spot on the trade date. */
function addTrade(
  book: BookFile,
  { assets, ageSteps, tenorSteps, terms, ...trade }: (typeof sample.trades)[number],
): void {
  const calendar = new Calendar(book.settings)
  const tradeDate = calendar.addDays(book.settings.valuationDate, -ageSteps)
  const kind = terms.kind as ProductKind
  const starts = assets
    .map((name) => book.assets.named(name)!)
    .map(({ id }) => ({ id, spot: book.assets.lastClose(id, tradeDate)!.value }))
  const struck: Record<string, unknown> = { ...terms }
  for (const { key, input } of isRebased(kind) ? [] : products[kind].terms) {
    if (input === 'level' && struck[key]) struck[key] = Math.round((Number(struck[key]) * starts[0].spot) / 100)
  }
  const underlyings = starts.map(({ id, spot }) => ({ assetId: id, initialLevel: isRebased(kind) ? spot : undefined }))
  book.trades.save(
    parseInput(tradeSchema, {
      ...trade,
      terms: struck,
      underlyings,
      tradeDate,
      expiry: calendar.addDays(tradeDate, tenorSteps),
    }),
  )
}

/** Writes a new book dated today, with older trades and today's. It has no run and no hedge yet. */
export function createSampleBook(path: string): void {
  const { note, paths, limits } = sample
  const market = parseInput(marketSchema, sample.market)
  BookFile.create(path, (book) => {
    book.configure({ curve: market.curve, note, paths, limits })
    addAssets(book, market)
    addSampleChains(book)
    for (const trade of sample.trades) addTrade(book, trade)
  })
}

/** Runs and hedges a new sample on the previous trading day, as a desk would find its book in the morning. */
export async function hedgeYesterday(
  book: BookFile,
  runner: TaskRunner,
  options?: Parameters<typeof runBook>[2],
): Promise<void> {
  const date = new Calendar(book.settings).addDays(book.settings.valuationDate, -1)
  const state = marketState(book, date)
  const yesterday = { ...state, settings: { ...state.settings, paths: YESTERDAY_PATHS } }
  await runBook(book, runner, { ...options, market: yesterday })
  const due = hedgesToday(book, planRun(book, yesterday)).filter(isDue)
  bookHedges(
    book,
    due.map((line) => orderOf(line, date)),
  )
}

/** Creates the sample book and hedges it, for the command line. */
export async function writeSampleBook(path: string, runner: TaskRunner): Promise<void> {
  createSampleBook(path)
  const book = await BookFile.open(path)
  await hedgeYesterday(book, runner).finally(() => book.close())
}
