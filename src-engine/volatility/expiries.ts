// A chain's live expiries, each with the interest rate and the forward that its quotes imply.
import { InputError } from '../base/input.ts'
import { warningIf, type Warning } from '../base/warnings.ts'
import { discountFactor, type Curve } from '../market/curve.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { groupsOf, nearest } from '../numerics/collections.ts'
import {
  americanForward,
  carryTo,
  rateFromGrowth,
  type AmericanExpiry,
  type ChainDividends,
} from './american-forward.ts'
import { AmericanOptions } from './american.ts'
import { impliedForward, impliedRate, syntheticsOf } from './put-call-parity.ts'
import { isTwoSided, type Chain, type OptionQuote, type TwoSidedQuote } from './quote.ts'

/** The options that settle together. A date has two if some of its options settle on the opening. */
export interface Expiry extends Pick<OptionQuote, 'expiry' | 'settlesOn'> {
  /** The time to expiry in trading days, and in years of 252 of them. */
  days: number
  years: number
  /** The continuously compounded rate, or null if neither a curve nor the chain gives one. */
  rate: number | null
  /** The forward from put-call parity, or null if no strike has both a call and a put. */
  forward: number | null
  /** The quotes that have a price on at least one side, and no bid above the ask. */
  quotes: OptionQuote[]
  /** Set if the options are American. */
  american?: AmericanExpiry
}

/** An implied rate is used only if its standard error is below `error`, and it lies between `min` and `max`. */
const CREDIBLE_RATE = { error: 0.005, min: -0.05, max: 0.6 }

/** Shorter box spreads, in years, are a last resort: their interest is only a few ticks. */
const SHORTEST_BOX = 1 / 12

const isUsable = ({ bid, ask }: OptionQuote) => (bid && ask ? bid <= ask : Boolean(bid || ask))

/** The trading days in which an option's payoff can still change. One that settles on the opening lacks the last. */
export const daysToSettle = (daysToExpiry: number, { settlesOn }: Pick<OptionQuote, 'settlesOn'>): number =>
  settlesOn === 'open' ? daysToExpiry - 1 : daysToExpiry

/**
 * A chain's unexpired expiries, earliest first. `daysTo` counts trading days from the chain's date. Rates come from the
 * curve; with no curve, each expiry takes the box-spread rate of the nearest expiry that has a credible one.
 *
 * `american` gives the dividends if the options are American. Their box spreads give no rate, because the puts'
 * early-exercise premia offset the interest, so it comes from the growth of the forward nearest a year.
 */
export function liveExpiries(
  { quotes, spot }: Chain,
  daysTo: (expiry: string) => number,
  curve: Curve | null,
  american?: ChainDividends,
): Expiry[] {
  const live = groupsOf(quotes.filter(isUsable), ({ expiry, settlesOn }) => `${expiry} ${settlesOn}`)
    .map((own) => {
      const [{ expiry, settlesOn }] = own
      const days = daysToSettle(daysTo(expiry), own[0])
      return { expiry, settlesOn, days, years: days / TRADING_DAYS_PER_YEAR, quotes: own, pairs: syntheticsOf(own) }
    })
    .filter(({ days }) => days > 0)
    .sort((a, b) => a.days - b.days || a.expiry.localeCompare(b.expiry))

  const { error, min, max } = CREDIBLE_RATE
  const credible = live.flatMap(({ years, pairs }) => {
    const rate = curve || american ? null : impliedRate(pairs, years)
    return rate && rate.error < error && rate.value > min && rate.value < max ? { years, rate: rate.value } : []
  })
  const long = credible.filter(({ years }) => years >= SHORTEST_BOX)
  const boxes = long.length > 0 ? long : credible

  const paired = live.filter(({ years, pairs }) => years >= SHORTEST_BOX && pairs.length > 0)
  const yearly = american && !curve && paired.length > 0 && nearest(paired, ({ years }) => Math.abs(years - 1))
  const growth = yearly ? rateFromGrowth(yearly.quotes, { days: yearly.days, spot, dividends: american }) : null
  const growthRate = growth !== null && growth > min && growth < max ? growth : null

  return live.map(({ pairs, ...one }) => {
    const boxRate = boxes.length > 0 ? nearest(boxes, ({ years }) => Math.abs(years - one.years)).rate : null
    const rate = curve ? -Math.log(discountFactor(curve, one.years)) / one.years : (boxRate ?? growthRate)
    if (!american) return { ...one, rate, forward: impliedForward(pairs, Math.exp(-(rate ?? 0) * one.years)) }
    const terms = {
      days: one.days,
      rate: rate ?? 0,
      spot,
      dividends: american,
      isRateNet: !curve && american.yield === 'implied',
    }
    return { ...one, rate, forward: americanForward(one.quotes, terms), american: terms }
  })
}

/** An expiry's two-sided quotes, with any early-exercise premium taken out. `forward` is the quoted one, if there is one. */
export function europeanQuotes({ quotes, american }: Expiry, forward: number): TwoSidedQuote[] {
  const twoSided = quotes.filter(isTwoSided)
  return american ? new AmericanOptions(carryTo(forward, american)).asEuropean(twoSided) : twoSided
}

export function rateWarnings(expiries: Expiry[]): Warning[] {
  const isMissing = expiries.some(({ rate }) => rate === null)
  return [
    ...warningIf(
      isMissing,
      'no-interest-rate',
      'The chain implies no interest rate and none is given, so the rate is taken as 0.',
    ),
    ...warningIf(
      !isMissing && expiries.some(({ american }) => american?.isRateNet),
      'rate-net-of-dividends',
      'American options do not tell interest from dividends, and neither is given. The rate is taken from the growth of the forwards, so it is too low by any dividend yield. Give a rate.',
    ),
  ]
}

/** The error that explains why a chain has no usable quotes. */
export function noUsableQuotes({ date, quotes }: Chain): InputError {
  const last = quotes.reduce((latest, { expiry }) => (expiry > latest ? expiry : latest), '')
  return new InputError(
    last && last <= date
      ? `Every option in the chain of ${date} has expired: the last expiry is ${last}. Import a chain with later expiries.`
      : `The chain of ${date} has no usable quotes: its live options have no prices, or bids above their asks. Import one saved while the market was open.`,
  )
}

/**
 * The dividend yield that the forwards imply, from the first expiry to the one nearest a year. Null if those are less
 * than a quarter apart.
 */
export function impliedDividendYield(expiries: Expiry[]): number | null {
  const known = expiries.flatMap(({ years, rate, forward }) =>
    forward && rate !== null ? { years, prepaid: forward * Math.exp(-rate * years) } : [],
  )
  const [first, later] = [known[0], nearest(known, ({ years }) => Math.abs(years - 1))]
  if (!first || later.years - first.years < 0.25) return null
  return Math.log(first.prepaid / later.prepaid) / (later.years - first.years)
}
