// The date arithmetic of holiday rules. Days are counted from 1970, and weekdays from Monday as 1.
import { dayNumber } from './dates.ts'

export const [MONDAY, THURSDAY, SATURDAY, SUNDAY] = [1, 4, 6, 7]

export const on = (year: number, month: number, day: number) => Date.UTC(year, month - 1, day) / 86_400_000
export const weekdayOf = (day: number) => ((((day + 3) % 7) + 7) % 7) + 1
export const firstFrom = (day: number, weekday: number) => day + ((weekday - weekdayOf(day) + 7) % 7)

/** Easter Sunday by Gauss's algorithm for the Gregorian calendar. */
export function easter(year: number): number {
  const [golden, century] = [year % 19, Math.floor(year / 100)]
  const epact = (19 * golden + 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25)) % 30
  const fullMoon = on(year, 3, 21) + epact - Number(epact === 29 || (epact === 28 && golden > 10))
  return firstFrom(fullMoon + 1, SUNDAY)
}

export const nearestWeekday = (day: number) =>
  day + Number(weekdayOf(day) === SUNDAY) - Number(weekdayOf(day) === SATURDAY)
export const nextWeekday = (day: number) => (weekdayOf(day) >= SATURDAY ? firstFrom(day, MONDAY) : day)
export const daysIn = (year: number, dates: string) =>
  dates
    .split(' ')
    .filter((date) => date.startsWith(String(year)))
    .map(dayNumber)
