import type { Market } from '../market/market.ts'
import { range } from '../numerics/arrays.ts'
import { mean } from '../numerics/statistics.ts'
import { rebuildPaths } from '../simulation/rebuild.ts'

const PATHS = 4000

/**
 * The annual volatility that the first asset's model expects over `steps`, from today's state: the root of the mean
 * simulated variance.
 */
export function modelVolatility({ market, steps }: { market: Market; steps: number }): number {
  const paths = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: range(PATHS) }, steps)
  const meanSquares = paths.map(([spots]) =>
    mean(range(steps).map((step) => Math.log(spots[step + 1] / spots[step]) ** 2)),
  )
  return Math.sqrt(market.stepsPerYear * mean(meanSquares))
}
