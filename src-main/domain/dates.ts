// Dates are ISO strings, such as 2024-03-15, which sort as text.
import { z } from 'zod'
import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'

export const isoDate = z.iso.date({
  error: ({ input }) => (input ? 'must be a real date, written as YYYY-MM-DD' : 'is required'),
})

const DAY_MS = 86_400_000
/** 1969-12-29 was a Monday. */
const FIRST_MONDAY = -3

/** Days since 1970. */
export const dayNumber = (date: string): number => Date.parse(date) / DAY_MS
const dateOf = (day: number) => new Date(day * DAY_MS).toISOString().slice(0, 10)

export const daysBetween = (from: string, to: string): number => dayNumber(to) - dayNumber(from)

export const addDays = (date: string, count: number): string => dateOf(dayNumber(date) + count)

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

/** The same day of a later month, or that month's last day if it is shorter. */
export function addMonths(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number)
  return dateOf(Math.min(Date.UTC(year, month - 1 + months, day), Date.UTC(year, month + months, 0)) / DAY_MS)
}

export const weekdaysBetween = (from: string, to: string): number => weekdayNumber(to) - weekdayNumber(from)

/** Today in local time, or at a weekend the Friday before. */
export function latestWeekday(now = new Date()): string {
  return addWeekdays(dateOf(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY_MS), 0)
}

/** The step lengths that a book can simulate on, as steps per year. */
export const STEP_LENGTHS = { daily: TRADING_DAYS_PER_YEAR, weekly: 52, monthly: 12 }

export const stepsPerYearSchema = z.literal(Object.values(STEP_LENGTHS))

/** The Friday of a date's week, or the last day of its month. Histories line up on these. */
export function periodEnd(date: string, stepsPerYear: number): string {
  if (stepsPerYear === STEP_LENGTHS.weekly) return addWeekdays(date, 4 - (((weekdayNumber(date) % 5) + 5) % 5))
  if (stepsPerYear !== STEP_LENGTHS.monthly) return date
  return dateOf(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)), 0) / DAY_MS)
}
