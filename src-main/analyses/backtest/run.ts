import type { z } from 'zod'
import { warning, type Warning } from '../../../src-engine/base/warnings.ts'
import { choiceOf } from '../../../src-engine/models/index.ts'
import { startIndices, type Backtest, type BacktestRequest } from '../../../src-engine/portfolio/backtest.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { count } from '../../display/format.ts'
import { daysBetween } from '../../domain/dates.ts'
import { pricingCurrency } from '../../domain/position.ts'
import type { BookSettings } from '../../domain/settings.ts'
import { assetIdsOf } from '../../domain/trade.ts'
import { byPeriod, onSharedDates } from '../../market-data/histories.ts'
import { marketState } from '../../market-data/market-state.ts'
import { pricingInputs } from '../../runs/pricing-inputs.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { DatedCurve } from '../../store/curves.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { backtestInput, type backtest, type TradeBacktest } from './definition.ts'
import { backtestSheets } from './tables.ts'

/** The shortest history that a period's model is fitted on, in years, unless the window asked for is shorter. */
const MIN_YEARS = { usual: 2, monthly: 5 }
/** A period uses an imported curve only if it is at most this many calendar days old at the start. */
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

/** Warns of the periods that have no curve of their own, and names the curve used instead. */
function curveWarnings({ starts }: Backtest, { curve, curveDate }: BookSettings): Warning[] {
  const lacking = starts.filter((start) => start.curveDate === null).map(({ start }) => start)
  if (lacking.length === 0) return []
  const subject =
    lacking.length === 1
      ? `The start on ${lacking[0]} has no discount curve of its own, so it takes`
      : `${count(lacking.length)} of the ${count(starts.length)} starts, between ${lacking[0]} and ${lacking.at(-1)}, have no discount curve of their own, so they take`
  const standIn = curveDate ? `the curve of ${curveDate}` : curve ? 'the curve that was set by hand' : 'a rate of 0'
  return [
    warning('backtest-curve-missing', `${subject} ${standIn}. Import a history of curves to give each start its own.`),
  ]
}

/** Backtests the trade, with its terms as they stood on its trade date, over consecutive periods of its assets' histories. */
export async function backtestTrade(
  book: BookFile,
  runner: TaskRunner,
  { id, to, windowYears, mostStarts, deltaVolatility, paths }: z.output<typeof backtestInput>,
  options?: TaskOptions,
): Promise<TradeBacktest> {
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
  const request: BacktestRequest = {
    job,
    side: trade.side,
    ...history,
    fits,
    window: { max: most, min: least },
    maxStarts: mostStarts,
  }
  const curves = curvesOn(
    book,
    startIndices(request).map((start) => history.dates[start]),
  )
  const result = await runner.run('backtest', { ...request, curves, deltaVolatility, paths }, options)
  return {
    ...result,
    currency: pricingCurrency(today.settings),
    warnings: [...result.warnings, ...curveWarnings(result, today.settings)],
  }
}

export const calls = { 'risk.backtest': backtestTrade } satisfies CallsOf<typeof backtest>

export const commands: CommandsOf<typeof backtest> = {
  async backtest({ args, flags: { years, starts, ...flags }, openBook, runner, showing }) {
    const book = await openBook(args.book)
    const input = checkFlags(
      backtestInput,
      { id: args.trade, windowYears: years, mostStarts: starts, ...flags },
      { id: 'trade', windowYears: '--years', mostStarts: '--starts' },
    )
    const result = await backtestTrade(book, runner, input, showing('Backtesting'))
    return { printed: result, sheets: backtestSheets(result) }
  },
}
