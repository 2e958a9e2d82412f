// The windows of a history in which a hedged book is likeliest to have done worst.
import { range, sum } from '../numerics/arrays.ts'

export interface WindowSearch {
  /** As [asset][date]. */
  closes: number[][]
  /** How much each asset matters. */
  weights: number[]
  steps: number
  /** The steps after which the book's main trades expire. A move that comes later in a window does not reach them. */
  expiries?: number[]
  /** Whether the step into a date is an ordinary one, and does not span a gap in the history. */
  isUnbroken: (date: number) => boolean
}

/** A gap risk or a short trade is hurt by the first days of a window, whatever follows. */
const OPENING_STEPS = [1, 3, 5, 10]

/**
 * The first dates of the windows that open with the largest fall, the largest rise, the largest moves whatever their signs
 * (which finds assets that part) or the highest realized variance, over the whole window or a part of it. With them comes
 * the window of the lowest variance, on which bought options do worst.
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
