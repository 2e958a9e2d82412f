// The windows of a history in which a hedged book is likeliest to have done worst.
import { range, sum } from '../numerics/arrays.ts'

export interface WindowSearch {
  /** As [asset][date]. */
  closes: number[][]
  /** How much each asset matters. */
  weights: number[]
  steps: number
  /** Whether the step into a date is an ordinary one, and does not span a gap in the history. */
  isUnbroken: (date: number) => boolean
}

/**
 * The first dates of the windows with the largest fall, the largest rise, the largest moves whatever their signs (which
 * finds assets that part), the highest realized variance, and the lowest, on which bought options do worst.
 */
export function extremeWindows({ closes, weights, steps, isUnbroken }: WindowSearch): number[] {
  const starts = range(Math.max(0, closes[0].length - steps)).filter((start) =>
    range(steps).every((step) => isUnbroken(start + step + 1)),
  )
  if (starts.length === 0) return []
  const weighted = (from: number, to: number, power: number) =>
    sum(closes.map((series, m) => weights[m] * Math.log(series[to] / series[from]) ** power))
  const squares = closes[0].map((_, date) => (date > 0 ? weighted(date - 1, date, 2) : 0))
  const drifts = starts.map((start) => weighted(start, start + steps, 1))
  const sizes = starts.map((start) => weighted(start, start + steps, 2))
  const variances = starts.map((start) => sum(squares.slice(start + 1, start + steps + 1)))
  const highest = (scores: number[], sign = 1) =>
    starts[scores.reduce((best, score, i) => (sign * score > sign * scores[best] ? i : best), 0)]
  return [
    ...new Set([highest(drifts, -1), highest(drifts), highest(sizes), highest(variances), highest(variances, -1)]),
  ]
}
