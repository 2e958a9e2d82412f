// Replays today's book through a historical period. Each day's value and hedge come from a fit on that day's spots and
// variance.
import { portion, type Progress } from '../base/progress.ts'
import { signOf } from '../base/side.ts'
import { elapsedSteps, type Job } from '../job/job.ts'
import { paymentRate } from '../job/settlement.ts'
import { discountAtStep, gainsOverStep } from '../market/carry.ts'
import { factorsOf } from '../market/factors.ts'
import { sum } from '../numerics/arrays.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { rebalancingCost } from '../ohmc/trading-costs.ts'
import { advance, lifecycleSoFar } from '../valuation/advance.ts'
import {
  FINER,
  revaluationError,
  revalue,
  toleranceFor,
  type Precision,
  type Revaluation,
  type ValuedContract,
} from '../valuation/revaluation.ts'
import { traceOf, type BookTrace, type PositionTrace } from './book-trace.ts'
import { relative, type BookJob, type Position } from './joint-paths.ts'

export interface ReplayRequest extends Pick<BookJob, 'markets'> {
  positions: (ValuedContract & Pick<Position, 'market' | 'assetIndices' | 'quantity'>)[]
  /** Historical closes as [market][asset][step], on any scale: only the returns are used. */
  closes: number[][][]
  /** If true, every fit uses the job's full settings, as a book run on that day would. */
  full?: boolean
}

/** A position's mark on one day, per unit. `value` is its cumulative P&L. */
interface Mark extends Estimate {
  precision: Precision
  optionPnl: number
  hedgeRatios: number[]
  /** Whether the contract is exercised on that day. It is, as soon as the day's fit finds that optimal. */
  isExercised: boolean
}

const pricesOn = (closes: number[][], step: number) => closes.map((series) => series[step])

/** The seller's payments between the dates of `job` and `later`, in home money discounted to the date of `job`. */
function paidSince(job: Job, later: Job, closes: number[][]): number {
  const elapsed = elapsedSteps(job)
  const stepOf = (step: number) => (later.history ? step - elapsed : job.product.tenorSteps)
  const payments = lifecycleSoFar(later).payments.filter(({ step }) => stepOf(step) > 0)
  const valueOn = (step: number) => paymentRate(job, pricesOn(closes, step)) * discountAtStep(job.market, step)
  return sum(payments.map(({ step, amount }) => amount * valueOn(stepOf(step))))
}

/** Hedges one unit of a contract along its factors' closes, which are [factor][step] from today. */
class ContractReplay {
  readonly trace: PositionTrace
  hasEnded = false
  readonly #contract: ValuedContract
  readonly #closes: number[][]
  readonly #opening: Partial<Record<Precision, Revaluation>> = {}
  #step = 0
  #now: Job
  #held: number[]

  constructor(contract: ValuedContract, closes: number[][]) {
    this.#contract = contract
    this.#closes = closes
    this.#now = contract.job
    this.#held = contract.hedgeRatios.map(() => 0)
    this.trace = { marks: [[0, 0]], optionPnl: 0, hedgePnl: 0 }
    this.#trade(contract.hedgeRatios)
  }

  /** Advances to the next close, and adds the gain on the hedge held over the step. */
  advanceOneStep(): void {
    const [{ job }, closes, step] = [this.#contract, this.#closes, ++this.#step]
    this.#now = advance(
      job,
      closes.map((series) => series.slice(1, step + 1)),
    )
    this.hasEnded = lifecycleSoFar(this.#now).endedAt !== null
    const gains = gainsOverStep(job.market, step, pricesOn(closes, step - 1), pricesOn(closes, step))
    this.trace.hedgePnl += sum(gains.map((gain, m) => this.#held[m] * gain))
  }

  markAt(precision: Precision): Mark {
    const { job, side, charge } = this.#contract
    const discount = discountAtStep(job.market, this.#step)
    const fit = revalue(this.#now, side, precision)
    // A reduced fit is compared with an opening fit of the same precision, which shares its random numbers.
    const isExercised = fit.exercisePayment !== undefined
    const isExact = this.hasEnded || isExercised || precision === 'full'
    const opening = isExact ? undefined : (this.#opening[precision] ??= revalue(job, side, precision))
    const optionPnl =
      (opening?.charge ?? charge) -
      signOf(side) * paidSince(job, this.#now, this.#closes) -
      discount * (fit.exercisePayment ?? fit.charge)
    const error = opening ? revaluationError([1, -discount], [opening, fit]) : 0
    const hedgeRatios = isExercised ? fit.hedgeRatios.map(() => 0) : fit.hedgeRatios
    return { precision, optionPnl, hedgeRatios, isExercised, value: optionPnl + this.trace.hedgePnl, error }
  }

  /** Records the day's mark and, on a hedge date, rebalances to that mark's hedge. */
  close({ optionPnl, hedgeRatios, isExercised }: Mark): void {
    this.hasEnded ||= isExercised
    if (this.hasEnded || this.#step % this.#contract.job.settings.hedgeEverySteps === 0) this.#trade(hedgeRatios)
    this.trace.optionPnl = optionPnl
    this.trace.marks.push([this.#step, optionPnl + this.trace.hedgePnl])
  }

  #trade(hedgeRatios: number[]): void {
    const traded = hedgeRatios.map((units, m) => units - this.#held[m])
    const prices = pricesOn(this.#closes, this.#step)
    this.trace.hedgePnl -= rebalancingCost(this.#contract.job, this.#step, traded, prices)
    this.#held = hedgeRatios
  }
}

interface Holding {
  replay: ContractReplay
  quantity: number
  pnlStdDev: number
}

/**
 * Advances one market's positions by a step. Until the error is within tolerance, the noisiest is refitted on more
 * paths.
 */
function replayStep(holdings: Holding[], start: Precision): void {
  const live = holdings.filter(({ replay }) => !replay.hasEnded)
  const ended = holdings.filter(({ replay }) => replay.hasEnded)
  const settled = sum(ended.map(({ replay, quantity }) => quantity * replay.trace.marks.at(-1)![1]))
  const stdDevs = live.map(({ quantity, pnlStdDev }) => quantity * pnlStdDev)
  for (const { replay } of live) replay.advanceOneStep()
  const marks = live.map(({ replay }) => replay.markAt(start))
  for (;;) {
    const pnl = settled + sum(marks.map(({ value }, i) => live[i].quantity * value))
    const errors = marks.map(({ error }, i) => live[i].quantity * error)
    if (!(Math.hypot(...errors) > toleranceFor(pnl, stdDevs))) break
    const noisiest = errors.indexOf(Math.max(...errors))
    marks[noisiest] = live[noisiest].replay.markAt(FINER[marks[noisiest].precision])
  }
  live.forEach(({ replay }, i) => replay.close(marks[i]))
}

/**
 * Replays the book. A day's results depend only on the closes up to it, so extending the window does not change earlier
 * days.
 */
export function replayBook({ markets, positions, closes, full }: ReplayRequest, progress?: Progress): BookTrace {
  const spots = closes.map((market) => market.map(relative))
  const holdings = positions.map((position) => {
    const { job, market, assetIndices } = position
    const own = factorsOf(job.market).map(({ spot }, m) => spots[market][assetIndices[m]].map((x) => spot * x))
    return { ...position, replay: new ContractReplay(position, own) }
  })
  spots.forEach(([{ length }], index) => {
    const share = portion(progress, index / spots.length, (index + 1) / spots.length)
    const inMarket = holdings.filter(({ market }) => market === index)
    for (let step = 1; step < length; step++) {
      replayStep(inMarket, full ? 'full' : 'coarse')
      share(step / (length - 1))
    }
  })
  return traceOf(
    { markets, positions },
    spots,
    holdings.map(({ replay }) => replay.trace),
  )
}
