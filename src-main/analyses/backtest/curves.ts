// The discount curves that each period of a backtest starts with.
import { warning, warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import type { Curve } from '../../../src-engine/market/curve.ts'
import type { Backtest } from '../../../src-engine/portfolio/backtest.ts'
import { count } from '../../display/format.ts'
import { daysBetween } from '../../domain/dates.ts'
import type { BookSettings } from '../../domain/settings.ts'
import type { BookFile } from '../../store/book-file.ts'

/** A period uses an imported curve only if it is at most this many calendar days old at the start. */
const OLDEST_CURVE_DAYS = 31

type CurvesByDate = Record<string, { date: string; curve: Curve }>

/** The latest imported curve on each of the dates, where it is recent enough. With no `currency`, it is the book's. */
export function curvesOn(book: BookFile, dates: string[], currency?: string): CurvesByDate {
  return Object.fromEntries(
    dates.flatMap((date) => {
      const latest = book.curves.latest(date, currency)
      return latest && daysBetween(latest.date, date) <= OLDEST_CURVE_DAYS ? [[date, latest]] : []
    }),
  )
}

/** Warns of the periods that have no curve of their own, and names the curve used instead. */
export function curveWarnings({ starts }: Backtest, { curve, curveDate }: BookSettings): Warning[] {
  const lacking = starts.filter((start) => start.curveDate === null).map(({ start }) => start)
  if (lacking.length === 0) return []
  const subject =
    lacking.length === 1
      ? `The start on ${lacking[0]} has no discount curve of its own, so it takes`
      : `${count(lacking.length)} of the ${count(starts.length)} starts, between ${lacking[0]} and ${lacking.at(-1)}, have no discount curve of their own, so they take`
  const standIn = curveDate ? `the curve of ${curveDate}` : curve ? 'the curve that was set by hand' : 'a rate of 0'
  return [
    warning('backtest-curve-missing', `${subject} ${standIn}. Import a history of curves to give each start its own.`),
  ]
}

export const foreignCurveWarnings = ({ starts }: Backtest, curves: Record<string, CurvesByDate>): Warning[] =>
  Object.entries(curves).flatMap(([currency, byDate]) => {
    const lacking = starts.filter(({ start }) => !byDate[start]).length
    return warningIf(
      lacking > 0,
      'backtest-curve-missing',
      `${count(lacking)} of the ${count(starts.length)} starts have no ${currency} curve of their own, so they take today's. Import a history of curves to give each start its own.`,
    )
  })
