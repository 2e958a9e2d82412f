import { Workspace } from '../kernels/workspace.ts'
import type { Market } from '../market/market.ts'
import { Simulator, type Draws } from './simulator.ts'

/** Simulates chosen paths alone, and returns their spots as [path][asset][step], from today to `lastStep`. */
export function rebuildPaths(
  market: Market,
  draws: Draws & { pathIds: readonly number[] },
  lastStep: number,
): Float64Array[][] {
  const paths = draws.pathIds.map(() => market.assets.map(() => new Float64Array(lastStep + 1)))
  Workspace.use({ paths: paths.length }, (space) => {
    for (const { step, spots } of new Simulator(space, market, draws).walk(lastStep)) {
      market.assets.forEach(({ spot }, m) => {
        for (let i = 0; i < paths.length; i++) paths[i][m][step] = spot * spots[m][i]
      })
    }
  })
  return paths
}
