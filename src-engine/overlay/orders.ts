import { portion, type Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import { parseJob, type Job } from '../job/job.ts'
import { toFigures } from '../numerics/rounding.ts'
import { mean, Sample } from '../numerics/statistics.ts'
import { riskCapital, ruinChance } from '../numerics/tail-measures.ts'
import { deltaPolicy } from '../ohmc/delta-policy.ts'
import { fitPolicy } from '../ohmc/fit-policy.ts'
import type { HedgedSide } from '../ohmc/policy.ts'
import { bookPnl } from '../portfolio/book-pnl.ts'
import { jointPnl, type BookJob, type Position } from '../portfolio/joint-paths.ts'
import { marketOfOne, type Candidate } from './candidates.ts'
import type { OverlayChoices } from './choices.ts'
import { Selection, type Tolls } from './selection.ts'

export interface Brief extends Pick<OverlayChoices, 'legs' | 'goal'> {
  book: BookJob
  candidates: Candidate[]
  hurdleRate: number
}

/** A candidate to trade. `costs` are the prices at which each side's hedge breaks even, and `prices` those it gets. */
export interface Order {
  candidate: Candidate
  side: Side
  quantity: number
  /** Of one unit. */
  position: Position
  costs: Record<Side, number>
  prices: Record<Side, number>
  mid: number
}

/** To fit and size the chosen few, to screen all the candidates, and to fit a rough hedge. */
const WORKING_PATHS = 50_000
const SCREENING_PATHS = 20_000
const ROUGH_FIT_PATHS = 5000
/** The overlay is chosen under a seed far from the book's, on whose paths it is then judged. */
const CHOOSING_OFFSET = 2 ** 31

function jobOf(book: BookJob, candidate: Candidate, settings: Partial<Job['settings']>): Job {
  const { product, hedgeSettings } = candidate
  const { paths, seed } = book.settings
  const fitting = { paths: Math.min(paths, WORKING_PATHS), seed, ...hedgeSettings, ...settings }
  return parseJob({ market: marketOfOne(book, candidate), product, settings: fitting })
}

const positionOf = (
  { market, asset }: Candidate,
  job: Job,
  { policy, charge }: Omit<HedgedSide, 'pnl'>,
  quantity = 1,
): Position => ({ job, policy, charge, market, assetIndices: [asset], quantity })

/** One unit bought for nothing and cheaply hedged, by its delta where it has one. Its mean P&L is its hedging cost. */
function roughPosition(book: BookJob, candidate: Candidate): Position {
  const job = jobOf(book, candidate, { paths: ROUGH_FIT_PATHS, transactionCosts: false })
  return positionOf(candidate, job, { policy: deltaPolicy(job) ?? fitPolicy(job).seller.policy, charge: 0 }, -1)
}

/** A candidate under its optimal hedge, as the book would run it on `side`. */
function fitted(book: BookJob, candidate: Candidate, side: Side, progress: Progress): Omit<Order, 'quantity'> {
  const job = jobOf(book, candidate, {})
  const sides = fitPolicy(job, { progress })
  const { quote, halfSpread, product } = candidate
  const costs = { seller: sides.seller.charge, buyer: 0 - sides.buyer.charge }
  const mid = quote ? (quote.bid + quote.ask) / 2 : (costs.seller + costs.buyer) / 2
  const floor = product.kind === 'european' ? 0 : -Infinity
  const prices = { seller: quote?.bid ?? Math.max(floor, mid - halfSpread), buyer: quote?.ask ?? mid + halfSpread }
  return { candidate, side, position: positionOf(candidate, job, sides[side]), costs, mid, prices }
}

/** A quote on the wrong side of the hedging cost moves the bound too. One on the right side is no reason to trade. */
function tollsOf({ halfSpread, quote }: Candidate, hedgingCost: number, goal: Brief['goal']): Tolls {
  const premium = quote && goal === 'bound' ? (quote.bid + quote.ask) / 2 - hedgingCost : 0
  return { long: halfSpread + Math.max(0, premium), short: halfSpread + Math.max(0, -premium) }
}

/** Screens every candidate under a rough hedge, then fits the few that are picked, and sizes them again. */
export function chooseOrders(
  { book, candidates, legs, goal, hurdleRate }: Brief,
  years: number,
  progress: Progress,
): Order[] {
  const { paths, seed, confidence } = book.settings
  const choosing = (most: number, positions: Position[]): BookJob => ({
    markets: book.markets,
    positions,
    settings: { confidence, paths: Math.min(paths, most), seed: (seed + CHOOSING_OFFSET) >>> 0 },
  })
  const target = Float32Array.from(
    bookPnl(choosing(WORKING_PATHS, book.positions), { progress: portion(progress, 0, 0.1) }).toExpiry,
  )
  // Capital is taken to stay the same multiple of the standard deviation.
  const sample = new Sample(target)
  const multiple = Math.max(0, riskCapital(sample, ruinChance(confidence, years)).value / sample.stdDev.value || 0)
  const riskPrice = multiple * (goal === 'bound' ? Math.expm1(hurdleRate * years) : 1)

  const rough = candidates.map((candidate) => roughPosition(book, candidate))
  const roughPnls = jointPnl(choosing(SCREENING_PATHS, rough), portion(progress, 0.15, 0.6))
  const roughTolls = candidates.map((candidate, i) => tollsOf(candidate, mean(roughPnls[i]), goal))
  const { picks, units } = new Selection(target.subarray(0, SCREENING_PATHS), roughPnls, roughTolls, riskPrice).best(
    legs,
  )

  const chosen = picks.map((pick, i) => {
    const share = portion(portion(progress, 0.6, 0.95), i / picks.length, (i + 1) / picks.length)
    return fitted(book, candidates[pick], units[i] > 0 ? 'buyer' : 'seller', share)
  })
  const pnls = jointPnl(
    choosing(
      WORKING_PATHS,
      chosen.map(({ position }) => position),
    ),
    portion(progress, 0.95, 1),
  )
  const tolls = chosen.map(({ candidate, side, costs }) => {
    const { long, short } = tollsOf(candidate, costs[side], goal)
    return side === 'buyer' ? { long, short } : { long: short, short: long }
  })
  // Each hedge was fitted for one side, so a leg that now wants the other goes.
  const held = new Selection(target, pnls, tolls, riskPrice).longOnly()
  return held.picks.map((pick, i) => ({ ...chosen[pick], quantity: toFigures(held.units[i], 3) }))
}
