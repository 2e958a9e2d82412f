import { unconditioned } from '../models/conditioning.ts'
import type { Model } from '../models/index.ts'
import { range } from '../numerics/arrays.ts'
import { simpleReturns } from '../numerics/returns.ts'
import { rebuildPaths } from '../simulation/rebuild.ts'

const PATHS = 48
const STEPS = 5000

/** Simulates a model's simple returns in its long-run state, with a fixed seed. Returns one series for each path. */
export function simulatedReturns(model: Model, stepsPerYear: number, paths = PATHS): number[][] {
  // The drift is removed and added back to the returns afterwards, so that a long path stays within the range of f32.
  // Today's conditions are dropped, and the first year is discarded as burn-in.
  const assets = [
    {
      name: '',
      spot: 1,
      dividendYield: 0,
      fundingSpread: 0,
      model: { ...unconditioned(model), mu: model.vol ** 2 / 2 },
    },
  ]
  const shift = (model.mu - model.vol ** 2 / 2) / stepsPerYear
  const steps = Math.min(STEPS, 20 * stepsPerYear)
  const draws = { seed: 1, stream: 'calibration', pathIds: range(Math.ceil((paths * STEPS) / steps)) } as const
  return rebuildPaths({ stepsPerYear, assets, curve: { rate: 0 } }, draws, steps + stepsPerYear).map(([spots]) =>
    simpleReturns([...spots.subarray(stepsPerYear)]).map((r) => r + shift),
  )
}
