// What a statement's titles and its file name say of its account and its date.
import { addWeekdays, isoDate } from '../../domain/dates.ts'
import { takeExpiry } from '../cells/option-names.ts'

const TITLED_ACCOUNT =
  /^(?:(?:positions|transactions) +for account|(?:account|position) statement for) (.+?)(?: \(.*?\))?(?: (?:as of|since|on|from) .*)?$/i
/** Schwab's "Individual ...123" and Fidelity's "X12345678", each above the lines of one account. */
const BARE_ACCOUNT = /^(?:[\p{L}\d _&'-]{0,40}(?:\.{3}|…|X{3,4}-?)\d{3,4}|[A-Z]?\d{8,9})$/u

export const accountInTitle = (text: string): string | undefined =>
  (TITLED_ACCOUNT.exec(text)?.[1] ?? BARE_ACCOUNT.exec(text)?.[0])?.slice(0, 100)

/** Schwab, Fidelity and tastytrade name a download after its account. */
export const accountInFileName = (name: string): string | undefined =>
  (/_(X{3,4}\d{3,4})_/.exec(name) ??
    /_for_Account_([A-Z\d]{8,10})\b/i.exec(name) ??
    /^tasty\w*?_x(\w{8})_/i.exec(name))?.[1]

/** The last date in a text such as "January 1, 2025 - January 13, 2025" or "as of 04:00 PM ET, 2025/01/13". */
export function lastDateIn(text: string): string | undefined {
  const last = text
    .toUpperCase()
    .split(/ - | THROUGH | TO /)
    .at(-1)!
  const name = last.replace(/(20\d\d)\/(\d\d)\//, '$1-$2-').replace(/\b(\d\d)-(\d\d)-(20\d\d)/, '$1/$2/$3')
  return isoDate.safeParse(takeExpiry(name.replaceAll('_', ' '))?.expiry).data
}

const STATES_DATE =
  /^(?:(?:account|position) statement for .*? (?:since|on)|(?:positions|holdings|portfolio).* as of|as of|date downloaded):? (.*)$/i
/** The US stock market opens at 09:30 in New York. */
const BEFORE_OPENING = /\b(?:12:\d\d|0?[1-8]:\d\d|0?9:[0-2]\d)(?::\d\d)? ?a\.?m\.? E[DS]?T/i

/** The trading day whose positions a download shows. One made at a weekend or before the opening shows the day before's. */
export function dateInTitles(texts: string[]): string | undefined {
  for (const text of texts) {
    const stated = STATES_DATE.exec(text)?.[1]
    const date = stated && lastDateIn(stated)
    if (!date) continue
    const weekday = addWeekdays(date, 0)
    return weekday === date && BEFORE_OPENING.test(stated) ? addWeekdays(date, -1) : weekday
  }
  return undefined
}
