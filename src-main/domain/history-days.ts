// Trading days taken from a price history, for a market that has no calendar of its own here.
import { range } from '../../src-engine/numerics/arrays.ts'
import { addWeekdays, dayNumber, weekdaysBetween } from './dates.ts'
import { easter, firstFrom, on, SATURDAY, weekdayOf } from './holiday-rules.ts'

export interface HistoryDays {
  firstDate: string
  lastDate: string
  /** The weekdays between them that have no close. */
  missing: string[]
}

export function historyDaysOf(dates: string[]): HistoryDays {
  const [firstDate, lastDate] = [dates[0], dates.at(-1)!]
  const traded = new Set(dates)
  const weekdays = range(weekdaysBetween(firstDate, lastDate)).map((i) => addWeekdays(firstDate, i + 1))
  return { firstDate, lastDate, missing: weekdays.filter((date) => !traded.has(date)) }
}

/** A holiday recurs if it was kept every time that it fell on a weekday in this many years, and at least twice. */
const YEARS_OBSERVED = 7

type Rule = (year: number) => number

/** Each date, each first to fourth and last weekday of a month, and Maundy Thursday to Corpus Christi. */
const CANDIDATES: Rule[] = [
  ...[-3, -2, 1, 39, 50, 60].map(
    (offset): Rule =>
      (year) =>
        easter(year) + offset,
  ),
  ...range(12).flatMap((m) => [
    ...range(m === 1 ? 28 : on(2001, m + 2, 1) - on(2001, m + 1, 1)).map(
      (d): Rule =>
        (year) =>
          on(year, m + 1, d + 1),
    ),
    ...range(5).flatMap((w) => [
      ...[1, 8, 15, 22].map(
        (day): Rule =>
          (year) =>
            firstFrom(on(year, m + 1, day), w + 1),
      ),
      (year: number) => firstFrom(on(year, m + 2, 1) - 7, w + 1),
    ]),
  ]),
]

/** A year's closed days: those that the history lacks, and outside it the holidays that recurred in its last years. */
export function historyHolidays({ firstDate, lastDate, missing }: HistoryDays): (year: number) => number[] {
  const [first, last, closed] = [dayNumber(firstDate), dayNumber(lastDate), new Set(missing.map(dayNumber))]
  const isInside = (day: number) => day >= first && day <= last
  const years = range(YEARS_OBSERVED + 1).map((back) => Number(lastDate.slice(0, 4)) - back)
  const recurring = CANDIDATES.filter((rule) => {
    const seen = years.map(rule).filter((day) => isInside(day) && weekdayOf(day) < SATURDAY)
    return seen.length >= 2 && seen.every((day) => closed.has(day))
  })
  return (year) => [...closed, ...recurring.map((rule) => rule(year)).filter((day) => !isInside(day))]
}
