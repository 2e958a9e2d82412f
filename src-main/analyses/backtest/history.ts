// The closes and dividends that a backtest runs through.
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import type { BacktestRequest } from '../../../src-engine/portfolio/backtest-job.ts'
import type { AssetView } from '../../domain/asset.ts'
import { carriedTo, steppingDates } from '../../market-data/carried-closes.ts'
import { byPeriod } from '../../market-data/histories.ts'
import type { BookFile } from '../../store/book-file.ts'

type BacktestHistory = Required<Pick<BacktestRequest, 'dates' | 'closes' | 'fresh' | 'faults' | 'dividends'>>

/** The first `assetCount` of the `factors` are the underlyings, whose days the trade steps on. The rest are exchange rates. */
export function backtestHistory(
  book: BookFile,
  factors: AssetView[],
  assetCount: number,
  { to, stepsPerYear }: { to: string; stepsPerYear: number },
): BacktestHistory & { warnings: Warning[] } {
  // A future lives only months, so it takes its underlying's history if that is longer.
  const borrows = factors.map(({ id, future }) => {
    const [own, followed] = [id, future?.underlyingId ?? id].map((one) => book.assets.span(one)?.rows ?? 0)
    return followed > own
  })
  const histories = factors.map(({ id, future }, m) =>
    byPeriod(book.assets.history(borrows[m] ? future!.underlyingId! : id, undefined, to), stepsPerYear),
  )
  const dates = steppingDates(histories.slice(0, assetCount)).filter((date) =>
    histories.every((history) => history.dates[0] <= date),
  )
  const carried = histories.map((history) => carriedTo(history, dates))
  const faults = dates.flatMap((date, i) => {
    const lacking = carried.findIndex(({ known }) => !known[i])
    return lacking < 0 ? [] : [[i, `${factors[lacking].name} has no close above 0 for ${date}.`]]
  })

  const assets = factors.slice(0, assetCount)
  // A yield already stands for the dividends, in every period.
  const records = assets.map(({ id, dividends }) =>
    dividends.yield === 0 && dividends.source !== 'none' ? book.dividends.perShareOn(id, to) : [],
  )
  return {
    dates,
    closes: carried.map(({ closes }) => closes),
    fresh: carried.map(({ fresh }) => fresh),
    faults: Object.fromEntries(faults),
    dividends: records.map((paid) =>
      paid.map(({ exDate, amount }): [number, number] => [dates.findIndex((date) => date >= exDate), amount]),
    ),
    warnings: assets.flatMap(({ name, dividends }, m) => [
      ...warningIf(
        dividends.cash.length > 0 && records[m].length === 0,
        'backtest-no-dividends',
        `The backtest leaves out ${name}'s cash dividends, because the book has no record of its past ones. Import them.`,
      ),
      ...warningIf(borrows[m], 'stand-in', `The backtest follows ${name}'s underlying, whose history is longer.`),
    ]),
  }
}
