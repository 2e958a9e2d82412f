import { portion, type Progress } from '../base/progress.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { covariance, mean } from '../numerics/statistics.ts'
import { Simulator, type Draws } from '../simulation/simulator.ts'
import type { Paths } from './paths.ts'
import type { Surface } from './surface.ts'

/** The weight that each step leaves on the squared returns before it. */
const MEMORY = 0.94
/** A straight line could forecast a negative variance; it stops at this share of the mean. */
const MIN_VARIANCE = 0.1

/** Each path's variance to come, as forecast from its recent one by least squares, over the mean of all paths. */
function forecast(recent: Float64Array, toCome: Float64Array): (path: number) => number {
  const [usual, centre, spread] = [mean(toCome), mean(recent), covariance(recent, recent)]
  if (usual < 1e-12 || spread === 0) return () => 1
  const slope = covariance(recent, toCome) / spread / usual
  return (path) => Math.max(MIN_VARIANCE, 1 + slope * (recent[path] - centre))
}

/**
 * The closes of a market's first asset under its own model. Implied volatility is today's on average, and on each path
 * moves in step with the volatility that its returns so far foretell. Skew, smile and drift stay as they are.
 */
export function modelPaths(
  market: Market,
  today: Surface,
  { paths: count, steps, ...draws }: Draws & { paths: number; steps: number },
  progress?: Progress,
): Paths {
  function eachStep(share: Progress, visit: (step: number, spots: Float64Array, squares: Float64Array) => void): void {
    const [spots, squares] = [new Float64Array(count).fill(today.spot), new Float64Array(count)]
    Workspace.use({ paths: count }, (space) => {
      for (const { step, spots: relative } of new Simulator(space, market, draws).walk(steps)) {
        if (step === 0) continue
        for (let path = 0; path < count; path++) {
          const spot = today.spot * relative[0][path]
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
