import { backtestInput } from '../../api/backtest.ts'
import { coverageFields, startFields } from '../../charts/backtest.ts'
import { sheetOf } from '../../charts/fields.ts'
import { backtestTrade } from '../../risk/backtest.ts'
import { checkFlags } from './check-flags.ts'
import { printFromBook } from './open-book.ts'
import { progressOf } from './output.ts'
import { tabled, type Out } from './tables.ts'

export const backtestCommand = (
  path: string,
  id: number,
  { out, years, starts, to }: Out & { years?: number; starts?: number; to?: string },
): Promise<void> =>
  printFromBook(path, async (book, pool) => {
    const request = checkFlags(
      backtestInput,
      { id, to, windowYears: years, mostStarts: starts },
      { id: 'trade', windowYears: '--years', mostStarts: '--starts' },
    )
    const result = await backtestTrade(book, pool, request, progressOf('Backtesting'))
    const levels = result.coverage.map(({ level }) => level)
    return tabled(
      { out },
      result,
      sheetOf('Coverage', coverageFields, result.coverage),
      sheetOf('Starts', startFields(book.settings.currency, levels), result.starts),
    )
  })
