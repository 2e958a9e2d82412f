import type { VolatilityRule } from '../../../src-engine/portfolio/volatility-rules.ts'
import { backtestInput } from '../../analyses/backtest/definition.ts'
import { backtestTrade } from '../../analyses/backtest/run.ts'
import { backtestSheets } from '../../analyses/backtest/tables.ts'
import { checkFlags } from './check-flags.ts'
import { printFromBook } from './open-book.ts'
import { progressOf } from './output.ts'
import { tabled, type Out } from './tables.ts'

interface BacktestFlags extends Out {
  years?: number
  starts?: number
  to?: string
  deltaVolatility?: VolatilityRule
  paths?: number
}

export const backtestCommand = (
  path: string,
  id: number,
  { out, years, starts, to, deltaVolatility, paths }: BacktestFlags,
): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const request = checkFlags(
      backtestInput,
      { id, to, windowYears: years, mostStarts: starts, deltaVolatility, paths },
      { id: 'trade', windowYears: '--years', mostStarts: '--starts' },
    )
    const result = await backtestTrade(book, pool, request, progressOf('Backtesting'))
    return tabled({ out }, result, ...backtestSheets(result, book.settings.currency))
  })
