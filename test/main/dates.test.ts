import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { addTradingDays, addWeekdays, latestWeekday, tradingDaysBetween } from '../../src-main/api/dates.ts'
import { seeded } from '../support/checks.ts'

it('steps over weekends', () => {
  expect([1, 5, -5].map((days) => addWeekdays('2024-03-15', days))).toEqual(['2024-03-18', '2024-03-22', '2024-03-08'])
  expect(addWeekdays('1929-10-25', 1)).toBe('1929-10-28')
  expect(latestWeekday(new Date(2024, 2, 17, 23))).toBe('2024-03-15')
})

it('counts 252 trading days in a year', () => expect(tradingDaysBetween('2021-03-15', '2022-03-15')).toBe(252))

it('counts back the trading days that it adds', () => {
  const property = fc.property(fc.integer({ min: -20_000, max: 20_000 }), fc.nat(7560), (offset, days) => {
    const start = addWeekdays('2000-01-03', offset)
    return tradingDaysBetween(start, addTradingDays(start, days)) === days
  })
  fc.assert(property, seeded(300))
})
