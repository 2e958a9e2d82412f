// The least that an option is worth under any model, and the quotes that are offered for less.
import { warningIf, type Warning } from '../base/warnings.ts'
import { payoffSign } from '../numerics/black-scholes.ts'
import { toFigures, withCommas } from '../numerics/rounding.ts'
import { forwardsOf, type Carry } from '../volatility/lattice.ts'
import type { OptionQuote } from '../volatility/quote.ts'

export interface LowerBound {
  /** The no-arbitrage lower bound on the option's price. */
  lowerBound: number
  /** If the ask is below that bound, a sentence that gives both, and the reason for the bound. Otherwise null. */
  belowLowerBound: string | null
}

/** A forward is known no better than this share of itself, so a smaller shortfall is not reported. */
const TOLERANCE = 1e-4
const MAX_QUOTES_NAMED = 3

const AT_EXPIRY = {
  call: 'the spot less the dividends to expiry and the discounted strike',
  put: 'the discounted strike and the dividends to expiry, less the spot',
}

/** Two decimals, or four figures for a price under 10. */
const shown = (price: number) => (price < 10 ? String(toFigures(price, 4)) : price.toFixed(2))

/**
 * Bounds the quotes of one expiry. Exercise on a day t, whatever the price then, is worth D(t)·(F(t) − K) for a call
 * and the opposite for a put. A European option is worth at least that at expiry, and an American one on its best day.
 */
export function lowerBounds(carry: Carry, american: boolean): (quote: OptionQuote) => LowerBound {
  const { steps, stepsPerYear, rate } = carry
  const forwards = forwardsOf(carry)
  const discounts = forwards.map((_, step) => Math.exp((-rate * step) / stepsPerYear))
  return ({ right, strike, ask }) => {
    let [lowerBound, bestStep] = [0, steps]
    for (let step = steps; step >= (american ? 0 : steps); step--) {
      const value = payoffSign(right) * discounts[step] * (forwards[step] - strike)
      if (value > lowerBound) [lowerBound, bestStep] = [value, step]
    }
    if (!ask || lowerBound - ask <= TOLERANCE * forwards[steps]) return { lowerBound, belowLowerBound: null }
    const early = bestStep === 0 ? 'the value of exercise today' : 'the value of exercise on the best day before expiry'
    const reason = bestStep === steps ? AT_EXPIRY[right] : early
    return {
      lowerBound,
      belowLowerBound: `The ask of ${shown(ask)} is below the lower bound of ${shown(lowerBound)}, which is ${reason}.`,
    }
  }
}

/** Counts the quotes below their bounds, and names those that fall furthest short. */
export function lowerBoundWarnings(quotes: (OptionQuote & LowerBound)[]): Warning[] {
  const below = quotes
    .filter(({ belowLowerBound }) => belowLowerBound)
    .sort((a, b) => a.ask! - a.lowerBound - (b.ask! - b.lowerBound))
  const named = below
    .slice(0, MAX_QUOTES_NAMED)
    .map(({ strike, right, expiry, belowLowerBound }) => `${strike} ${right} of ${expiry}: ${belowLowerBound}`)
  const count = below.length === 1 ? '1 quote is' : `${withCommas(below.length)} quotes are`
  return warningIf(
    below.length > 0,
    'below-lower-bound',
    `${count} below the no-arbitrage lower bound. Such a quote is stale, or else the spot, the rate or the dividends are wrong. ${named.join(' ')}`,
  )
}
