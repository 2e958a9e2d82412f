import type { BookTrace } from '../../src-engine/portfolio/book-trace.ts'
import { moneyOf, totalOf } from '../domain/money.ts'
import { totalPnl, worstFirst, type BookPath } from '../domain/run.ts'
import type { Trade } from '../domain/trade.ts'
import type { BookFile } from '../store/book-file.ts'
import type { Run } from '../store/runs.ts'
import { labelOf } from './labels.ts'

/** The engine's trace of a book along one path, with the run's names and the book's currency. */
export function bookPathOf(
  book: BookFile,
  run: Run,
  trades: Trade[],
  { markets, marked, positions }: BookTrace,
  dates: string[],
): Omit<BookPath, 'warnings'> {
  const { currency } = book.settings
  const outcomes = trades.map((trade, i) => ({
    ...labelOf(run, trade),
    ...positions[i],
    optionPnl: moneyOf(positions[i].optionPnl, currency),
    hedgePnl: moneyOf(positions[i].hedgePnl, currency),
  }))
  const [{ dispersion, correlation }] = [...markets].sort((a, b) => b.spots.length - a.spots.length)
  return {
    dates,
    marked,
    pnl: totalOf(outcomes.map(totalPnl), currency),
    assets: markets.flatMap(({ spots, stepDays, volatilities }, index) =>
      spots.map((series, m) => ({
        name: run.inputs.markets[index].assets[m].name,
        spots: series.map((spot, step): [number, number] => [Math.round(step * stepDays), spot]),
        volatility: volatilities[m],
      })),
    ),
    realized: { dispersion, correlation },
    trades: worstFirst(outcomes),
  }
}
