import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { addSteps, addWeekdays, latestWeekday, periodEnd, stepsBetween } from '../../src-main/api/dates.ts'
import { seeded } from '../support/checks.ts'

it('steps over weekends', () => {
  expect([1, 5, -5].map((days) => addWeekdays('2024-03-15', days))).toEqual(['2024-03-18', '2024-03-22', '2024-03-08'])
  expect(addWeekdays('1929-10-25', 1)).toBe('1929-10-28')
  expect(latestWeekday(new Date(2024, 2, 17, 23))).toBe('2024-03-15')
})

it('counts 252 trading days in a year', () => expect(stepsBetween('2021-03-15', '2022-03-15', 252)).toBe(252))

it('counts back the steps that it adds', () => {
  const property = fc.property(
    fc.integer({ min: -20_000, max: 20_000 }),
    fc.nat(360),
    fc.constantFrom(252, 52, 12),
    (offset, steps, stepsPerYear) => {
      const start = addWeekdays('2000-01-03', offset)
      return stepsBetween(start, addSteps(start, steps, stepsPerYear), stepsPerYear) === steps
    },
  )
  fc.assert(property, seeded(300))
})

it('finds the end of a week or a month', () => {
  expect([periodEnd('2024-02-13', 52), periodEnd('1929-10-28', 52), periodEnd('2024-02-13', 12)]).toEqual([
    '2024-02-16',
    '1929-11-01',
    '2024-02-29',
  ])
})
