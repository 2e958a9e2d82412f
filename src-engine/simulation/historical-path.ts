import type { Workspace } from '../kernels/workspace.ts'
import { factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { definitionOf } from '../models/index.ts'
import { simpleReturns } from '../numerics/returns.ts'
import type { Snapshot } from './simulator.ts'

/** Yields one given path in place of simulated ones. `closes` is [asset][step], on any scale, as only its returns are used. */
export function* historicalPath(
  space: Workspace,
  market: Market,
  closes: readonly (readonly number[])[],
  lastStep: number,
): Generator<Snapshot> {
  const [assets, { stepsPerYear }] = [factorsOf(market), market]
  const filtered = assets.map(({ model }, m) =>
    definitionOf(model).observedVariances?.(model, simpleReturns(closes[m]), stepsPerYear),
  )
  const [spots, variances] = [space.rows(assets.length), space.rows(assets.length)]
  for (let step = 0; step <= Math.min(lastStep, closes[0].length - 1); step++) {
    space.flush()
    spots.forEach((row, m) => row.fill(closes[m][step] / closes[m][0]))
    yield { step, spots, variances: variances.map((row, m) => filtered[m] && row.fill(filtered[m][step])) }
  }
}
