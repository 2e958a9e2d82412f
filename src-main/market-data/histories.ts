import { InputError } from '../../src-engine/base/input.ts'
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { counted } from '../display/format.ts'
import type { BookAsset, History } from '../domain/asset.ts'
import { daysBetween, periodEnd, STEP_LENGTHS } from '../domain/dates.ts'
import type { BookFile } from '../store/book-file.ts'

export function windowOf({ dates, closes }: History, from = '0000', to = '9999'): History {
  const inside = (_: unknown, i: number) => dates[i] >= from && dates[i] <= to
  return { dates: dates.filter(inside), closes: closes.filter(inside) }
}

/** A close at or below zero is a valid fixing, but has no return. The return across it runs from the close before it. */
export function positiveCloses({ dates, closes }: History): History {
  return { dates: dates.filter((_, i) => closes[i] > 0), closes: closes.filter((close) => close > 0) }
}

export function leftOutWarnings({ dates, closes }: History): Warning[] {
  const left = dates.filter((_, i) => closes[i] <= 0)
  const when = left.length > 1 ? `from ${left[0]} to ${left.at(-1)}` : `on ${left[0]}`
  const message = `The fit leaves out ${counted(left.length, 'close')} at or below zero, ${when}. The model cannot take the price below zero, so it understates that risk.`
  return warningIf(left.length > 0, 'closes-left-out', message)
}

/** The closes to compare an asset's model with, on its steps: its fit's window, or all closes up to the valuation date if it has no fit. */
export const modelledHistory = (book: BookFile, { id, fit, stepsPerYear }: BookAsset): History =>
  byPeriod(positiveCloses(book.assets.history(id, fit?.from, fit?.to ?? book.settings.valuationDate)), stepsPerYear)

/** The calendar days from each date to the next, and their median, which is 1 if there are no gaps to measure. */
export function gapsOf({ dates }: History): { gaps: number[]; medianGap: number } {
  const gaps = dates.slice(1).map((date, i) => daysBetween(dates[i], date))
  return { gaps, medianGap: [...gaps].sort((a, b) => a - b)[gaps.length >> 1] ?? 1 }
}

/** Infers daily, weekly or monthly steps from the median gap between dates. */
function stepsPerYearOf(history: History): number {
  const { medianGap } = gapsOf(history)
  if (medianGap <= 4) return STEP_LENGTHS.daily
  if (medianGap <= 9) return STEP_LENGTHS.weekly
  if (medianGap >= 27 && medianGap <= 33) return STEP_LENGTHS.monthly
  throw new InputError(`The prices are about ${medianGap} days apart. A fit needs daily, weekly or monthly ones.`)
}

/** The last close of each week or month, dated at its end. */
export function byPeriod({ dates, closes }: History, stepsPerYear: number): History {
  const ends = dates.map((date) => periodEnd(date, stepsPerYear))
  const isLast = (_: unknown, i: number) => ends[i] !== ends[i + 1]
  return { dates: ends.filter(isLast), closes: closes.filter(isLast) }
}

/** Samples a history for a fit, on the given steps or by default at its own frequency. */
export function onSteps(history: History, stepsPerYear = stepsPerYearOf(history)): History & { stepsPerYear: number } {
  if (stepsPerYear > stepsPerYearOf(history))
    throw new InputError('The prices are further apart than the steps asked for.')
  return { ...byPeriod(history, stepsPerYear), stepsPerYear }
}

/** Closes as [series][date], on the dates that every history has, so that one market's holiday does not shift another's returns. */
export function onSharedDates(histories: History[]): { dates: string[]; closes: number[][] } {
  const byDate = histories.map(({ dates, closes }) => new Map(dates.map((date, i) => [date, closes[i]])))
  const dates = histories[0]?.dates.filter((date) => byDate.every((closes) => closes.has(date))) ?? []
  return { dates, closes: byDate.map((closes) => dates.map((date) => closes.get(date)!)) }
}
