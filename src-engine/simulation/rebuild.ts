import { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { range } from '../numerics/arrays.ts'
import { Simulator, type Draws } from './simulator.ts'

/** Simulates only the chosen paths, and returns their spots as [path][asset][step], from today to `lastStep`. */
export function rebuildPaths(
  market: Market,
  draws: Draws & { pathIds: readonly number[]; threads?: number },
  lastStep: number,
): Float64Array[][] {
  // All the paths share one buffer, because allocating many small ones takes longer than filling them.
  const [assets, length] = [factorsOf(market).length, lastStep + 1]
  const all = new Float64Array(draws.pathIds.length * assets * length)
  const startOf = (path: number, m: number) => (path * assets + m) * length
  const paths = draws.pathIds.map((_, i) => range(assets).map((m) => all.subarray(startOf(i, m), startOf(i, m + 1))))
  Workspace.use({ paths: paths.length, threads: draws.threads }, (space) => {
    for (const { step, spots } of new Simulator(space, market, draws).walk(lastStep)) {
      factorsOf(market).forEach(({ spot }, m) => {
        for (let i = 0; i < paths.length; i++) all[startOf(i, m) + step] = spot * spots[m][i]
      })
    }
  })
  return paths
}
