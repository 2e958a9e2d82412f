import type { Market } from '../market/market.ts'
import { range } from '../numerics/arrays.ts'
import { mean } from '../numerics/statistics.ts'
import { rebuildPaths } from '../simulation/rebuild.ts'

const PATHS = 4000

/** The root of the mean variance that the first asset's model gives over so many steps, from today's conditions. */
export function modelVolatility({ market, steps }: { market: Market; steps: number }): number {
  const paths = rebuildPaths(market, { seed: 1, stream: 'calibration', pathIds: range(PATHS) }, steps)
  const meanSquares = paths.map(([spots]) =>
    mean(range(steps).map((step) => Math.log(spots[step + 1] / spots[step]) ** 2)),
  )
  return Math.sqrt(market.stepsPerYear * mean(meanSquares))
}
