// Put-call parity: call − put = discount·(forward − strike). Every estimate is a median, as a chain always has a few
// stale quotes.
import { groupsOf } from '../numerics/collections.ts'
import { atRank } from '../numerics/statistics.ts'
import { isTwoSided, type OptionQuote } from './quote.ts'

/** A call's mid price less the put's, at one strike. */
export interface Synthetic {
  strike: number
  price: number
}

const FORWARD_STRIKES = 9
/** Box spreads use strikes within this share of the at-the-money strike. */
const BOX_REACH = 0.3
const MIN_BOXES = 3
/** The median of n normal draws has this many median absolute deviations, over √n, as its standard error. */
const MEDIAN_ERROR = 1.86

const median = (values: number[]) => atRank(Float64Array.from(values).sort(), (values.length - 1) / 2)

export function syntheticsOf(quotes: OptionQuote[]): Synthetic[] {
  return groupsOf(quotes.filter(isTwoSided), ({ root, strike }) => `${root} ${strike}`).flatMap((pair) => {
    const [call, put] = ['call', 'put'].map((right) => pair.find((quote) => quote.right === right))
    return call && put ? { strike: call.strike, price: (call.bid + call.ask - put.bid - put.ask) / 2 } : []
  })
}

export const fromTheMoney = (synthetics: Synthetic[]) =>
  [...synthetics].sort((a, b) => Math.abs(a.price) - Math.abs(b.price))

/** The forward implied by the strikes nearest the money, whose quotes are the tightest. Null if they imply none. */
export function impliedForward(synthetics: Synthetic[], discount: number): number | null {
  const nearest = fromTheMoney(synthetics).slice(0, FORWARD_STRIKES)
  const forward = nearest.length > 0 ? median(nearest.map(({ strike, price }) => strike + price / discount)) : 0
  return forward > 0 ? forward : null
}

/** The continuous rate that box spreads earn, with its standard error; null with too few strikes. */
export function impliedRate(synthetics: Synthetic[], years: number): { value: number; error: number } | null {
  const [money] = fromTheMoney(synthetics)
  const near = synthetics.filter(({ strike }) => Math.abs(strike / money.strike - 1) <= BOX_REACH)
  near.sort((a, b) => a.strike - b.strike)
  const discounts = near
    .slice(Math.ceil(near.length / 2))
    .map((high, i) => (near[i].price - high.price) / (high.strike - near[i].strike))
    .filter(Number.isFinite)
  const discount = discounts.length >= MIN_BOXES ? median(discounts) : 0
  if (discount <= 0) return null
  const scatter = median(discounts.map((x) => Math.abs(x - discount)))
  return {
    value: -Math.log(discount) / years,
    error: (MEDIAN_ERROR * scatter) / Math.sqrt(discounts.length) / discount / years,
  }
}
