import type { z } from 'zod'
import { warningIf } from '../../../src-engine/base/warnings.ts'
import { choiceOf } from '../../../src-engine/models/index.ts'
import type { BacktestRequest } from '../../../src-engine/portfolio/backtest-job.ts'
import { startIndices } from '../../../src-engine/portfolio/backtest.ts'
import { checkFlags } from '../../command-line/check-flags.ts'
import type { TaskOptions, TaskRunner } from '../../compute/task-runner.ts'
import { correlationBetween } from '../../domain/asset.ts'
import { isPerShare } from '../../domain/trade-splits.ts'
import { factorIdsOf } from '../../domain/valuation.ts'
import { marketState } from '../../market-data/market-state.ts'
import { plannedTrade } from '../../runs/live-trade.ts'
import { assetById, pricingInputs } from '../../runs/pricing-inputs.ts'
import { restate } from '../../runs/restating.ts'
import type { BookFile } from '../../store/book-file.ts'
import type { CallsOf, CommandsOf } from '../define.ts'
import { curvesOn, curveWarnings, foreignCurveWarnings } from './curves.ts'
import { backtestInput, type backtest, type TradeBacktest } from './definition.ts'
import { backtestHistory } from './history.ts'
import { backtestSheets } from './tables.ts'

/** The shortest history that a period's model is fitted on, in years, unless the window asked for is shorter. */
const MIN_YEARS = { usual: 2, monthly: 5 }

/** Backtests the trade, with its terms as they stood on its trade date, over consecutive periods of its assets' histories. */
export async function backtestTrade(
  book: BookFile,
  runner: TaskRunner,
  { id, to, windowYears, mostStarts, deltaVolatility, paths }: z.output<typeof backtestInput>,
  options?: TaskOptions,
): Promise<TradeBacktest> {
  const trade = { ...book.trades.get(id), side: plannedTrade(book, id).trade.side }
  const today = marketState(book)
  // Spots set by hand, and assets with no close so early, stay as they are today. Each period has its own cash dividends.
  const assets = today.assets.map((asset) => ({
    ...asset,
    dividends: { ...asset.dividends, cash: [] },
    spot:
      (trade.tradeDate < today.settings.valuationDate && book.assets.lastClose(asset.id, trade.tradeDate)) ||
      asset.spot,
  }))
  const then = { ...today, assets, settings: { ...today.settings, valuationDate: trade.tradeDate } }
  const inputs = pricingInputs(then, restate(book, then, trade).contract)
  const split = restate(book, today, trade).splitRatios.some((ratio) => ratio !== 1) && isPerShare(trade.terms.kind)
  const { job } = inputs
  const { stepsPerYear } = job.market
  const factors = factorIdsOf(inputs, trade).map((assetId) => assetById(today, assetId))
  const span = { to: to ?? today.settings.valuationDate, stepsPerYear }
  const { warnings, ...history } = backtestHistory(book, factors, job.market.assets.length, span)
  const most = Math.round(windowYears * stepsPerYear)
  const least = Math.min(most, MIN_YEARS[stepsPerYear < 52 ? 'monthly' : 'usual'] * stepsPerYear)
  const fits = factors.map(({ model, fit }) => ({ model: choiceOf(model!), method: fit?.method }))
  const closeApart = (a: number, b: number) =>
    correlationBetween(today.correlations, a, b)?.measured?.asynchronous ?? false
  const request: BacktestRequest = {
    job,
    side: trade.side,
    ...history,
    fits,
    asynchronous: factors.map((a) => factors.map((b) => a !== b && closeApart(a.id, b.id))),
    window: { max: most, min: least },
    maxStarts: mostStarts,
  }
  const starts = startIndices(request).map((start) => history.dates[start])
  const foreignCurves = Object.fromEntries(
    factors.filter(({ kind }) => kind === 'currency').map(({ name }) => [name, curvesOn(book, starts, name)]),
  )
  const curves = curvesOn(book, starts)
  const result = await runner.run('backtest', { ...request, curves, foreignCurves, deltaVolatility, paths }, options)
  return {
    ...result,
    currency: inputs.currency ?? today.settings.currency,
    warnings: [
      ...result.warnings,
      ...curveWarnings(result, today.settings),
      ...foreignCurveWarnings(result, foreignCurves),
      ...warnings,
      ...warningIf(split, 'backtest-before-split', 'The figures are for one unit as it was traded, before the split.'),
    ],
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
