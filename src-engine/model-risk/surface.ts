import { evenlySpaced } from '../numerics/arrays.ts'
import { impliedStdDev, type Right } from '../numerics/black-scholes.ts'
import { groupsOf, nearest } from '../numerics/collections.ts'
import type { EuropeanOption } from './instruments.ts'

/** A two-sided quote. */
export interface ListedOption extends EuropeanOption {
  type: Right
  root: string
  expiry: string
  bid: number
  ask: number
}

/** One day's live quotes. `day` counts trading days from any fixed one. */
export interface Surface {
  date: string
  day: number
  spot: number
  options: ListedOption[]
}

/** In its last week, an option's price is mostly about the calendar and the tick. */
export const MIN_DAYS = 5
/** As a share of the mid price. */
const WIDEST_SPREAD = 0.5
/** The terms, in years, that a long list of expiries is thinned to. */
const DEFAULT_TERMS = [1 / 12, 1 / 6, 1 / 4, 1 / 2, 1, 2]
/** The strikes that an expiry is thinned to, in deviations from the forward at the money's volatility. */
const DEFAULT_SCORES = evenlySpaced(-2.5, 1.5, 17)

export const midOf = ({ bid, ask }: ListedOption): number => (bid + ask) / 2

export const contractOf = ({ root, expiry, type, strike }: ListedOption): string =>
  `${root} ${expiry} ${type} ${strike}`

/** Black's volatility at a price; null if there is none. */
export function volatilityAt({ type, strike, years, forward, discount }: ListedOption, price: number): number | null {
  const width = impliedStdDev(type, forward, strike, { growth: 1, discount }, price)
  return width && width / Math.sqrt(years)
}

const timeValueOf = (option: ListedOption) => {
  const { type, strike, forward, discount } = option
  return midOf(option) - discount * Math.max(0, type === 'call' ? forward - strike : strike - forward)
}

/** One quote for each expiry and strike: out of the money if there is one, and with a spread that is small beside its time value. */
export function liquidOptions({ options }: Surface): ListedOption[] {
  const inTheMoney = ({ type, strike, forward }: ListedOption) =>
    Number(type === 'call' ? strike < forward : strike >= forward)
  const byStrike = groupsOf(
    options.filter((one) => one.ask - one.bid < WIDEST_SPREAD * timeValueOf(one)),
    ({ expiry, strike }) => `${expiry} ${strike}`,
  )
  return byStrike.map(
    (rivals) => rivals.sort((a, b) => inTheMoney(a) - inTheMoney(b) || a.ask - a.bid - (b.ask - b.bid))[0],
  )
}

/**
 * The options to calibrate to and to hedge with: a few dozen liquid ones, spread evenly over terms and strikes, so that
 * the crowd of weekly expiries does not outvote the rest. None has less than `leastYears` to run.
 */
export function benchmarkOptions(surface: Surface, leastYears: number): ListedOption[] {
  const live = liquidOptions(surface).filter(({ years }) => years >= leastYears)
  const smiles = groupsOf(live, ({ expiry }) => expiry)
  const chosen =
    smiles.length <= DEFAULT_TERMS.length
      ? smiles
      : new Set(DEFAULT_TERMS.map((term) => nearest(smiles, ([{ years }]) => Math.abs(Math.log(years / term)))))
  return [...chosen].flatMap((smile) => {
    const at = (logStrike: number) => nearest(smile, (one) => Math.abs(Math.log(one.strike / one.forward) - logStrike))
    const width = (volatilityAt(at(0), midOf(at(0))) ?? 0) * Math.sqrt(at(0).years)
    const spread = new Set(DEFAULT_SCORES.map((score) => at(score * width)))
    return [...spread].filter((one) => volatilityAt(one, midOf(one)) !== null)
  })
}
