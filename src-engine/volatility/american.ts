// American options at Black's volatility: the European value by formula, plus an early-exercise premium from a lattice.
// The premium is a difference of two values on one lattice, so most of the lattice's own error cancels.
import { clamp, evenlySpaced, sum } from '../numerics/arrays.ts'
import { blackScholes, payoffSign } from '../numerics/black-scholes.ts'
import { groupsOf, nearest } from '../numerics/collections.ts'
import { impliedVolatility } from './implied-volatility.ts'
import { forwardsOf, latticeValues, type Carry } from './lattice.ts'
import { midOf, type ExpiryTerms, type OptionQuote, type TwoSidedQuote } from './quote.ts'

type Vanilla = Pick<OptionQuote, 'right' | 'strike'>

/** What the right to exercise early adds to one option's value and to its delta. */
export interface EarlyExercise {
  premium: number
  delta: number
  /** Whether the option is worth no more than exercising it today. */
  today: boolean
}

export const NO_EARLY_EXERCISE: EarlyExercise = { premium: 0, delta: 0, today: false }

const MIN_VOL = 0.005
/** An implied volatility is found to within this, in at most this many trials. */
const SEARCH = { tolerance: 2e-5, trials: 30 }
/** A premium changes little with volatility, so the volatility behind one need only be found to within this. */
const ROUGH_TOLERANCE = 2e-3
/** A longer list of calls or of puts out of the money has its premia interpolated between this many strikes. */
const KNOTS = 12

/** Lagrange's polynomial through the knots. */
const shareAt = (strike: number, knots: { strike: number; share: number }[]): number =>
  sum(
    knots.map((own) =>
      knots.reduce(
        (term, other) => (other === own ? term : (term * (strike - other.strike)) / (own.strike - other.strike)),
        own.share,
      ),
    ),
  )

/** The American options of one expiry. */
export class AmericanOptions {
  readonly terms: ExpiryTerms
  readonly #carry: Carry
  /** The volatility of the price between dividends, over Black's volatility of the forward. */
  readonly #volRatio: number

  constructor(carry: Carry) {
    const { steps, stepsPerYear, rate, dividendYield } = carry
    const forwards = forwardsOf(carry)
    const years = steps / stepsPerYear
    this.terms = { years, forward: forwards[steps], discount: Math.exp(-rate * years) }
    this.#carry = { ...carry, cashDividends: carry.cashDividends.filter(([step]) => step <= steps) }
    // While cash dividends are still to come, a return on the price is a larger return on the forward.
    const gearings = forwards
      .subarray(0, steps)
      .map((forward, step) => (forward * Math.exp(((rate - dividendYield) * (steps - step)) / stepsPerYear)) ** 2)
    this.#volRatio = forwards[steps] / Math.sqrt(sum(gearings) / steps)
  }

  intrinsic({ right, strike }: Vanilla): number {
    return Math.max(0, right === 'call' ? this.#carry.spot - strike : strike - this.#carry.spot)
  }

  earlyExercise(option: Vanilla, vol: number): EarlyExercise {
    if (!this.#mayPay(option)) return NO_EARLY_EXERCISE
    const latticeVol = Math.max(MIN_VOL, vol) * this.#volRatio
    const { american, european } = latticeValues(option.right, option.strike, this.#carry, latticeVol)
    const intrinsic = this.intrinsic(option)
    if (intrinsic === 0 || american.value > intrinsic)
      return { premium: american.value - european.value, delta: american.delta - european.delta, today: false }
    const delta = payoffSign(option.right) - european.delta
    return { premium: Math.max(0, intrinsic - this.#european(option, vol)), delta, today: true }
  }

  /** The volatility at which the option is worth `price`. Null if there is none, as at or below its intrinsic value. */
  impliedVolatility(option: Vanilla, price: number, tolerance = SEARCH.tolerance): number | null {
    const european = (value: number) => impliedVolatility({ ...option, ...this.terms }, value)
    let vol = european(price)
    if (!vol || !this.#mayPay(option)) return vol
    if (price <= this.intrinsic(option) * (1 + 1e-9)) return null
    let [low, high] = [0, vol]
    let last: { vol: number; excess: number } | undefined
    for (let trial = 0; trial < SEARCH.trials; trial++) {
      const { premium } = this.earlyExercise(option, vol)
      const excess = this.#european(option, vol) + premium - price
      if (excess >= 0) high = vol
      else low = vol
      // The first step holds the premium fixed, and the later ones are secants. Bisection takes over outside the bracket.
      const guess: number = last
        ? vol - (excess * (vol - last.vol)) / (excess - last.excess)
        : (european(price - premium) ?? 0)
      if (Math.abs(guess - vol) < tolerance) return guess
      last = { vol, excess }
      vol = guess > low && guess < high ? guess : (low + high) / 2
      if (high < MIN_VOL) return null
    }
    return vol
  }

  /**
   * The quotes as they would be if the options were European. A strike's premia are those at the volatility of its
   * option out of the money, because a quote near its intrinsic value says little about volatility.
   */
  asEuropean(quotes: TwoSidedQuote[]): TwoSidedQuote[] {
    const volatilityAt = this.#smile(quotes)
    const premiumOf = (quote: TwoSidedQuote): number => {
      const vol = volatilityAt(quote.strike)
      return vol ? this.earlyExercise(quote, vol).premium : 0
    }
    // Out of the money a premium is a slowly changing share of the price. In the money it has a kink at the boundary.
    const interpolated = new Map<TwoSidedQuote, number>()
    const out = quotes.filter((quote) => this.#isOut(quote)).sort((a, b) => a.strike - b.strike)
    for (const side of groupsOf(out, ({ right }) => right).filter(({ length }) => length > KNOTS)) {
      const knots = evenlySpaced(0, side.length - 1, KNOTS)
        .map((i) => side[Math.round(i)])
        .filter(({ strike }, i, all) => strike !== all[i - 1]?.strike)
        .map((quote) => ({ strike: quote.strike, share: premiumOf(quote) / midOf(quote) }))
      for (const quote of side) {
        const closest = knots.indexOf(nearest(knots, ({ strike }) => Math.abs(strike - quote.strike)))
        const first = clamp(closest - 1, 0, Math.max(0, knots.length - 3))
        interpolated.set(quote, midOf(quote) * Math.max(0, shareAt(quote.strike, knots.slice(first, first + 3))))
      }
    }
    return quotes.flatMap((quote) => {
      const earlyPremium = interpolated.get(quote) ?? premiumOf(quote)
      const { bid, ask } = quote
      return bid > earlyPremium
        ? { ...quote, bid: bid - earlyPremium, ask: ask - earlyPremium, quoted: { bid, ask } }
        : []
    })
  }

  /** Gives the volatility of the nearest quote that has one, preferring those out of the money. */
  #smile(quotes: TwoSidedQuote[]): (strike: number) => number | undefined {
    const isOut = (quote: Vanilla) => Number(this.#isOut(quote))
    const known = new Map<TwoSidedQuote, number | null>()
    return (strike) => {
      const distance = (quote: Vanilla) => Math.abs(quote.strike - strike)
      for (const quote of quotes.toSorted((a, b) => distance(a) - distance(b) || isOut(b) - isOut(a))) {
        if (!known.has(quote)) known.set(quote, this.impliedVolatility(quote, midOf(quote), ROUGH_TOLERANCE))
        if (known.get(quote)) return known.get(quote)!
      }
      return undefined
    }
  }

  #isOut({ right, strike }: Vanilla): boolean {
    return (right === 'call') === strike > this.terms.forward
  }

  #european({ right, strike }: Vanilla, vol: number): number {
    const { years, forward, discount } = this.terms
    return blackScholes(right, forward, strike, { growth: 1, discount, stdDev: vol * Math.sqrt(years) })
  }

  /** Early exercise gives up the option, so it pays only if it gains interest on the strike or the asset's income. */
  #mayPay({ right }: Vanilla): boolean {
    const { rate, dividendYield, cashDividends } = this.#carry
    return right === 'put' ? rate > 0 || dividendYield < 0 : rate < 0 || dividendYield > 0 || cashDividends.length > 0
  }
}
