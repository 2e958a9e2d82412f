// Estimates the next period's parameter and quote errors from past calibrations: Hurd's equations 14 and 16 to 18.
import { catchInputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { range } from '../numerics/arrays.ts'
import { nearest } from '../numerics/collections.ts'
import { mean } from '../numerics/statistics.ts'
import { benchmarkQuotes, liquidQuotes, MIN_DAYS } from '../volatility/benchmark-quotes.ts'
import { calibrate } from '../volatility/calibration.ts'
import { coordinatesOf, type Formula } from '../volatility/formulas/definition.ts'
import { optionOf, valuer } from '../volatility/instruments.ts'
import { contractKey, midOf, type Chain, type QuoteWithForward } from '../volatility/quote.ts'

/** One day of a history of chains, with each expiry's forward. */
export interface DailyChain extends Chain<QuoteWithForward> {
  spot: number
  /** The chain's date, as a count of trading days from any fixed date. */
  day: number
}

export interface CalibratedDay {
  chain: DailyChain
  parameters: number[]
}

/** The change from one day to a later one. Multiplying a squared change by `scale` gives that over one period. */
export interface Change {
  from: CalibratedDay
  to: CalibratedDay
  scale: number
  /** The liquid options of the first day, each with its quote on the second. */
  pairs: [QuoteWithForward, QuoteWithForward][]
}

/**
 * Calibrates each earlier chain, newest first, starting from the following day's parameters. Returns the days oldest
 * first, and the dates that failed.
 */
export function calibrateHistory(formula: Formula, earlier: DailyChain[], today: CalibratedDay, progress?: Progress) {
  const days = [today]
  const failed: string[] = []
  for (const [i, chain] of [...earlier].reverse().entries()) {
    if (chain.day === days[0].chain.day) continue // a holiday counts as the trading day before it
    const options = benchmarkQuotes(chain, MIN_DAYS / TRADING_DAYS_PER_YEAR)
    const fit = catchInputError(() => calibrate(formula, options, days[0].parameters))
    if (typeof fit === 'string') failed.unshift(chain.date)
    else days.unshift({ chain, parameters: fit.parameters })
    progress?.((i + 1) / earlier.length)
  }
  return { days, failed }
}

/**
 * Returns overlapping changes of one whole period if the history spans four periods, and otherwise shorter changes,
 * scaled up. Two days with no option in common are not compared, as their parameters describe different expiries.
 */
export function changesOver(days: CalibratedDay[], periodDays: number): Change[] {
  const span = days.at(-1)!.chain.day - days[0].chain.day
  const lag = Math.max(1, Math.min(periodDays, Math.floor(span / 4)))
  return days.flatMap((from) => {
    const to = days.find(({ chain }) => chain.day >= from.chain.day + lag)
    if (!to) return []
    const later = new Map(to.chain.quotes.map((option) => [contractKey(option), option]))
    const pairs = liquidQuotes(from.chain).flatMap((option): Change['pairs'] => {
      const then = later.get(contractKey(option))
      return then ? [[option, then]] : []
    })
    return pairs.length > 0 ? [{ from, to, pairs, scale: periodDays / (to.chain.day - from.chain.day) }] : []
  })
}

/**
 * Θ = mean Δθ·Δθᵀ. Changes are measured in the parameters' unconstrained coordinates, and converted back at today's
 * parameter values.
 */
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

/**
 * Estimates each option's quote variance as spot²·mean (Δerror/spot)². Each past change uses the option that was then
 * nearest in moneyness and term.
 */
export function estimateQuoteVariances(formula: Formula, spot: number, options: QuoteWithForward[], changes: Change[]) {
  const squares = changes.map(({ from, to, scale, pairs }) => {
    const [errorBefore, errorAfter] = [from, to].map(({ parameters }) => {
      const valueOf = valuer(formula, parameters)
      return (option: QuoteWithForward) => midOf(option) - valueOf(optionOf(option)).value
    })
    return options.map(({ strike, years }) => {
      const [before, after] = nearest(
        pairs,
        ([other]) => (other.strike / from.chain.spot - strike / spot) ** 2 + (other.years / years - 1) ** 2,
      )
      return scale * ((errorAfter(after) - errorBefore(before)) / from.chain.spot) ** 2
    })
  })
  return options.map((_, i) => spot * spot * mean(squares.map((row) => row[i])))
}
