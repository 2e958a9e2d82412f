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
import { midOf } from '../volatility/quote.ts'
import { type Candidate } from './candidates.ts'
import type { OverlayChoices } from './choices.ts'
import { Selection, type UnitCosts } from './selection.ts'

export interface OverlayRequest extends Pick<OverlayChoices, 'legs' | 'goal'> {
  book: BookJob
  candidates: Candidate[]
  hurdleRate: number
}

/**
 * A candidate to trade. `costs` are the break-even prices of each side's hedge, and `prices` are the prices at which
 * each side can trade. Both are per unit.
 */
export interface Order {
  candidate: Candidate
  side: Side
  /** The units to trade, times the exchange rate of their prices. */
  quantity: number
  /** The position in one unit of the candidate. */
  position: Position
  costs: Record<Side, number>
  prices: Record<Side, number>
  mid: number
}

/** Path counts: to fit and size the chosen legs, to screen all the candidates, and to fit a coarse hedge. */
const WORKING_PATHS = 50_000
const SCREENING_PATHS = 20_000
const COARSE_FIT_PATHS = 5000
/** Added to the book's seed while choosing the overlay, so that the book's own paths test it out of sample. */
const CHOOSING_OFFSET = 2 ** 31

function jobOf(book: BookJob, candidate: Candidate, settings: Partial<Job['settings']>): Job {
  const {
    hedgeSettings,
    underlying: { market },
  } = candidate
  const product = market.currencies ? { ...candidate.product, settlement: 'foreign' } : candidate.product
  const { paths, seed } = book.settings
  const fitting = { paths: Math.min(paths, WORKING_PATHS), seed, ...hedgeSettings, ...settings }
  return parseJob({ market, product, settings: fitting })
}

const positionOf = (
  { market, underlying: { assetIndices } }: Candidate,
  job: Job,
  { policy, charge }: Omit<HedgedSide, 'pnl'>,
  quantity = 1,
): Position => ({ job, policy, charge, market, assetIndices, quantity })

/**
 * One unit bought at a price of zero, with a coarse hedge: its delta hedge where it has one. Its mean P&L is then its
 * hedging cost.
 */
function coarsePosition(book: BookJob, candidate: Candidate): Position {
  const job = jobOf(book, candidate, { paths: COARSE_FIT_PATHS, transactionCosts: false })
  return positionOf(candidate, job, { policy: deltaPolicy(job) ?? fitPolicy(job).seller.policy, charge: 0 }, -1)
}

/** A candidate under its optimal hedge, as the book would run it on `side`. */
function fitted(book: BookJob, candidate: Candidate, side: Side, progress: Progress): Omit<Order, 'quantity'> {
  const job = jobOf(book, candidate, {})
  const sides = fitPolicy(job, { progress })
  const { quote, halfSpread, product } = candidate
  const costs = { seller: sides.seller.charge, buyer: 0 - sides.buyer.charge }
  const mid = quote ? midOf(quote) : (costs.seller + costs.buyer) / 2
  const floor = product.kind === 'european' ? 0 : -Infinity
  const prices = { seller: quote?.bid ?? Math.max(floor, mid - halfSpread), buyer: quote?.ask ?? mid + halfSpread }
  return { candidate, side, position: positionOf(candidate, job, sides[side]), costs, mid, prices }
}

/**
 * The cost of trading one unit each way. When the goal is the bound, a mid price that is worse than the hedging cost
 * adds to it. A better one earns no credit, so that a cheap quote is never the reason to trade.
 */
function unitCostsOf({ halfSpread, quote }: Candidate, hedgingCost: number, goal: OverlayRequest['goal']): UnitCosts {
  const premium = quote && goal === 'bound' ? midOf(quote) - hedgingCost : 0
  return { long: halfSpread + Math.max(0, premium), short: halfSpread + Math.max(0, -premium) }
}

/**
 * Screens every candidate under a coarse hedge, then fits optimal hedges for the few that are picked, and sizes them
 * again.
 */
export function chooseOrders(
  { book, candidates, legs, goal, hurdleRate }: OverlayRequest,
  years: number,
  progress: Progress,
): Order[] {
  const { paths, seed, confidence } = book.settings
  const choosing = (maxPaths: number, positions: Position[]): BookJob => ({
    markets: book.markets,
    positions,
    settings: { confidence, paths: Math.min(paths, maxPaths), seed: (seed + CHOOSING_OFFSET) >>> 0 },
  })
  const target = Float32Array.from(
    bookPnl(choosing(WORKING_PATHS, book.positions), { progress: portion(progress, 0, 0.1) }).toExpiry,
  )
  // Capital is taken to stay the same multiple of the standard deviation.
  const sample = new Sample(target)
  const multiple = Math.max(0, riskCapital(sample, ruinChance(confidence, years)).value / sample.stdDev.value || 0)
  const riskPrice = multiple * (goal === 'bound' ? Math.expm1(hurdleRate * years) : 1)

  const coarse = candidates.map((candidate) => coarsePosition(book, candidate))
  const coarsePnls = jointPnl(choosing(SCREENING_PATHS, coarse), portion(progress, 0.15, 0.6))
  const coarseCosts = candidates.map((candidate, i) => unitCostsOf(candidate, mean(coarsePnls[i]), goal))
  const { picks, units } = new Selection(target.subarray(0, SCREENING_PATHS), coarsePnls, coarseCosts, riskPrice).best(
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
  const unitCosts = chosen.map(({ candidate, side, costs }) => {
    const { long, short } = unitCostsOf(candidate, costs[side], goal)
    return side === 'buyer' ? { long, short } : { long: short, short: long }
  })
  // Each hedge was fitted for one side, so a leg whose best size has changed sign is dropped.
  const held = new Selection(target, pnls, unitCosts, riskPrice).longOnly()
  return held.picks.map((pick, i) => {
    const { rate } = chosen[pick].candidate.underlying
    return { ...chosen[pick], quantity: rate * toFigures(held.units[i] / rate, 3) }
  })
}
