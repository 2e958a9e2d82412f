// The hedged book along one of its simulated paths.
import { discountAtStep } from '../market/carry.ts'
import { factorsOf } from '../market/factors.ts'
import { sum } from '../numerics/arrays.ts'
import { advance } from '../valuation/advance.ts'
import { revalue } from '../valuation/revaluation.ts'
import { traceOf, type BookTrace, type PositionTrace } from './book-trace.ts'
import { followBook, jointSpots, type BookJob, type Position, type Visit } from './joint-paths.ts'

/** A position is revalued before and after its assets' largest moves, and on evenly spaced dates. */
const MARKED = { largestMoves: 6, evenly: 8 }

/** The cumulative payments and hedge P&L per unit up to a hedge date, discounted to today. */
interface Cash {
  step: number
  paid: number
  hedgePnl: number
}

/** Selects the hedge dates on which a position is revalued. The first and the last are excluded. */
function markedDates(dates: Cash[], closes: number[][]): Cash[] {
  const moveInto = (i: number) =>
    sum(closes.map((series) => Math.log(series[dates[i].step] / series[dates[i - 1].step]) ** 2))
  const largest = [...dates.keys()]
    .slice(1)
    .sort((a, b) => moveInto(b) - moveInto(a))
    .slice(0, MARKED.largestMoves)
  const stride = Math.ceil(dates.length / MARKED.evenly)
  const isMarked = (i: number) => i % stride === 0 || largest.includes(i) || largest.includes(i + 1)
  return dates.filter((_, i) => i > 0 && i < dates.length - 1 && isMarked(i))
}

/**
 * Traces one position. The hedges come from its policy, as they do for the book's capital. The marks come from new
 * fits, because a tail path leaves the range on which the policy was fitted.
 */
function traceAlong({ job, policy, charge }: Position, dates: Cash[], closes: number[][]): PositionTrace {
  const side = policy.sign > 0 ? 'seller' : 'buyer'
  const opening = revalue(job, side, 'coarse').charge
  const marks = markedDates(dates, closes).map(({ step, paid, hedgePnl }): [number, number] => {
    const now = advance(
      job,
      closes.map((series) => series.slice(1, step + 1)),
    )
    const owed = discountAtStep(job.market, step) * revalue(now, side, 'coarse').charge
    return [step, opening - policy.sign * paid - owed + hedgePnl]
  })
  const { step, paid, hedgePnl } = dates.at(-1)!
  const optionPnl = charge - policy.sign * paid
  return { marks: [[0, 0], ...marks, [step, optionPnl + hedgePnl]], optionPnl, hedgePnl }
}

/** Traces the book along one of its joint paths, up to its last expiry. */
export function traceBookPath(book: BookJob, path: number): BookTrace {
  const [spots] = jointSpots(book, [path])
  const cash = book.positions.map((): Cash[] => [])
  const endsAt: number[] = []
  const visit: Visit = (i, { contractState, hedgeGains, tradingCosts }, { step }, traded) => {
    const isOver = cash[i].length > 0 && cash[i].at(-1)!.step >= endsAt[i]
    endsAt[i] = contractState.endsAt[0]
    if (traded && !isOver)
      cash[i].push({ step, paid: contractState.paid[0], hedgePnl: hedgeGains[0] - tradingCosts[0] })
  }
  followBook(book, { pathIds: [path] }, visit)
  const traces = book.positions.map((position, i) => {
    const { job, market, assetIndices } = position
    const closes = factorsOf(job.market).map(({ spot }, m) => spots[market][assetIndices[m]].map((x) => spot * x))
    return traceAlong(position, cash[i], closes)
  })
  return traceOf(book, spots, traces)
}
