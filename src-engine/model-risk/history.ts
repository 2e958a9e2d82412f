// What past calibrations say of the next period: Hurd's equations 14 and 16 to 18.
import { catchInputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { range } from '../numerics/arrays.ts'
import { nearest } from '../numerics/collections.ts'
import { mean } from '../numerics/statistics.ts'
import { calibrate } from './calibration.ts'
import { coordinatesOf, type Formula } from './formula.ts'
import { valuer } from './instruments.ts'
import {
  benchmarkOptions,
  contractOf,
  liquidOptions,
  midOf,
  MIN_DAYS,
  type ListedOption,
  type Surface,
} from './surface.ts'

export interface CalibratedDay {
  surface: Surface
  parameters: number[]
}

/** From one day to a later one. `scale` turns a squared change between them into one over a period. */
export interface Change {
  from: CalibratedDay
  to: CalibratedDay
  scale: number
  /** The liquid options of the first day, each with its quote on the second. */
  followed: [ListedOption, ListedOption][]
}

/** Goes back from today, starting each day from the one after it. Returns the days oldest first, and the dates that failed. */
export function calibrateHistory(formula: Formula, earlier: Surface[], today: CalibratedDay, progress?: Progress) {
  const days = [today]
  const failed: string[] = []
  for (const [i, surface] of [...earlier].reverse().entries()) {
    if (surface.day === days[0].surface.day) continue // a holiday counts as the trading day before it
    const options = benchmarkOptions(surface, MIN_DAYS / TRADING_DAYS_PER_YEAR)
    const fit = catchInputError(() => calibrate(formula, options, days[0].parameters))
    if (typeof fit === 'string') failed.unshift(surface.date)
    else days.unshift({ surface, parameters: fit.parameters })
    progress?.((i + 1) / earlier.length)
  }
  return { days, failed }
}

/**
 * Changes over a whole period, overlapping, where the history holds four of those; otherwise shorter ones, scaled up.
 * Two days with no option in common are not compared, as their parameters describe different expiries.
 */
export function changesOver(days: CalibratedDay[], periodDays: number): Change[] {
  const span = days.at(-1)!.surface.day - days[0].surface.day
  const lag = Math.max(1, Math.min(periodDays, Math.floor(span / 4)))
  return days.flatMap((from) => {
    const to = days.find(({ surface }) => surface.day >= from.surface.day + lag)
    if (!to) return []
    const later = new Map(to.surface.options.map((option) => [contractOf(option), option]))
    const followed = liquidOptions(from.surface).flatMap((option): Change['followed'] => {
      const then = later.get(contractOf(option))
      return then ? [[option, then]] : []
    })
    return followed.length > 0 ? [{ from, to, followed, scale: periodDays / (to.surface.day - from.surface.day) }] : []
  })
}

/** Θ = mean Δθ·Δθᵀ. Changes are taken in the parameters' free coordinates, and brought to the size that they would have today. */
export function estimateTheta(formula: Formula, today: number[], changes: Change[]): number[][] {
  const moves = changes.map(({ from, to, scale }) => {
    const [before, after] = [from, to].map(({ parameters }) => coordinatesOf(formula, parameters))
    return formula.parameters.map(
      ({ coordinate }, i) => (after[i] - before[i]) * coordinate.slope(today[i]) * Math.sqrt(scale),
    )
  })
  const indices = range(formula.recalibrated)
  return indices.map((a) => indices.map((b) => mean(moves.map((move) => move[a] * move[b]))))
}

/** For each option: spot²·mean (Δerror/spot)², of whichever option was then nearest to it in moneyness and term. */
export function estimateQuoteVariances(formula: Formula, spot: number, options: ListedOption[], changes: Change[]) {
  const squares = changes.map(({ from, to, scale, followed }) => {
    const [errorBefore, errorAfter] = [from, to].map(({ parameters }) => {
      const valueOf = valuer(formula, parameters)
      return (option: ListedOption) => midOf(option) - valueOf(option).value
    })
    return options.map(({ strike, years }) => {
      const [before, after] = nearest(
        followed,
        ([other]) => (other.strike / from.surface.spot - strike / spot) ** 2 + (other.years / years - 1) ** 2,
      )
      return scale * ((errorAfter(after) - errorBefore(before)) / from.surface.spot) ** 2
    })
  })
  return options.map((_, i) => spot * spot * mean(squares.map((row) => row[i])))
}
