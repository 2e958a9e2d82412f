// The holidays of Tokyo and Hong Kong, which follow the equinoxes and the lunar calendar.
import { daysIn, easter, firstFrom, MONDAY, on, SUNDAY, weekdayOf } from './holiday-rules.ts'

/** The day of the month of a solar term: `inYear2000` moves by 0.2422 days a year, and back a day in each leap year. */
const solarTerm = (year: number, inYear2000: number) =>
  Math.floor(inYear2000 + 0.242194 * (year - 2000)) - Math.floor((year - 2000) / 4)

/** The Olympic Games moved Marine Day, Sports Day and Mountain Day. */
const OLYMPIC_DAYS = '2020-07-23 2020-07-24 2020-08-10 2021-07-22 2021-07-23 2021-08-08'
/** The enthronement of 2019, and the day that the exchange's systems failed. */
const TOKYO_CLOSURES = '2019-04-30 2019-05-01 2019-05-02 2019-10-22 2020-10-01'

function japaneseHolidays(year: number): number[] {
  const mondayFrom = (month: number, day: number) => firstFrom(on(year, month, day), MONDAY)
  const summer = [
    year >= 2003 ? mondayFrom(7, 15) : on(year, 7, 20),
    ...(year >= 2016 ? [on(year, 8, 11)] : []),
    mondayFrom(10, 8),
  ]
  return [
    mondayFrom(1, 8),
    on(year, 2, 11),
    ...(year >= 2020 ? [on(year, 2, 23)] : year <= 2018 ? [on(year, 12, 23)] : []),
    on(year, 3, solarTerm(year, 20.687)),
    on(year, 4, 29),
    on(year, 5, 3),
    ...(year >= 2007 ? [on(year, 5, 4)] : []),
    on(year, 5, 5),
    ...(year === 2020 || year === 2021 ? daysIn(year, OLYMPIC_DAYS) : summer),
    year >= 2003 ? mondayFrom(9, 15) : on(year, 9, 15),
    on(year, 9, solarTerm(year, 23.0927)),
    on(year, 11, 3),
    on(year, 11, 23),
  ]
}

/** A holiday on a Sunday is kept on the next free day, and a day between two holidays is one too. */
export function tokyo(year: number): number[] {
  const holidays = japaneseHolidays(year)
  const nextFree = (day: number): number => (holidays.includes(day) ? nextFree(day + 1) : day)
  return [
    ...[1, 2, 3].map((day) => on(year, 1, day)),
    on(year, 12, 31),
    ...holidays,
    ...holidays.filter((day) => weekdayOf(day) === SUNDAY).map(nextFree),
    ...holidays.filter((day) => holidays.includes(day + 2)).map((day) => day + 1),
    ...daysIn(year, TOKYO_CLOSURES),
  ]
}

/** By year, the month and day of Lunar New Year, the Buddha's birthday, Tuen Ng, the Mid-Autumn Festival and Chung Yeung. */
const LUNAR_FESTIVALS = `
  2000:0205,0511,0606,0912,1006 2001:0124,0430,0625,1001,1025 2002:0212,0519,0615,0921,1014
  2003:0201,0508,0604,0911,1004 2004:0122,0526,0622,0928,1022 2005:0209,0515,0611,0918,1011
  2006:0129,0505,0531,1006,1030 2007:0218,0524,0619,0925,1019 2008:0207,0512,0608,0914,1007
  2009:0126,0502,0528,1003,1026 2010:0214,0521,0616,0922,1016 2011:0203,0510,0606,0912,1005
  2012:0123,0428,0623,0930,1023 2013:0210,0517,0612,0919,1013 2014:0131,0506,0602,0908,1002
  2015:0219,0525,0620,0927,1021 2016:0208,0514,0609,0915,1009 2017:0128,0503,0530,1004,1028
  2018:0216,0522,0618,0924,1017 2019:0205,0512,0607,0913,1007 2020:0125,0430,0625,1001,1025
  2021:0212,0519,0614,0921,1014 2022:0201,0508,0603,0910,1004 2023:0122,0526,0622,0929,1023
  2024:0210,0515,0610,0917,1011 2025:0129,0505,0531,1006,1029 2026:0217,0524,0619,0925,1018
  2027:0206,0513,0609,0915,1008 2028:0126,0502,0528,1003,1026 2029:0213,0520,0616,0922,1016
  2030:0203,0509,0605,0912,1005 2031:0123,0528,0624,1001,1024 2032:0211,0516,0612,0919,1012
  2033:0131,0506,0601,0908,1001 2034:0219,0525,0620,0927,1020 2035:0208,0515,0610,0916,1009
  2036:0128,0503,0530,1004,1027 2037:0215,0522,0618,0924,1017 2038:0204,0511,0607,0913,1007
  2039:0124,0430,0527,1002,1026 2040:0212,0518,0614,0920,1014 2041:0201,0507,0603,0910,1003
  2042:0122,0526,0622,0928,1022 2043:0210,0516,0611,0917,1011 2044:0130,0505,0531,1005,1029
  2045:0217,0524,0619,0925,1018 2046:0206,0513,0608,0915,1008 2047:0126,0502,0529,1004,1027
  2048:0214,0520,0615,0922,1016 2049:0202,0509,0604,0911,1005`

/** Whole days lost to typhoons and rainstorms, New Year's Eve of 2003 and the anniversary of 2015. The exchange has traded through storms since September 2024. */
const HONG_KONG_CLOSURES =
  '2001-07-06 2001-07-25 2003-01-31 2008-08-06 2008-08-22 2011-09-29 2013-08-14 2015-09-03 2016-08-02 2016-10-21 2017-08-23 2020-10-13 2021-10-13 2023-07-17 2023-09-01 2023-09-08 2024-09-06'

/** A holiday that falls on a Sunday or on another holiday is kept on the next free day. One on a Saturday is not moved. */
export function hongKong(year: number): number[] {
  const festivals = new RegExp(`${year}:(\\S+)`).exec(LUNAR_FESTIVALS)?.[1].split(',') ?? []
  const [newYear, buddha, tuenNg, midAutumn, chungYeung] = festivals.map((text) =>
    on(year, Number(text.slice(0, 2)), Number(text.slice(2))),
  )
  // Until 2011 a Sunday of the New Year or after Mid-Autumn was made up on a Saturday, which costs no trading day.
  const madeUp = (days: number[]) => days.filter((day) => year >= 2012 || weekdayOf(day) !== SUNDAY)
  const lunar =
    festivals.length > 0
      ? [...madeUp([newYear, newYear + 1, newYear + 2, midAutumn + 1]), buddha, tuenNg, chungYeung]
      : []
  const fixed = [on(year, 1, 1), on(year, 5, 1), on(year, 7, 1), on(year, 10, 1), on(year, 12, 25), on(year, 12, 26)]
  const chingMing = on(year, 4, solarTerm(year, 4.81))
  const closed = new Set<number>()
  for (let day of [easter(year) - 2, easter(year) - 1, easter(year) + 1, ...fixed, chingMing, ...lunar]) {
    while (closed.has(day) || weekdayOf(day) === SUNDAY) day++
    closed.add(day)
  }
  return [...closed, ...daysIn(year, HONG_KONG_CLOSURES)]
}
