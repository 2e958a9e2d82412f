// Dates are ISO strings, such as 2024-03-15, which sort as text.
import { z } from 'zod'
import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'

export const isoDate = z.iso.date({
  error: ({ input }) => (input ? 'must be a real date, written as YYYY-MM-DD' : 'is required'),
})

const DAY_MS = 86_400_000
const WEEKDAYS_PER_YEAR = 261
/** 1969-12-29 was a Monday. */
const FIRST_MONDAY = -3

const dayNumber = (date: string) => Date.parse(date) / DAY_MS
const dateOf = (day: number) => new Date(day * DAY_MS).toISOString().slice(0, 10)

export const daysBetween = (from: string, to: string): number => dayNumber(to) - dayNumber(from)

/** Counts weekdays from a fixed Monday. A weekend has its Friday's number. */
function weekdayNumber(date: string): number {
  const days = dayNumber(date) - FIRST_MONDAY
  const weeks = Math.floor(days / 7)
  return 5 * weeks + Math.min(days - 7 * weeks, 4)
}

export function addWeekdays(date: string, count: number): string {
  const weekdays = weekdayNumber(date) + count
  return dateOf(FIRST_MONDAY + weekdays + 2 * Math.floor(weekdays / 5))
}

export const weekdaysBetween = (from: string, to: string): number => weekdayNumber(to) - weekdayNumber(from)

/** There is no holiday calendar, so holidays are spread evenly: a year's 261 weekdays make 252 trading days. */
export const tradingDaysBetween = (from: string, to: string): number =>
  Math.round((weekdaysBetween(from, to) * TRADING_DAYS_PER_YEAR) / WEEKDAYS_PER_YEAR)

export const addTradingDays = (date: string, count: number): string =>
  addWeekdays(date, Math.round((count * WEEKDAYS_PER_YEAR) / TRADING_DAYS_PER_YEAR))

/** Today where the user is, or at a weekend the Friday before. */
export function latestWeekday(now = new Date()): string {
  return addWeekdays(dateOf(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MS), 0)
}
