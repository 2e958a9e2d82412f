// Exchange holidays by rule, as days since 1970.
import { daysIn, easter, firstFrom, MONDAY, nearestWeekday, nextWeekday, on, THURSDAY } from './holiday-rules.ts'
import { hongKong, tokyo } from './holidays-asia.ts'

const NYSE_CLOSURES =
  '1985-09-27 1994-04-27 2001-09-11 2001-09-12 2001-09-13 2001-09-14 2004-06-11 2007-01-02 2012-10-29 2012-10-30 2018-12-05 2025-01-09'

const usExchanges = (year: number) => [
  Math.max(on(year, 1, 1), nearestWeekday(on(year, 1, 1))), // never moved back into the old year
  ...(year >= 1998 ? [firstFrom(on(year, 1, 15), MONDAY)] : []),
  firstFrom(on(year, 2, 15), MONDAY),
  easter(year) - 2,
  firstFrom(on(year, 5, 25), MONDAY),
  ...(year >= 2022 ? [nearestWeekday(on(year, 6, 19))] : []),
  nearestWeekday(on(year, 7, 4)),
  firstFrom(on(year, 9, 1), MONDAY),
  firstFrom(on(year, 11, 22), THURSDAY),
  nearestWeekday(on(year, 12, 25)),
]

const nyse = (year: number) => [...usExchanges(year), ...daysIn(year, NYSE_CLOSURES)]

/** The days with no daily settlement. Globex trades for part of most of them, and stayed open when the NYSE closed for storms and funerals. */
const cme = (year: number) => [...usExchanges(year), ...daysIn(year, '2001-09-11 2001-09-12')]

const target = (year: number) => [
  on(year, 1, 1),
  easter(year) - 2,
  easter(year) + 1,
  on(year, 5, 1),
  on(year, 12, 25),
  on(year, 12, 26),
]

const eurex = (year: number) => [...target(year), on(year, 12, 24), on(year, 12, 31)]

/** The cash market also closed on Whit Monday and German Unity Day in some years, while Eurex traded. */
const xetra = (year: number) => [
  ...eurex(year),
  ...(year === 2007 || (year >= 2015 && year <= 2021) ? [easter(year) + 50] : []),
  ...(year >= 2014 && year <= 2021 ? [on(year, 10, 3)] : []),
  ...daysIn(year, '2017-10-31'),
]

const six = (year: number) => [...eurex(year), on(year, 1, 2), easter(year) + 39, easter(year) + 50, on(year, 8, 1)]

const toronto = (year: number) => [
  nextWeekday(on(year, 1, 1)),
  ...(year >= 2008 ? [firstFrom(on(year, 2, 15), MONDAY)] : []),
  easter(year) - 2,
  firstFrom(on(year, 5, 18), MONDAY),
  nextWeekday(on(year, 7, 1)),
  firstFrom(on(year, 8, 1), MONDAY),
  firstFrom(on(year, 9, 1), MONDAY),
  firstFrom(on(year, 10, 8), MONDAY),
  nextWeekday(on(year, 12, 25)),
  nextWeekday(nextWeekday(on(year, 12, 25)) + 1),
  ...daysIn(year, '2001-09-11 2001-09-12'),
]

const LONDON_CLOSURES =
  '1995-05-08 1999-12-31 2002-06-03 2002-06-04 2011-04-29 2012-06-04 2012-06-05 2020-05-08 2022-06-02 2022-06-03 2022-09-19 2023-05-08'

const london = (year: number) => [
  nextWeekday(on(year, 1, 1)),
  easter(year) - 2,
  easter(year) + 1,
  ...([1995, 2020].includes(year) ? [] : [firstFrom(on(year, 5, 1), MONDAY)]),
  ...([2002, 2012, 2022].includes(year) ? [] : [firstFrom(on(year, 5, 25), MONDAY)]),
  firstFrom(on(year, 8, 25), MONDAY),
  nextWeekday(on(year, 12, 25)),
  nextWeekday(nextWeekday(on(year, 12, 25)) + 1),
  ...daysIn(year, LONDON_CLOSURES),
]

export interface CalendarRule {
  label: string
  holidays: (year: number) => number[]
  /** The years for which the rule is known to be right. */
  firstYear?: number
  lastYear?: number
}

export const CALENDARS = {
  nyse: { label: 'New York (NYSE)', holidays: nyse, firstYear: 1981 },
  cme: { label: 'Chicago (CME)', holidays: cme, firstYear: 2000 },
  toronto: { label: 'Toronto (TSX)', holidays: toronto, firstYear: 2000 },
  london: { label: 'London (LSE)', holidays: london, firstYear: 1982 },
  target: { label: 'Euro area (TARGET)', holidays: target, firstYear: 2002 },
  eurex: { label: 'Eurex', holidays: eurex, firstYear: 2002 },
  xetra: { label: 'Frankfurt (Xetra)', holidays: xetra, firstYear: 2002 },
  // Euronext trades for half of 24 and 31 December, which leaves TARGET's holidays.
  euronext: { label: 'Euronext', holidays: target, firstYear: 2002 },
  six: { label: 'Zurich (SIX)', holidays: six, firstYear: 2000 },
  tokyo: { label: 'Tokyo (JPX)', holidays: tokyo, firstYear: 2000, lastYear: 2099 },
  'hong-kong': { label: 'Hong Kong (HKEX)', holidays: hongKong, firstYear: 2001, lastYear: 2049 },
  'nyse-target': {
    label: 'NYSE and TARGET',
    holidays: (year: number) => [...nyse(year), ...target(year)],
    firstYear: 2002,
  },
  weekdays: { label: 'Every weekday', holidays: (): number[] => [] },
} satisfies Record<string, CalendarRule>

export type CalendarName = keyof typeof CALENDARS
export const CALENDAR_NAMES = Object.keys(CALENDARS) as CalendarName[]
