import { InputError } from '../../src-engine/input.ts'
import { TRADING_DAYS_PER_YEAR } from '../../src-engine/market/market.ts'
import { simpleReturns } from '../../src-engine/models/fit.ts'
import { daysBetween } from '../api/dates.ts'
import type { History } from '../api/market.ts'

export function windowOf({ dates, closes }: History, from = '0000', to = '9999'): History {
  const inside = (_: unknown, i: number) => dates[i] >= from && dates[i] <= to
  return { dates: dates.filter(inside), closes: closes.filter(inside) }
}

/** Daily, weekly or monthly, by the usual gap between dates. */
export function stepsPerYearOf({ dates }: History): number {
  const gaps = dates.slice(1).map((date, i) => daysBetween(dates[i], date))
  const usualGap = gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1
  if (usualGap <= 4) return TRADING_DAYS_PER_YEAR
  if (usualGap <= 9) return 52
  if (usualGap >= 27 && usualGap <= 33) return 12
  throw new InputError(`The prices are about ${usualGap} days apart. A fit needs daily, weekly or monthly ones.`)
}

/** Both series' returns between the dates that they share, so that one market's holiday does not shift the other. */
export function sharedReturns(a: History, b: History): [number[], number[]] {
  const closesOn = (own: History, other: History) => {
    const shared = new Set(other.dates)
    return own.closes.filter((_, i) => shared.has(own.dates[i]))
  }
  return [simpleReturns(closesOn(a, b)), simpleReturns(closesOn(b, a))]
}
