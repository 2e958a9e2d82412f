import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { range } from '../../src-engine/numerics/arrays.ts'
import { Calendar } from '../../src-main/domain/calendar.ts'
import { addWeekdays, latestWeekday, periodEnd } from '../../src-main/domain/dates.ts'
import { seeded } from '../support/checks.ts'

it('steps over weekends', () => {
  expect([1, 5, -5].map((days) => addWeekdays('2024-03-15', days))).toEqual(['2024-03-18', '2024-03-22', '2024-03-08'])
  expect(addWeekdays('1929-10-25', 1)).toBe('1929-10-28')
  expect(latestWeekday(new Date(2024, 2, 17, 23))).toBe('2024-03-15')
})

const calendarOf = (calendar, holidays = []) => new Calendar({ calendar, holidays })
const closedIn = (calendar, year) =>
  range(262)
    .map((i) => addWeekdays(`${year - 1}-12-31`, i + 1))
    .filter((date) => date.startsWith(year) && !calendar.isOpen(date))
    .map((date) => date.slice(5))
    .join(' ')

it.each([
  ['nyse', 2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24'],
  ['nyse', 2022, '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26'],
  ['target', 2024, '01-01 03-29 04-01 05-01 12-25 12-26'],
  ['london', 2022, '01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27'],
])('has the published holidays of %s in %i', (name, year, days) => expect(closedIn(calendarOf(name), year)).toBe(days))

it('counts trading days, without the book’s own holidays', () => {
  expect(calendarOf('nyse').daysBetween('2020-12-31', '2021-12-31')).toBe(252)
  expect(calendarOf('nyse', ['2024-07-05']).schedule('2024-07-03', '2024-07-09', 252)).toEqual([
    '2024-07-03',
    '2024-07-08',
    '2024-07-09',
  ])
})

it('counts back the steps that it adds', async () => {
  const calendar = calendarOf('nyse-target')
  const property = fc.property(
    fc.integer({ min: -20_000, max: 20_000 }),
    fc.nat(360),
    fc.constantFrom(252, 52, 12),
    (offset, steps, stepsPerYear) => {
      const start = addWeekdays('2000-01-03', offset)
      return calendar.stepsBetween(start, calendar.addSteps(start, steps, stepsPerYear), stepsPerYear) === steps
    },
  )
  await fc.assert(property, seeded(300))
})

it('finds the end of a week or a month', () => {
  expect([periodEnd('2024-02-13', 52), periodEnd('1929-10-28', 52), periodEnd('2024-02-13', 12)]).toEqual([
    '2024-02-16',
    '1929-11-01',
    '2024-02-29',
  ])
})
