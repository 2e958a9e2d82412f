// Finds the historical windows in which a hedged book is most likely to have had its worst loss.
import { range, sum } from '../numerics/arrays.ts'

export interface WindowSearch {
  /** Historical closes, as [asset][date]. */
  closes: number[][]
  /** Each asset's weight in a window's score. */
  weights: number[]
  steps: number
  /** The steps on which the book's main trades expire. A move later in a window does not affect those trades. */
  expiries?: number[]
  /** Whether the step that ends on a date has a normal length, and does not span a gap in the history. */
  isUnbroken: (date: number) => boolean
}

/**
 * Opening periods to score, in steps. A short-dated trade, or one with gap risk, loses in a window's first days
 * whatever follows.
 */
const OPENING_STEPS = [1, 3, 5, 10]

/**
 * Returns the start indices of the candidate windows. Measured over the whole window or its opening part, they have the
 * largest fall, the largest rise, the largest moves of either sign (which finds assets that diverge) or the highest
 * realized variance. The window with the lowest variance is included too, because long options do worst in it.
 */
export function extremeWindows({ closes, weights, steps, expiries = [], isUnbroken }: WindowSearch): number[] {
  const starts = range(Math.max(0, closes[0].length - steps)).filter((start) =>
    range(steps).every((step) => isUnbroken(start + step + 1)),
  )
  if (starts.length === 0) return []
  const weighted = (from: number, to: number, power: number) =>
    sum(closes.map((series, m) => weights[m] * Math.log(series[to] / series[from]) ** power))
  const squares = closes[0].map((_, date) => (date > 0 ? weighted(date - 1, date, 2) : 0))
  const variancesOver = (span: number) => starts.map((start) => sum(squares.slice(start + 1, start + span + 1)))
  const highest = (scores: number[], sign = 1) =>
    starts[scores.reduce((best, score, i) => (sign * score > sign * scores[best] ? i : best), 0)]
  const spans = new Set([steps, ...expiries, ...OPENING_STEPS].filter((span) => span <= steps))
  const extremes = [...spans].flatMap((span) => {
    const [drifts, sizes] = [1, 2].map((power) => starts.map((start) => weighted(start, start + span, power)))
    return [highest(drifts, -1), highest(drifts), highest(sizes), highest(variancesOver(span))]
  })
  return [...new Set([...extremes, highest(variancesOver(steps), -1)])]
}
