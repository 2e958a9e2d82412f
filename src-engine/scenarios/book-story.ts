import type { Progress } from '../job.ts'
import { discountAtStep } from '../market/carry.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { range, sum } from '../numerics/arrays.ts'
import {
  followBook,
  jointSpots,
  relative,
  type BookJob,
  type JointPaths,
  type Position,
  type Visit,
} from '../risk/joint-paths.ts'
import { realized, type Realized } from '../risk/realized.ts'
import { advance } from './advance.ts'
import { quickCost } from './quick-cost.ts'

/** The hedged book along one path. Amounts are in today's money, and time is in trading days. */
export interface BookStory {
  /** For each market: its assets' spots as [asset][step], relative to today's, and how they moved. */
  markets: ({ stepDays: number; spots: number[][] } & Realized)[]
  /** The book's P&L on each day, as the policies mark it. */
  marked: number[]
  /** At the end of the path, or at each position's expiry. */
  positions: { optionPnl: number; hedgePnl: number }[]
}

/** What a position has come to at the latest step, for one unit. */
interface Standing {
  step: number
  paid: number
  hedgePnl: number
  /** On the latest hedge date. */
  spots: number[]
  hedges: number[]
  /** [day, P&L] on every hedge date. */
  marks: [number, number][]
}

function tell(book: BookJob, along: JointPaths, spots: number[][][], progress?: Progress): BookStory {
  const stepDays = book.markets.map(({ stepsPerYear }) => TRADING_DAYS_PER_YEAR / stepsPerYear)
  const standings = book.positions.map((): Standing => ({
    step: 0,
    paid: 0,
    hedgePnl: 0,
    spots: [],
    hedges: [],
    marks: [],
  }))
  const visit: Visit = (i, hedger, now, traded) => {
    const [{ job, charge, market }, standing] = [book.positions[i], standings[i]]
    const discounted = now.spots.map(([spot]) => spot * discountAtStep(job.market, now.step))
    if (traded) {
      Object.assign(standing, { spots: discounted, hedges: hedger.holdings.hedges.map(([held]) => held) })
      standing.marks.push([now.step * stepDays[market], hedger.residualPnl(charge)[0]])
    }
    const sinceTraded = sum(standing.hedges.map((held, m) => held * (discounted[m] - standing.spots[m])))
    standing.hedgePnl = hedger.hedgeGains[0] - hedger.tradingCosts[0] + sinceTraded
    Object.assign(standing, { step: now.step, paid: hedger.follower.paid[0] })
  }
  followBook(book, along, visit)

  /** A path may leave the range that a policy was fitted on, so what is still open is valued afresh. */
  const optionPnl = ({ job, policy, charge, market, assetIndices }: Position, { step, paid }: Standing) => {
    if (step === job.product.tenorSteps) return charge - policy.sign * paid
    const closes = job.market.assets.map(({ spot }, m) =>
      spots[market][assetIndices[m]].slice(1, step + 1).map((x) => spot * x),
    )
    return policy.sign * (quickCost(job) - paid - discountAtStep(job.market, step) * quickCost(advance(job, closes)))
  }
  const days = Math.round(Math.max(...spots.map(([first], index) => (first.length - 1) * stepDays[index])))
  const markedOn = (day: number) =>
    sum(
      standings.map(
        ({ marks }, i) => book.positions[i].quantity * (marks.findLast(([at]) => at < day + 0.5)?.[1] ?? 0),
      ),
    )
  return {
    markets: book.markets.map(({ stepsPerYear }, index) => ({
      stepDays: stepDays[index],
      spots: spots[index],
      ...realized(spots[index], stepsPerYear),
    })),
    marked: range(days + 1).map(markedOn),
    positions: book.positions.map((position, i) => {
      progress?.(i / standings.length)
      const { quantity } = position
      return { optionPnl: quantity * optionPnl(position, standings[i]), hedgePnl: quantity * standings[i].hedgePnl }
    }),
  }
}

/** One of the book's joint paths, to its last expiry. */
export const tellBookPath = (book: BookJob, path: number): BookStory =>
  tell(book, { pathIds: [path] }, jointSpots(book, [path])[0])

/** Today's book, hedged through the returns of a stretch of history. `closes` is [market][asset][step]. */
export const replayBook = ({ book, closes }: { book: BookJob; closes: number[][][] }, progress?: Progress): BookStory =>
  tell(
    book,
    { closes },
    closes.map((market) => market.map(relative)),
    progress,
  )
