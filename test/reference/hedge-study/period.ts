// Sells a one-month put on every day of a period, on a spot of 100, and hedges it through the real closes. Rates are
// zero, and there are no trading costs. A hedge's result is a list with an entry for each start.
import { range, sum } from '../../../src-engine/numerics/arrays.ts'
import { normalCdf, normalDensity } from '../../../src-engine/numerics/normal.ts'
import { simpleReturns } from '../../../src-engine/numerics/returns.ts'
import { mean } from '../../../src-engine/numerics/statistics.ts'
import { solvePut } from './lattice.ts'
import { filtered, fitVariance, noisePoints } from './variance-models.ts'

const DAYS = 21
export const STRIKES = [100, 95]

export function periodOf({ dates, closes }, from, to) {
  const returns = simpleReturns(closes)
  const [first, last] = [dates.findIndex((date) => date >= from), dates.findLastIndex((date) => date <= to)]
  const starts = range(last - DAYS - first + 1).map((k) => first + k)
  const spotOn = (start, today) => (100 * closes[today]) / closes[start]
  const payoffs = (strike) => starts.map((start) => Math.max(0, strike - spotOn(start, start + DAYS)))

  /** Yields each day's model and variances. A new fit applies from its own day on, also to the puts that are alive. */
  function* fittedDays({ window = 2520, refitEvery = 252, ...candidate }) {
    for (let fitted = first; fitted < last; fitted += refitEvery) {
      const oldest = Math.max(0, fitted - window)
      const known = returns.slice(oldest, fitted)
      const model = fitVariance(known, candidate)
      const { v, q } = filtered(model, returns.slice(oldest, fitted + refitEvery))
      const put = solvePut(model, noisePoints(model, known, candidate), candidate.driftless ? 0 : model.mean, DAYS)
      for (let today = fitted; today < Math.min(last, fitted + refitEvery); today++)
        yield { today, model, put, v: v[today - oldest], q: q[today - oldest] }
    }
  }

  /** Gives each strike's premiums and what its optimal hedge gained less the payoff, and each day's variance forecast. */
  function optimal(candidate) {
    const forecasts = []
    const books = STRIKES.map((strike) => ({ premiums: [], left: payoffs(strike).map((paid) => -paid) }))
    for (const { today, model, put, v, q } of fittedDays(candidate)) {
      const { longRun, persistence: p } = model
      forecasts[today] = (days) => longRun + ((v - longRun) * (1 - p ** days)) / (days * (1 - p))
      for (let start = Math.max(first, today - DAYS + 1); start <= Math.min(today, starts.at(-1)); start++) {
        const spot = spotOn(start, today)
        STRIKES.forEach((strike, s) => {
          const { value, units } = put(today - start, spot / strike, v, q)
          if (today === start) books[s].premiums.push(strike * value)
          books[s].left[start - first] += units * spot * returns[today]
        })
      }
    }
    return { books, forecast: (today, daysLeft) => forecasts[today](daysLeft) }
  }

  /** Sums the gains of holding `unitsAt(d₁, z)` each day, where z is the latest return in standard deviations. */
  const gains = (strike, varianceOn, unitsAt) =>
    starts.map((start) =>
      sum(
        range(DAYS).map((day) => {
          const [today, spot] = [start + day, spotOn(start, start + day)]
          const variance = varianceOn(today, DAYS - day)
          const width = Math.sqrt(variance * (DAYS - day))
          const d1 = Math.log(spot / strike) / width + width / 2
          return unitsAt(d1, returns[today - 1] / Math.sqrt(variance)) * spot * returns[today]
        }),
      ),
    )

  return {
    count: starts.length,
    optimal,
    realized: (days) => (today) => mean(returns.slice(today - days, today).map((r) => r * r)),
    /** Gives what the Black-Scholes delta hedge gained less the payoff. */
    deltaHedged(strike, varianceOn) {
      const paid = payoffs(strike)
      return gains(strike, varianceOn, (d1) => normalCdf(d1) - 1).map((gain, k) => gain - paid[k])
    },
    /** Gives the gains of four corrections to a delta: vega times 1, d₁, d₁² and the latest return. */
    corrections: (strike, varianceOn) =>
      [() => 1, (d1) => d1, (d1) => d1 * d1, (_, z) => z].map((term) =>
        gains(strike, varianceOn, (d1, z) => normalDensity(d1) * term(d1, z)),
      ),
  }
}
