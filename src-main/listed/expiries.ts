// A chain's live expiries, each with the interest rate and the forward that its quotes imply.
import { InputError } from '../../src-engine/base/input.ts'
import { discountFactor, type Curve } from '../../src-engine/market/curve.ts'
import { groupsOf, nearest } from '../../src-engine/numerics/collections.ts'
import { impliedForward, impliedRate, type Synthetic } from '../../src-engine/volatility/put-call-parity.ts'
import type { Calendar } from '../domain/calendar.ts'
import { isTwoSided, type Chain, type OptionQuote } from '../domain/chains.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'

export interface Expiry {
  expiry: string
  /** Trading days, and the same in years. */
  days: number
  years: number
  /** Null where neither a curve nor the chain gives one. */
  rate: number | null
  /** Null where no strike has both a call and a put. */
  forward: number | null
  /** Those with a price on at least one side, and no bid above the ask. */
  quotes: OptionQuote[]
}

/** What an implied rate must be to be believed. */
const CREDIBLE_RATE = { error: 0.005, least: -0.05, most: 0.6 }

/** Over less than this many years, a box's interest is a few ticks. */
const SHORTEST_BOX = 1 / 12

const isUsable = ({ bid, ask }: OptionQuote) => (bid && ask ? bid <= ask : Boolean(bid || ask))

function syntheticsOf(quotes: OptionQuote[]): Synthetic[] {
  return groupsOf(quotes.filter(isTwoSided), ({ root, strike }) => `${root} ${strike}`).flatMap((pair) => {
    const [call, put] = ['call', 'put'].map((right) => pair.find((quote) => quote.right === right))
    return call && put ? { strike: call.strike, price: (call.bid + call.ask - put.bid - put.ask) / 2 } : []
  })
}

/** In order. Rates are the curve's; with none, an expiry takes the box rate of the nearest one that has a credible rate. */
export function liveExpiries({ date, quotes }: Chain, calendar: Calendar, curve: Curve | null): Expiry[] {
  const live = groupsOf(quotes.filter(isUsable), ({ expiry }) => expiry)
    .map((own) => {
      const days = calendar.daysBetween(date, own[0].expiry)
      return { expiry: own[0].expiry, days, years: days / STEP_LENGTHS.daily, quotes: own, pairs: syntheticsOf(own) }
    })
    .filter(({ days }) => days > 0)
    .sort((a, b) => a.days - b.days)
  const { error, least, most } = CREDIBLE_RATE
  const credible = live.flatMap(({ years, pairs }) => {
    const rate = curve ? null : impliedRate(pairs, years)
    return rate && rate.error < error && rate.value > least && rate.value < most ? { years, rate: rate.value } : []
  })
  const long = credible.filter(({ years }) => years >= SHORTEST_BOX)
  const boxes = long.length > 0 ? long : credible
  return live.map(({ pairs, ...one }) => {
    const boxRate = boxes.length > 0 ? nearest(boxes, ({ years }) => Math.abs(years - one.years)).rate : null
    const rate = curve ? -Math.log(discountFactor(curve, one.years)) / one.years : boxRate
    return { ...one, rate, forward: impliedForward(pairs, Math.exp(-(rate ?? 0) * one.years)) }
  })
}

export const rateWarnings = (expiries: Expiry[]): string[] =>
  expiries.some(({ rate }) => rate === null)
    ? ['The chain implies no interest rate and none is given, so it is taken as 0.']
    : []

/** Says why a chain has nothing to work on. */
export function noUsableQuotes({ date, quotes }: Chain): InputError {
  const last = quotes.reduce((latest, { expiry }) => (expiry > latest ? expiry : latest), '')
  return new InputError(
    last && last <= date
      ? `Every option in the chain of ${date} has expired: the last expiry is ${last}. Import a chain with later expiries.`
      : `The chain of ${date} has no usable quotes: its live options have no prices, or bids above their asks. Import one saved while the market was open.`,
  )
}

/** The yield that the forwards imply, from the first expiry to the one nearest a year; null over less than a quarter. */
export function impliedDividendYield(expiries: Expiry[]): number | null {
  const known = expiries.flatMap(({ years, rate, forward }) =>
    forward && rate !== null ? { years, prepaid: forward * Math.exp(-rate * years) } : [],
  )
  const [first, later] = [known[0], nearest(known, ({ years }) => Math.abs(years - 1))]
  if (!first || later.years - first.years < 0.25) return null
  return Math.log(first.prepaid / later.prepaid) / (later.years - first.years)
}
