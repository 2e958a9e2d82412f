// Lines up the histories of several markets as a trade on them steps: on every day on which any is open, with a shut
// market's last close carried.
import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { History } from '../domain/asset.ts'
import { daysBetween } from '../domain/dates.ts'
import { gapsOf } from './histories.ts'

/** A close is carried for this many calendar days beyond its usual gap. Tokyo shut for ten days in 2019. */
const LONGEST_CLOSURE_DAYS = 10

/** A history on some dates. Each list has an entry for every date. */
export interface CarriedCloses {
  /** The last close above 0. Before the history begins it is the first one, so that the price does not move. */
  closes: number[]
  /** Whether the close is that of a new trading day. */
  fresh: boolean[]
  /** False before the history begins, in a gap longer than any closure, and while the price is at or below 0. */
  known: boolean[]
}

/** The dates of the most frequent histories, over the span that all the histories cover. */
export function steppingDates(histories: History[]): string[] {
  const gaps = histories.map((history) => gapsOf(history).medianGap)
  const frequent = histories.filter((_, m) => gaps[m] < 2 * Math.min(...gaps))
  const covers = (date: string) =>
    histories.every(({ dates }, m) => dates[0] <= date && daysBetween(dates.at(-1)!, date) < gaps[m])
  return [...new Set(frequent.flatMap(({ dates }) => dates))].sort().filter(covers)
}

export function carriedTo(history: History, dates: string[]): CarriedCloses {
  const oldest = gapsOf(history).medianGap + LONGEST_CLOSURE_DAYS
  const carried: CarriedCloses = { closes: [], fresh: [], known: [] }
  let [at, close] = [-1, history.closes.find((one) => one > 0) ?? 1]
  for (const date of dates) {
    const before = at
    while (history.dates[at + 1] <= date) if (history.closes[++at] > 0) close = history.closes[at]
    const known = history.closes[at] > 0 && daysBetween(history.dates[at], date) <= oldest
    carried.closes.push(close)
    carried.fresh.push(known && at > before)
    carried.known.push(known)
  }
  return carried
}

/** Names a history's first close at or below 0. `consequence` completes the sentence. */
export function nonPositiveWarnings(name: string, { dates, closes }: History, consequence: string): Warning[] {
  const first = closes.findIndex((close) => close <= 0)
  return warningIf(
    first >= 0,
    'close-not-positive',
    `${name} closed at ${closes[first]} on ${dates[first]}. A price at or below 0 has no return, so ${consequence}.`,
  )
}
