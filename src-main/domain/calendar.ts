import { range } from '../../src-engine/numerics/arrays.ts'
import { addWeekdays, dayNumber, STEP_LENGTHS } from './dates.ts'
import { historyHolidays, type HistoryDays } from './history-days.ts'
import { CALENDARS, type CalendarName, type CalendarRule } from './holidays.ts'

/** One market's trading days: a named calendar with any further closed days, or the days of a history. */
export type MarketDays = { calendar: CalendarName; holidays: readonly string[] } | HistoryDays

const keyOf = (days: MarketDays) =>
  ('calendar' in days ? [days.calendar, ...days.holidays] : [days.firstDate, days.lastDate, ...days.missing]).join()

const holidaysOf = (days: MarketDays): ((year: number) => number[]) =>
  'calendar' in days
    ? (year) => [...CALENDARS[days.calendar].holidays(year), ...days.holidays.map(dayNumber)]
    : historyHolidays(days)

/** Each calendar's trading days by year, computed on first use. */
const tradingDays = new Map<string, Map<number, string[]>>()

/** Trading days, and the model's steps counted in them: a daily step is one, and a monthly step 21. */
export class Calendar {
  readonly #markets: MarketDays[]
  readonly #years: Map<number, string[]>

  /** With several markets, a day is a trading day if any of them is open. */
  constructor(...markets: MarketDays[]) {
    this.#markets = markets
    const key = [...new Set(markets.map(keyOf))].sort().join('|')
    this.#years = tradingDays.get(key) ?? tradingDays.set(key, new Map()).get(key)!
  }

  /** A sentence for each market whose holidays are not all known between two dates. */
  doubts(from: string, to: string): string[] {
    return this.#markets.flatMap((days) => {
      if (!('calendar' in days)) {
        const known = from >= days.firstDate && to <= days.lastDate
        return known
          ? []
          : [
              `Its calendar is that of its history, from ${days.firstDate} to ${days.lastDate}. On other dates only the holidays that recur by a simple rule are counted.`,
            ]
      }
      const { label, firstYear, lastYear } = CALENDARS[days.calendar] as CalendarRule
      if (firstYear && yearOf(from) < firstYear)
        return [`The ${label} calendar is known from ${firstYear}. Earlier holidays may be wrong.`]
      return lastYear && yearOf(to) > lastYear
        ? [`The ${label} calendar is known up to ${lastYear}. Later holidays may be wrong or missing.`]
        : []
    })
  }

  isOpen(date: string): boolean {
    return this.addDays(date, 0) === date
  }

  /** The number of trading days after `from`, up to and including `to`. */
  daysBetween(from: string, to: string): number {
    if (to < from) return -this.daysBetween(to, from)
    let days = this.#countUpTo(to) - this.#countUpTo(from)
    for (let year = yearOf(from); year < yearOf(to); year++) days += this.#daysIn(year).length
    return days
  }

  /** The date `count` trading days after `date`. A closed `date` counts as the trading day before it. */
  addDays(date: string, count: number): string {
    let [year, index] = [yearOf(date), this.#countUpTo(date) - 1 + count]
    while (index < 0) index += this.#daysIn(--year).length
    while (index >= this.#daysIn(year).length) index -= this.#daysIn(year++).length
    return this.#daysIn(year)[index]
  }

  stepsBetween(from: string, to: string, stepsPerYear: number): number {
    return Math.round((this.daysBetween(from, to) * stepsPerYear) / STEP_LENGTHS.daily)
  }

  addSteps(date: string, count: number, stepsPerYear: number): string {
    return this.addDays(date, Math.round((count * STEP_LENGTHS.daily) / stepsPerYear))
  }

  /** The date of each step from one day to another, both included. A closed day counts as the trading day before it. */
  schedule(from: string, to: string, stepsPerYear: number): string[] {
    const steps = Math.max(1, this.stepsBetween(from, to, stepsPerYear))
    return [...range(steps).map((step) => this.addSteps(from, step, stepsPerYear)), this.addDays(to, 0)]
  }

  #daysIn(year: number): string[] {
    if (!this.#years.has(year)) {
      const closed = this.#markets.map((days) => new Set(holidaysOf(days)(year)))
      const weekdays = range(263).map((i) => addWeekdays(`${String(year).padStart(4, '0')}-01-01`, i))
      const isOpen = (date: string) => yearOf(date) === year && closed.some((days) => !days.has(dayNumber(date)))
      this.#years.set(year, weekdays.filter(isOpen))
    }
    return this.#years.get(year)!
  }

  /** The trading days of a date's year, up to and including it. */
  #countUpTo(date: string): number {
    const days = this.#daysIn(yearOf(date))
    let [low, high] = [0, days.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (days[middle] <= date) low = middle + 1
      else high = middle
    }
    return low
  }
}

const yearOf = (date: string) => Number(date.slice(0, 4))
