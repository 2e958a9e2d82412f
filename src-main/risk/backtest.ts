import { choiceOf } from '../../src-engine/models/index.ts'
import type { Backtest } from '../../src-engine/scenarios/backtest.ts'
import type { Input } from '../api/index.ts'
import { pricingInputs } from '../book/pricing-inputs.ts'
import { byPeriod, onSharedDates } from '../market-data/histories.ts'
import { marketState } from '../market-data/market-state.ts'
import { assetIdsOf } from '../runs/positions.ts'
import type { BookFile } from '../store/book-file.ts'
import type { EnginePool, TaskOptions } from '../workers/pool.ts'

/** The least history that a start is fitted on, in years, unless the window is shorter. */
const LEAST_YEARS = { usual: 2, monthly: 5 }

/** The trade as it was on its trade date, dealt again and again through its assets' histories. */
export async function backtestTrade(
  book: BookFile,
  pool: EnginePool,
  { id, to, windowYears, mostStarts }: Input<'risk.backtest'>,
  options?: TaskOptions,
): Promise<Backtest> {
  const trade = book.trades.get(id)
  const today = marketState(book)
  // Spots set by hand, and assets with no close so early, stay as they are today.
  const assets = today.assets.map((asset) => ({
    ...asset,
    spot:
      (trade.tradeDate < today.settings.valuationDate && book.assets.lastClose(asset.id, trade.tradeDate)) ||
      asset.spot,
  }))
  const { job } = pricingInputs(
    { ...today, assets, settings: { ...today.settings, valuationDate: trade.tradeDate } },
    trade,
  )
  const { stepsPerYear } = job.market
  const underlyings = assetIdsOf(trade).map((assetId) => assets.find((asset) => asset.id === assetId)!)
  const history = onSharedDates(
    underlyings.map((asset) =>
      byPeriod(book.assets.history(asset.id, undefined, to ?? today.settings.valuationDate), stepsPerYear),
    ),
  )
  const most = Math.round(windowYears * stepsPerYear)
  const least = Math.min(most, LEAST_YEARS[stepsPerYear < 52 ? 'monthly' : 'usual'] * stepsPerYear)
  const fits = underlyings.map(({ model, fit }) => ({ model: choiceOf(model!), method: fit?.method }))
  return pool.run('backtest', { job, side: trade.side, ...history, fits, window: { most, least }, mostStarts }, options)
}
