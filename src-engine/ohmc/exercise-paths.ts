// How the paths on which the exercise rule is fitted differ from the job's.
import { tenorYears, type Job } from '../job/job.ts'
import { contractLevels } from '../job/settlement.ts'
import { carryGrowth, localDiscount } from '../market/carry.ts'
import { withFactors } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { hasConstantVolatility, hasKnownVariance } from '../models/index.ts'
import { clamp } from '../numerics/arrays.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import { RandomStream } from '../numerics/random-stream.ts'
import type { Simulator } from '../simulation/simulator.ts'

/** The range of the scattered log spots' standard deviation, relative to that of the log returns to expiry. */
const SCATTER = { min: 0.75, max: 3 }
/** Within that range, the strike lies this many of those standard deviations from today's spot. */
const STRIKE_SCORE = 1.5
/** Half the scattered paths start with a higher variance, as after a crash. This is the scale of its logarithm. */
const VARIANCE_SCATTER = 1.25

/** The size of the log return that takes an option on one asset to its strike. It is 0 for any other contract. */
function distanceToStrike(job: Job): number {
  const { product } = job
  return product.kind === 'american' ? Math.abs(Math.log(product.strike / contractLevels(job)[0])) : 0
}

/**
 * Scatters the starting spots of the odd-numbered paths, so that the rule is also known far from today's spots on the
 * first dates, where a crash can take them. The even-numbered paths give today's values.
 */
export function scatter(job: Job, simulator: Simulator, paths: number): void {
  const { market, settings } = job
  const { assets, correlation = identity(assets.length) } = market
  const lower = lowerCholesky(assets.map((_, m) => correlation[m].slice(0, assets.length)))
  const stdDevs = assets.map(({ model }) => {
    const toExpiry = model.vol * Math.sqrt(tenorYears(job))
    return clamp(distanceToStrike(job) / STRIKE_SCORE, SCATTER.min * toExpiry, SCATTER.max * toExpiry)
  })
  // With several assets the value is linear in log volatility, which a wider range would fit worse.
  const [{ model: first }] = assets
  const scattersVariance = assets.length === 1 && hasKnownVariance(first) && !hasConstantVolatility(first)
  const random = new RandomStream(settings.seed)
  const draws = new Float64Array(assets.length)
  for (let path = 1; path < paths; path += 2) {
    for (let m = 0; m < assets.length; m++) {
      draws[m] = random.normal()
      let mixed = 0
      for (let n = 0; n <= m; n++) mixed += lower[m * assets.length + n] * draws[n]
      simulator.now.spots[m][path] = Math.exp(stdDevs[m] * mixed)
      if (scattersVariance) simulator.scaleVariance(m, path, Math.exp(VARIANCE_SCATTER * Math.max(0, random.normal())))
    }
  }
}

/**
 * Hedging at intervals leaves an error in the value that is proportional to the interval and to the square of the drift
 * in excess of the carry. Where the fit skips steps, it shrinks that excess, so that the error is that of hedging on
 * every step.
 */
export function withDriftFor(steps: number[], market: Market): Market {
  const [intervals, tenorSteps] = [steps.length - 1, steps.at(-1)!]
  if (intervals === tenorSteps) return market
  return withFactors(market, (factor) => {
    const growth = carryGrowth(market, factor, 0, tenorSteps) / localDiscount(market, factor, tenorSteps)
    const carry = (Math.log(growth) * market.stepsPerYear) / tenorSteps
    return { model: { ...factor.model, mu: carry + (factor.model.mu - carry) * Math.sqrt(intervals / tenorSteps) } }
  })
}
