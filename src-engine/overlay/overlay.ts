import { InputError } from '../base/input.ts'
import { portion, type Progress } from '../base/progress.ts'
import { bySide, type Side } from '../base/side.ts'
import { warningIf, type Warning } from '../base/warnings.ts'
import type { Job } from '../job/job.ts'
import { factorsOf } from '../market/factors.ts'
import { negated, sum } from '../numerics/arrays.ts'
import { distributions, type Distributions } from '../numerics/distributions.ts'
import { toFigures } from '../numerics/rounding.ts'
import type { Estimate } from '../numerics/statistics.ts'
import { WeightedSample } from '../numerics/weighted-sample.ts'
import { bookCapital, equivalentYears, type WeightedPnl } from '../portfolio/book-capital.ts'
import { imprecision } from '../portfolio/book-risk.ts'
import { sampleBook, weightedPnl, withPositions } from '../portfolio/book-sample.ts'
import type { BookJob } from '../portfolio/joint-paths.ts'
import { importanceSampled } from '../portfolio/sampling-plan.ts'
import { value } from '../valuation/price.ts'
import { asQuoted, earlyPremiumOf } from '../volatility/quote.ts'
import { candidatesFor, type Candidate } from './candidates.ts'
import type { OverlayChoices } from './choices.ts'
import { chooseOrders, type Order, type OverlayRequest } from './orders.ts'

export interface OverlayJob extends OverlayRequest {
  /** The side that the book is on, and the quantity that its prices are divided by. */
  holder: { side: Side; quantity: number }
}

/** One leg of an overlay. Negative `units` are sold. Prices are per unit in its asset's currency, with any early-exercise premium. */
export interface OverlayLeg extends Omit<Candidate, 'underlying'> {
  units: number
  /** The ask, or for a sale the bid. */
  price: number
  mid: number
  /** The price at which hedging it on this side breaks even. */
  hedgingCost: number
}

/**
 * A book's risk and prices, with or without the overlay. Risk is the total in currency, measured from the break-even
 * price. Prices are per unit of the holder's quantity, and include the overlay's cost.
 */
export interface OverlayMetrics {
  pnlStdDev: number
  riskCapital: number
  capitalError: number
  cost: number
  buyerBound: number
  sellerBound: number
}

export interface Overlay {
  legs: OverlayLeg[]
  /**
   * Totals in currency: the cost of crossing the spreads, and the excess of the legs' mid prices over their hedging
   * costs.
   */
  spreadPaid: number
  premiumPaid: number
  before: OverlayMetrics
  after: OverlayMetrics
  /** The distributions of residual P&L without the overlay, then with it. */
  distribution: Distributions
  warnings: Warning[]
}

const opposite = (side: Side): Side => (side === 'seller' ? 'buyer' : 'seller')

/** The amount that a book must receive today to break even. */
export const chargeOf = ({ positions }: BookJob): number =>
  sum(positions.map(({ quantity, charge }) => quantity * charge))

/**
 * The total paid for the legs in excess of their hedging costs. With `reversed`, it is that of the book's counterparty,
 * who would trade them the other way.
 */
function overpaid(orders: Order[], reversed: boolean): number {
  return sum(
    orders.map(({ side: own, quantity, prices, costs }) => {
      const side = reversed ? opposite(own) : own
      return (side === 'buyer' ? 1 : -1) * quantity * (prices[side] - costs[side])
    }),
  )
}

/** The capital of whoever is on the other side of every position. */
function reversedCapital(book: BookJob, { pnl, weights }: WeightedPnl): Estimate {
  const positions = book.positions.map((position) => ({ ...position, quantity: -position.quantity }))
  return bookCapital({ ...book, positions }, { pnl: negated(pnl), weights })
}

/** `held` is the job's book with the orders. Each bound is cost ± Θ·capital, with Θ the hurdle over `years`. */
function metricsOf(job: OverlayJob, years: number, held: BookJob, total: WeightedPnl, orders: Order[]): OverlayMetrics {
  const { holder, hurdleRate } = job
  const charge = chargeOf(job.book)
  const sides = bySide((side) => {
    const isHolder = side === holder.side
    const capital = isHolder ? bookCapital(held, total) : reversedCapital(held, total)
    const mustReceive = (isHolder ? charge : -charge) + overpaid(orders, !isHolder)
    const perUnit = (side === 'seller' ? 1 : -1) / holder.quantity
    const bound = perUnit * (mustReceive + Math.expm1(hurdleRate * years) * capital.value)
    return { capital, cost: perUnit * mustReceive, bound }
  })
  const { capital, cost } = sides[holder.side]
  return {
    pnlStdDev: WeightedSample.of(total.pnl, total.weights).stdDev.value,
    riskCapital: capital.value,
    capitalError: capital.error,
    cost,
    buyerBound: sides.buyer.bound,
    sellerBound: sides.seller.bound,
  }
}

function legOf({ candidate: { underlying, ...candidate }, side, quantity, prices, mid, costs }: Order): OverlayLeg {
  const quote = candidate.quote && asQuoted(candidate.quote)
  const early = candidate.quote ? earlyPremiumOf(candidate.quote) : 0
  return {
    ...candidate,
    quote,
    units: toFigures((side === 'buyer' ? quantity : -quantity) / underlying.rate, 3),
    price: quote?.[side === 'buyer' ? 'ask' : 'bid'] ?? prices[side],
    mid: mid + early,
    hedgingCost: costs[side] + early,
  }
}

/** Chooses a few options to hold against a book's residual risk, and measures their effect out of sample. */
export function overlay(job: OverlayJob, progress?: Progress): Overlay {
  if (job.candidates.length === 0) throw new InputError('The chains quote no option of the kind asked for.')
  const book = importanceSampled(job.book)
  const { sample, capital } = sampleBook(book, { progress: portion(progress, 0, 0.15) })
  const years = equivalentYears(capital.ruinChance, book.settings.confidence)
  const orders = chooseOrders(job, years, portion(progress, 0.15, 0.85))

  const legs = orders.map(({ position, quantity }) => ({ ...position, quantity }))
  const totals = [sample, withPositions(sample, { ...book, positions: legs })].map((one) => weightedPnl(one))
  const before = metricsOf(job, years, book, totals[0], [])
  const after = metricsOf(job, years, { ...book, positions: [...book.positions, ...legs] }, totals[1], orders)

  const spreadPaid = sum(orders.map(({ quantity, prices, side, mid }) => quantity * Math.abs(prices[side] - mid)))
  const isWasted = orders.length > 0 && after.riskCapital + spreadPaid >= before.riskCapital
  return {
    legs: orders.map(legOf),
    spreadPaid,
    premiumPaid: overpaid(orders, false) - spreadPaid,
    before,
    after,
    distribution: distributions(
      totals.map(({ pnl, weights }) => WeightedSample.of(pnl, weights)),
      Math.min(0.001, capital.ruinChance / 2),
    ),
    warnings: [
      ...warningIf(
        isWasted,
        'overlay-not-worthwhile',
        'Out of sample, the overlay frees less capital than its spreads cost.',
      ),
      ...imprecision('The capital with the overlay', { value: after.riskCapital, error: after.capitalError }),
    ],
  }
}

/** The overlay for the seller of one unit of a pricing job, chosen from model-priced options. */
export function overlayOnJob(job: Job, choices: OverlayChoices, progress?: Progress): Overlay {
  const { market, settings } = job
  const { result, fitted } = value(
    { ...job, settings: { ...settings, validationPaths: undefined } },
    portion(progress, 0, 0.3),
  )
  const { policy, charge } = fitted.seller
  const position = { job, policy, charge, market: 0, assetIndices: [...factorsOf(market).keys()], quantity: 1 }
  const book = { markets: [market], positions: [position], settings }
  const candidates = candidatesFor(book, choices)
  const holder = { side: 'seller', quantity: 1 } as const
  return overlay({ ...choices, book, candidates, hurdleRate: result.hurdleRate, holder }, portion(progress, 0.3, 1))
}
