// Picks the quotes of a chain that are fit to calibrate to and to hedge with.
import { evenlySpaced } from '../numerics/arrays.ts'
import { groupsOf, nearest } from '../numerics/collections.ts'
import { impliedVolatility } from './implied-volatility.ts'
import { midOf, type Chain, type QuoteWithForward } from './quote.ts'

/** Options with fewer trading days to expiry are left out: their prices mostly reflect the calendar and the tick size. */
export const MIN_DAYS = 5
/** The widest bid-ask spread of a liquid quote, as a share of its time value. */
const MAX_SPREAD = 0.5
/** A long list of expiries is thinned to those nearest these terms, in years. */
const BENCHMARK_TERMS = [1 / 12, 1 / 6, 1 / 4, 1 / 2, 1, 2]
/** An expiry's strikes are thinned to those nearest these distances from the forward, in at-the-money standard deviations. */
const BENCHMARK_SCORES = evenlySpaced(-2.5, 1.5, 17)

function timeValueOf(quote: QuoteWithForward): number {
  const { right, strike, forward, discount } = quote
  return midOf(quote) - discount * Math.max(0, right === 'call' ? forward - strike : strike - forward)
}

/** One liquid quote for each expiry and strike. It prefers the option that is out of the money, then the tighter spread. */
export function liquidQuotes({ quotes }: Chain<QuoteWithForward>): QuoteWithForward[] {
  const inTheMoney = ({ right, strike, forward }: QuoteWithForward) =>
    Number(right === 'call' ? strike < forward : strike >= forward)
  const byStrike = groupsOf(
    quotes.filter((one) => one.ask - one.bid < MAX_SPREAD * timeValueOf(one)),
    ({ expiry, strike }) => `${expiry} ${strike}`,
  )
  return byStrike.map(
    (group) => group.sort((a, b) => inTheMoney(a) - inTheMoney(b) || a.ask - a.bid - (b.ask - b.bid))[0],
  )
}

/**
 * A few dozen liquid quotes with at least `minYears` to expiry. They are spread evenly over terms and strikes, so that
 * the many weekly expiries do not dominate a calibration.
 */
export function benchmarkQuotes(chain: Chain<QuoteWithForward>, minYears: number): QuoteWithForward[] {
  const live = liquidQuotes(chain).filter(({ years }) => years >= minYears)
  const smiles = groupsOf(live, ({ expiry }) => expiry)
  const chosen =
    smiles.length <= BENCHMARK_TERMS.length
      ? smiles
      : new Set(BENCHMARK_TERMS.map((term) => nearest(smiles, ([{ years }]) => Math.abs(Math.log(years / term)))))
  return [...chosen].flatMap((smile) => {
    const at = (logStrike: number) => nearest(smile, (one) => Math.abs(Math.log(one.strike / one.forward) - logStrike))
    const stdDev = (impliedVolatility(at(0), midOf(at(0))) ?? 0) * Math.sqrt(at(0).years)
    const thinned = new Set(BENCHMARK_SCORES.map((score) => at(score * stdDev)))
    return [...thinned].filter((one) => impliedVolatility(one, midOf(one)) !== null)
  })
}
