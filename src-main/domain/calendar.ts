import { range } from '../../src-engine/numerics/arrays.ts'
import { addWeekdays, dayNumber, STEP_LENGTHS } from './dates.ts'
import { CALENDARS, type CalendarName } from './holidays.ts'

/** Each calendar's trading days by year, computed on first use. */
const tradingDays = new Map<string, Map<number, string[]>>()

/** Trading days, and the model's steps counted in them: a daily step is one, and a monthly step 21. */
export class Calendar {
  readonly #rule: (year: number) => number[]
  readonly #extra: ReadonlySet<string>
  readonly #years: Map<number, string[]>

  /** `holidays` are closed days besides the calendar's own. */
  constructor({ calendar, holidays }: { calendar: CalendarName; holidays: readonly string[] }) {
    this.#rule = CALENDARS[calendar].holidays
    this.#extra = new Set(holidays)
    const key = [calendar, ...holidays].join()
    this.#years = tradingDays.get(key) ?? tradingDays.set(key, new Map()).get(key)!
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
      const closed = new Set(this.#rule(year))
      const weekdays = range(263).map((i) => addWeekdays(`${String(year).padStart(4, '0')}-01-01`, i))
      const isOpen = (date: string) => yearOf(date) === year && !closed.has(dayNumber(date)) && !this.#extra.has(date)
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
