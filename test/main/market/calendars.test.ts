import { describe, expect, it } from 'vitest'
import { range } from '../../../src-engine/numerics/arrays.ts'
import { Calendar } from '../../../src-main/domain/calendar.ts'
import { addWeekdays } from '../../../src-main/domain/dates.ts'
import { historyDaysOf } from '../../../src-main/domain/history-days.ts'
import { calendarOf, calendarWarnings } from '../../../src-main/domain/market-calendars.ts'
import { staleInputs } from '../../../src-main/domain/stale-inputs.ts'
import { marketState } from '../../../src-main/market-data/market-state.ts'
import { addAsset, marketBook } from '../../support/market-book.ts'

const named = (calendar) => new Calendar({ calendar, holidays: [] })
const weekdaysOf = (year) =>
  range(263)
    .map((i) => addWeekdays(`${year}-01-01`, i))
    .filter((date) => date.startsWith(year))
const closedIn = (calendar, year) =>
  weekdaysOf(year)
    .filter((date) => !calendar.isOpen(date))
    .map((date) => date.slice(5))
    .join(' ')

describe('exchange calendars', () => {
  // Closed weekdays from QuantLib 1.29 (Eurex, and the NYSE's less its funeral for CME) and exchange_calendars 4.8.
  it.each([
    ['toronto', 2021, '01-01 02-15 04-02 05-24 07-01 08-02 09-06 10-11 12-27 12-28'],
    ['xetra', 2017, '04-14 04-17 05-01 06-05 10-03 10-31 12-25 12-26'],
    ['xetra', 2024, '01-01 03-29 04-01 05-01 12-24 12-25 12-26 12-31'],
    ['euronext', 2019, '01-01 04-19 04-22 05-01 12-25 12-26'],
    ['six', 2019, '01-01 01-02 04-19 04-22 05-01 05-30 06-10 08-01 12-24 12-25 12-26 12-31'],
    [
      'tokyo',
      2009,
      '01-01 01-02 01-12 02-11 03-20 04-29 05-04 05-05 05-06 07-20 09-21 09-22 09-23 10-12 11-03 11-23 12-23 12-31',
    ],
    [
      'tokyo',
      2019,
      '01-01 01-02 01-03 01-14 02-11 03-21 04-29 04-30 05-01 05-02 05-03 05-06 07-15 08-12 09-16 09-23 10-14 10-22 11-04 12-31',
    ],
    ['tokyo', 2021, '01-01 01-11 02-11 02-23 04-29 05-03 05-04 05-05 07-22 07-23 08-09 09-20 09-23 11-03 11-23 12-31'],
    [
      'tokyo',
      2024,
      '01-01 01-02 01-03 01-08 02-12 02-23 03-20 04-29 05-03 05-06 07-15 08-12 09-16 09-23 10-14 11-04 12-31',
    ],
    ['hong-kong', 2010, '01-01 02-15 02-16 04-02 04-05 04-06 05-21 06-16 07-01 09-23 10-01 12-27'],
    ['hong-kong', 2012, '01-02 01-23 01-24 01-25 04-04 04-06 04-09 05-01 07-02 10-01 10-02 10-23 12-25 12-26'],
    ['hong-kong', 2021, '01-01 02-12 02-15 04-02 04-05 04-06 05-19 06-14 07-01 09-22 10-01 10-13 10-14 12-27'],
    ['hong-kong', 2026, '01-01 02-17 02-18 02-19 04-03 04-06 04-07 05-01 05-25 06-19 07-01 10-01 10-19 12-25'],
    ['eurex', 2018, '01-01 03-30 04-02 05-01 12-24 12-25 12-26 12-31'],
    ['cme', 2018, '01-01 01-15 02-19 03-30 05-28 07-04 09-03 11-22 12-25'],
  ])('%s in %i', (name, year, closed) => expect(closedIn(named(name), year)).toBe(closed))
})

describe('a calendar from a history', () => {
  const zurich = named('six')
  const traded = range(8)
    .flatMap((i) => weekdaysOf(2010 + i))
    .filter((date) => zurich.isOpen(date))
  const calendar = new Calendar(historyDaysOf(traded.filter((date) => date !== '2017-03-08')))

  it('is shut on the days that have no close', () => {
    expect(['2017-03-07', '2017-03-08', '2017-04-14'].map((date) => calendar.isOpen(date))).toEqual([
      true,
      false,
      false,
    ])
  })

  it('continues the holidays that recur, and says that it does', () => {
    expect(closedIn(calendar, 2018)).toBe(closedIn(zurich, 2018))
    expect(calendar.doubts('2016-01-04', '2017-01-04')).toEqual([])
    expect(calendar.doubts('2017-01-04', '2018-01-04')[0]).toMatch(/2010-01-04 to 2017-12-29/)
  })
})

describe('several markets', () => {
  it('step on every day on which any is open', async () => {
    const book = await marketBook({ holidays: ['2016-03-29'] })
    const [us, euro] = [addAsset(book, 'US'), addAsset(book, 'EU', [], { calendar: 'eurex' })]
    // Both shut on Good Friday, Eurex on Easter Monday, and the book's own market on the day after.
    const days = (ids) =>
      calendarOf(marketState(book), ids)
        .schedule('2016-03-24', '2016-03-30', 252)
        .map((date) => date.slice(8))
    expect([days([us]), days([euro]), days([us, euro])]).toEqual([
      ['24', '28', '30'],
      ['24', '29', '30'],
      ['24', '28', '29', '30'],
    ])
  })

  it('have no stale close on a day when one is shut, or the ECB is', async () => {
    const book = await marketBook({ valuationDate: '2016-03-28' })
    const id = addAsset(book, 'EU', [3000, 2990], { calendar: 'eurex', currency: 'EUR' }, '2016-03-24')
    addAsset(book, 'EUR', [1.11, 1.12], { kind: 'currency' }, '2016-03-24')
    book.curves.add([{ date: '2016-03-18', curve: { rate: 0 } }], 'EUR')
    const stale = (date) => staleInputs(marketState(book, date), [id]).map(({ input, asset }) => `${asset} ${input}`)
    expect(stale('2016-03-28')).toEqual([])
    expect(stale('2016-03-29')).toEqual(['EU close', 'EUR close', 'EUR curve'])
  })

  it('say when a calendar is used beyond the years that are known', async () => {
    const book = await marketBook()
    const ids = [addAsset(book, 'HSI', [], { calendar: 'hong-kong' })]
    const warnings = (to) => calendarWarnings(marketState(book), ids, '2025-01-15', to)
    expect(warnings('2049-12-31')).toEqual([])
    expect(warnings('2050-01-31')).toEqual([
      { code: 'calendar-unknown', message: expect.stringMatching(/^HSI.*up to 2049/) },
    ])
  })
})
