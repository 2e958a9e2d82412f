// The closes that a replay follows.
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { borrowedHistoryWarning } from '../../display/proxy.ts'
import type { AssetView, History } from '../../domain/asset.ts'
import { daysBetween, STEP_LENGTHS } from '../../domain/dates.ts'
import { borrowingOf } from '../../domain/proxy.ts'
import { carriedTo, nonPositiveWarnings, steppingDates } from '../../market-data/carried-closes.ts'
import { byPeriod } from '../../market-data/histories.ts'
import type { MarketState } from '../../market-data/market-state.ts'
import { proxyHistory } from '../../market-data/proxies.ts'
import type { BookFile } from '../../store/book-file.ts'

/** A history covers a window if it starts and ends within this many calendar days of it, plus one weekly or monthly step. */
const SLACK_DAYS = 10

export interface ReplayWindow {
  from: string
  to: string
  stepsPerYear: number
  /** The asset that stands in for any other with no history in the window. It never stands in for an exchange rate. */
  proxy?: number
}

/** Some closes on the window's steps, if they cover it. */
function covering(history: History, { from, to, stepsPerYear }: ReplayWindow): History | undefined {
  const { dates } = history
  const slack = SLACK_DAYS + (stepsPerYear === STEP_LENGTHS.daily ? 0 : 365 / stepsPerYear)
  const covers = dates.length > 1 && daysBetween(from, dates[0]) <= slack && daysBetween(dates.at(-1)!, to) <= slack
  return covers ? byPeriod(history, stepsPerYear) : undefined
}

const historyThrough = (book: BookFile, id: number | null | undefined, window: ReplayWindow) =>
  id ? covering(book.assets.history(id, window.from, window.to), window) : undefined

const NO_HISTORY: History = { dates: [], closes: [] }

/**
 * One market's closes through a window, as [asset][step], for those of `assets` that are `found`. The replay steps on
 * the days of the `underlyingIds`. The other assets are exchange rates, and one with no history stays unchanged. A
 * borrower with no history in the window follows its lender's, scaled.
 */
export function closesThrough(
  book: BookFile,
  state: MarketState,
  assets: AssetView[],
  underlyingIds: number[],
  window: ReplayWindow,
) {
  const sources = assets.map((asset) => {
    const real = historyThrough(book, asset.id, window) ?? historyThrough(book, asset.future?.underlyingId, window)
    const borrowing = real ? undefined : borrowingOf(state.assets, asset)
    const own = borrowing ? covering(proxyHistory(book, borrowing, window.from, window.to), window) : real
    const standIn = asset.kind === 'currency' ? undefined : historyThrough(book, window.proxy, window)
    return {
      asset,
      own,
      borrowing: own && borrowing,
      history: own ?? standIn,
      isUnderlying: underlyingIds.includes(asset.id),
    }
  })
  const dates = steppingDates(sources.flatMap(({ history, isUnderlying }) => (isUnderlying && history) || []))
  const found = sources
    .filter(({ history, isUnderlying }) => history || !isUnderlying)
    .map(({ asset, history = NO_HISTORY }) => ({ asset, history, ...carriedTo(history, dates) }))

  const warnings: Warning[] = found.flatMap(({ asset: { name }, history, known }) => {
    const passedOver = nonPositiveWarnings(
      name,
      history,
      'the replay carries the close before it, and understates what that day would have cost',
    )
    if (passedOver.length > 0) return passedOver
    const [first, last] = [known.indexOf(false, 1), known.lastIndexOf(false)]
    return warningIf(
      first > 0,
      'history-not-covered',
      `${name} has no closes from ${dates[first]} to ${dates[last]}, so the replay leaves it unchanged on those days.`,
    )
  })
  for (const { asset, borrowing } of sources)
    if (borrowing) warnings.push(borrowedHistoryWarning(asset.name, borrowing, 'In the replay'))
  return {
    dates,
    ids: found.map(({ asset }) => asset.id),
    closes: found.map(({ closes }) => closes),
    /** The underlyings with no history of their own in the window. */
    lacking: sources.filter(({ own, isUnderlying }) => isUnderlying && !own).map(({ asset }) => asset.id),
    warnings,
  }
}
