import { choiceOf } from '../../../src-engine/models/index.ts'
import { startIndices, type Backtest, type BacktestRequest } from '../../../src-engine/portfolio/backtest.ts'
import type { Input } from '../../api/index.ts'
import type { EnginePool, TaskOptions } from '../../compute/local/pool.ts'
import { count } from '../../display/format.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { BookSettings } from '../../domain/settings.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { byPeriod, onSharedDates } from '../../market-data/histories.ts'
import { marketState } from '../../market-data/market-state.ts'
import { pricingInputs } from '../../runs/pricing-inputs.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { DatedCurve } from '../../store/curves.ts'

/** The least history that a start is fitted on, in years, unless the window is shorter. */
const MIN_YEARS = { usual: 2, monthly: 5 }
/** A curve that is more days than this before a start is not that start's own. */
const OLDEST_CURVE_DAYS = 31

/** The latest imported curve on each of the dates, where it is recent enough. */
function curvesOn(book: BookFile, dates: string[]): Record<string, DatedCurve> {
  return Object.fromEntries(
    dates.flatMap((date) => {
      const latest = book.curves.latest(date)
      return latest && daysBetween(latest.date, date) <= OLDEST_CURVE_DAYS ? [[date, latest]] : []
    }),
  )
}

/** Names the starts that have no curve of their own, and the curve that they took in its place. */
function curveWarnings({ starts }: Backtest, { curve, curveDate }: BookSettings): string[] {
  const lacking = starts.filter((start) => start.curveDate === null).map(({ start }) => start)
  if (lacking.length === 0) return []
  const subject =
    lacking.length === 1
      ? `The start on ${lacking[0]} has no discount curve of its own, so it takes`
      : `${count(lacking.length)} of the ${count(starts.length)} starts, between ${lacking[0]} and ${lacking.at(-1)}, have no discount curve of their own, so they take`
  const standIn = curveDate ? `the curve of ${curveDate}` : curve ? 'the curve that was set by hand' : 'a rate of 0'
  return [`${subject} ${standIn}. Import a history of curves to give each start its own.`]
}

/** The trade as it was on its trade date, dealt again and again through its assets' histories. */
export async function backtestTrade(
  book: BookFile,
  pool: EnginePool,
  { id, to, windowYears, mostStarts, deltaVolatility, paths }: Input<'risk.backtest'>,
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
  const least = Math.min(most, MIN_YEARS[stepsPerYear < 52 ? 'monthly' : 'usual'] * stepsPerYear)
  const fits = underlyings.map(({ model, fit }) => ({ model: choiceOf(model!), method: fit?.method }))
  const request: BacktestRequest = { job, side: trade.side, ...history, fits, window: { most, least }, mostStarts }
  const curves = curvesOn(
    book,
    startIndices(request).map((start) => history.dates[start]),
  )
  const result = await pool.run('backtest', { ...request, curves, deltaVolatility, paths }, options)
  return { ...result, warnings: [...result.warnings, ...curveWarnings(result, today.settings)] }
}
