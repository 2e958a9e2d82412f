import { portion, type Progress } from '../base/progress.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { covariance, mean } from '../numerics/statistics.ts'
import { Simulator, type Draws } from '../simulation/simulator.ts'
import type { VolSurface } from '../volatility/surface.ts'
import type { Paths } from './paths.ts'

/** The decay per step of the exponentially weighted sum of past squared returns. */
const MEMORY = 0.94
/** The floor on the forecast variance, as a share of the mean, since a linear forecast could be negative. */
const MIN_VARIANCE = 0.1

/**
 * Regresses each path's remaining variance on its recent variance. Returns the forecast for a path, divided by the mean
 * of all paths.
 */
function forecast(recent: Float64Array, toCome: Float64Array): (path: number) => number {
  const [meanVariance, centre, spread] = [mean(toCome), mean(recent), covariance(recent, recent)]
  if (meanVariance < 1e-12 || spread === 0) return () => 1
  const slope = covariance(recent, toCome) / spread / meanVariance
  return (path) => Math.max(MIN_VARIANCE, 1 + slope * (recent[path] - centre))
}

/**
 * Simulates the closes of one `asset` of a market, by default the first, under its own model. Implied volatility equals today's on average, and
 * on each path moves in proportion to the volatility forecast from that path's returns so far. Skew, smile and drift do
 * not change.
 */
export function modelPaths(
  market: Market,
  today: VolSurface,
  { paths: count, steps, asset = 0, ...draws }: Draws & { paths: number; steps: number; asset?: number },
  progress?: Progress,
): Paths {
  function eachStep(share: Progress, visit: (step: number, spots: Float64Array, squares: Float64Array) => void): void {
    const [spots, squares] = [new Float64Array(count).fill(today.spot), new Float64Array(count)]
    Workspace.use({ paths: count }, (space) => {
      for (const { step, spots: relative } of new Simulator(space, market, draws).walk(steps)) {
        if (step === 0) continue
        for (let path = 0; path < count; path++) {
          const spot = today.spot * relative[asset][path]
          squares[path] = (spot / spots[path] - 1) ** 2
          spots[path] = spot
        }
        visit(step, spots, squares)
        share(step / steps)
      }
    })
  }

  return {
    count,
    steps,
    walk(visit) {
      const [recent, toCome] = [new Float64Array(count), new Float64Array(count)]
      eachStep(portion(progress, 0, 0.3), (_step, _spots, squares) => {
        for (let path = 0; path < count; path++) toCome[path] += squares[path]
      })
      eachStep(portion(progress, 0.3, 1), (step, spots, squares) => {
        for (let path = 0; path < count; path++) {
          recent[path] = MEMORY * recent[path] + squares[path]
          toCome[path] -= squares[path]
        }
        let variance: (path: number) => number
        visit(step, spots, (path) => {
          variance ??= forecast(recent, toCome)
          return { ...today, spot: spots[path], atmVol: today.atmVol * Math.sqrt(variance(path)) }
        })
      })
    },
  }
}
