// The closes that a replay follows.
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import type { AssetView, History } from '../../domain/asset.ts'
import { daysBetween, STEP_LENGTHS } from '../../domain/dates.ts'
import { carriedTo, nonPositiveWarnings, steppingDates } from '../../market-data/carried-closes.ts'
import { byPeriod } from '../../market-data/histories.ts'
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

/** An asset's closes on its steps, if they cover the window. */
function historyThrough(book: BookFile, id: number | null | undefined, { from, to, stepsPerYear }: ReplayWindow) {
  if (!id) return undefined
  const history = book.assets.history(id, from, to)
  const { dates } = history
  const slack = SLACK_DAYS + (stepsPerYear === STEP_LENGTHS.daily ? 0 : 365 / stepsPerYear)
  const covers = dates.length > 1 && daysBetween(from, dates[0]) <= slack && daysBetween(dates.at(-1)!, to) <= slack
  return covers ? byPeriod(history, stepsPerYear) : undefined
}

const NO_HISTORY: History = { dates: [], closes: [] }

/**
 * One market's closes through a window, as [asset][step], for those of `assets` that are `found`. The replay steps on
 * the days of the `underlyingIds`. The other assets are exchange rates, and one with no history stays unchanged.
 */
export function closesThrough(book: BookFile, assets: AssetView[], underlyingIds: number[], window: ReplayWindow) {
  const sources = assets.map((asset) => {
    const own = historyThrough(book, asset.id, window) ?? historyThrough(book, asset.future?.underlyingId, window)
    const standIn = asset.kind === 'currency' ? undefined : historyThrough(book, window.proxy, window)
    return { asset, own, history: own ?? standIn, isUnderlying: underlyingIds.includes(asset.id) }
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
  return {
    dates,
    ids: found.map(({ asset }) => asset.id),
    closes: found.map(({ closes }) => closes),
    /** The underlyings with no history of their own in the window. */
    lacking: sources.filter(({ own, isUnderlying }) => isUnderlying && !own).map(({ asset }) => asset.id),
    warnings,
  }
}
