// Put-call parity does not hold for American options. The forward and the early-exercise premia depend on each other,
// so they are found together.
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { clamp } from '../numerics/arrays.ts'
import { AmericanOptions } from './american.ts'
import { forwardsOf, type Carry } from './lattice.ts'
import { fromTheMoney, impliedForward, syntheticsOf } from './put-call-parity.ts'
import { isTwoSided, type OptionQuote } from './quote.ts'

/** An asset's dividends from a chain's date on, which decide when its options are exercised. */
export interface ChainDividends {
  /**
   * Net of any funding spread. `implied` is the yield that takes the chain's spot to each forward, or 0 with no spot.
   * `interest` is the interest rate itself, as for a future.
   */
  yield: number | 'implied' | 'interest'
  /** Each as [trading days from the chain's date, amount]. */
  cash: [number, number][]
}

/** One expiry of an American chain. `spot` is the chain's own. */
export interface AmericanExpiry {
  days: number
  rate: number
  /** Set if the rate was implied with no dividends known, so that it is too low by their yield. */
  isRateNet?: boolean
  spot: number | null
  dividends: ChainDividends
}

const STRIKES = 5
/** The search ends when the forward moves by less than this share, or after this many rounds. */
const SEARCH = { tolerance: 1e-5, rounds: 20 }
/** The limit on a job's dividend yield. */
const MAX_YIELD = 0.5

/** The carry that has the given forward. The spot gives way to it, after the yield if that is not known. */
export function carryTo(forward: number, { days, rate, spot, dividends }: AmericanExpiry): Carry {
  const years = days / TRADING_DAYS_PER_YEAR
  const implied = spot ? clamp(rate - Math.log(forward / spot) / years, -MAX_YIELD, MAX_YIELD) : 0
  const dividendYield =
    typeof dividends.yield === 'number' ? dividends.yield : { implied, interest: rate }[dividends.yield]
  const carry = { steps: days, stepsPerYear: TRADING_DAYS_PER_YEAR, rate, dividendYield, cashDividends: dividends.cash }
  const lostToDividends = -forwardsOf({ ...carry, spot: 0 })[days]
  return { ...carry, spot: (forward + lostToDividends) * Math.exp((dividendYield - rate) * years) }
}

/** The forward at which parity holds near the money, once the premia are taken out. Null if the quotes imply none. */
export function americanForward(quotes: OptionQuote[], expiry: AmericanExpiry): number | null {
  const discount = Math.exp((-expiry.rate * expiry.days) / TRADING_DAYS_PER_YEAR)
  const pairs = fromTheMoney(syntheticsOf(quotes)).slice(0, STRIKES)
  const near = quotes.filter(isTwoSided).filter(({ strike }) => pairs.some((pair) => pair.strike === strike))
  let forward = impliedForward(pairs, discount)
  for (let round = 0; forward && round < SEARCH.rounds; round++) {
    const last: number = forward
    forward = impliedForward(syntheticsOf(new AmericanOptions(carryTo(last, expiry)).asEuropean(near)), discount)
    if (forward && Math.abs(forward / last - 1) < SEARCH.tolerance) break
  }
  return forward
}

/**
 * The interest rate that carries the chain's spot to an expiry's forward. Dividends that are not known are taken as none,
 * and the rate is then at least 0. Null if there is no spot or no forward, or if the asset is a future.
 */
export function rateFromGrowth(quotes: OptionQuote[], expiry: Omit<AmericanExpiry, 'rate'>): number | null {
  const { spot, days, dividends } = expiry
  if (!spot || dividends.yield === 'interest') return null
  const isNet = dividends.yield === 'implied'
  let rate = 0
  for (let round = 0; round < SEARCH.rounds; round++) {
    const forward = americanForward(quotes, { ...expiry, rate })
    if (!forward) return null
    const carry = carryTo(forward, { ...expiry, rate, dividends: isNet ? { ...dividends, yield: 0 } : dividends })
    const last = rate
    rate = Math.max(isNet ? 0 : -Infinity, rate + (Math.log(carry.spot / spot) * TRADING_DAYS_PER_YEAR) / days)
    if (Math.abs(rate - last) < SEARCH.tolerance) break
  }
  return rate
}
