// How the paths on which the exercise rule is fitted differ from the job's.
import type { Job } from '../job/job.ts'
import type { Row } from '../kernels/calls.ts'
import { carryGrowth, localDiscount } from '../market/carry.ts'
import { withFactors } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import { RandomStream } from '../numerics/random-stream.ts'

/** The standard deviation of the scattered log spots, relative to that of the log returns to expiry. */
const SCATTER = 0.75

/**
 * Scatters the starting spots of the odd-numbered paths, so that the rule is also known far from today's spots on the
 * first dates, where a crash can take them. The even-numbered paths give today's values.
 */
export function scatter({ market, product, settings }: Job, spots: Row[], paths: number): void {
  const { assets, correlation = identity(assets.length), stepsPerYear } = market
  const lower = lowerCholesky(assets.map((_, m) => correlation[m].slice(0, assets.length)))
  const stdDevs = assets.map(({ model }) => SCATTER * model.vol * Math.sqrt(product.tenorSteps / stepsPerYear))
  const random = new RandomStream(settings.seed)
  const draws = new Float64Array(assets.length)
  for (let path = 1; path < paths; path += 2) {
    for (let m = 0; m < assets.length; m++) {
      draws[m] = random.normal()
      let mixed = 0
      for (let n = 0; n <= m; n++) mixed += lower[m * assets.length + n] * draws[n]
      spots[m][path] = Math.exp(stdDevs[m] * mixed)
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
