import type { Progress } from '../base/progress.ts'
import { TRADING_DAYS_PER_YEAR } from '../market/market.ts'
import { RandomStream } from '../numerics/random-stream.ts'
import type { VolSurface } from '../volatility/surface.ts'
import type { StaticJob } from './job.ts'
import { moved } from './scenarios.ts'

/** Simulated closes on which to test a static hedge, evenly spaced from today to the option's expiry. */
export interface Paths {
  count: number
  steps: number
  /**
   * Calls `visit` with every path's close on each step after today. `marketOn` gives a path's volatility surface at
   * that step.
   */
  walk(visit: (step: number, spots: Float64Array, marketOn: (path: number) => VolSurface) => void): void
}

/**
 * Lognormal daily closes at the at-the-money volatility, with any jumps, whose mean is the forward. Each path is
 * unwound on one surface, drawn uniformly from the job's range of uncertainty.
 */
export function lognormalPaths({ option, market, uncertainty, simulation }: StaticJob, progress?: Progress): Paths {
  const { paths: count, seed, jumpsPerYear, jumpSize } = simulation
  const steps = Math.max(1, Math.round(option.years * TRADING_DAYS_PER_YEAR))
  const stepYears = option.years / steps
  const stdDev = market.atmVol * Math.sqrt(stepYears)
  const jumpChance = Math.min(1, jumpsPerYear * stepYears)
  const trend = market.drift * stepYears - stdDev ** 2 / 2 - Math.log1p(jumpChance * jumpSize)
  return {
    count,
    steps,
    walk(visit) {
      const random = new RandomStream(seed)
      const spots = new Float64Array(count).fill(market.spot)
      const moves = Array.from(spots, () => [0, 0, 0].map(() => 2 * random.uniform() - 1))
      const marketOn = (path: number) => moved({ ...market, spot: spots[path] }, uncertainty, moves[path])
      for (let step = 1; step <= steps; step++) {
        for (let path = 0; path < count; path++) {
          spots[path] *= Math.exp(trend + stdDev * random.normal())
          if (jumpChance > 0 && random.uniform() < jumpChance) spots[path] *= 1 + jumpSize
        }
        visit(step, spots, marketOn)
        progress?.(step / steps)
      }
    },
  }
}
