import { call } from '../kernels/calls.ts'
import { Workspace } from '../kernels/workspace.ts'
import type { Model } from '../models/index.ts'
import { clamp, sum } from '../numerics/arrays.ts'
import { Simulator } from '../simulation/simulator.ts'

export const MAX_CORRELATION = 0.999
const PATHS = 4096
const BURN_IN_STEPS = 250
const MEASURED_STEPS = 500

/** The long-run correlation of two assets' returns, given that of their noise, by simulation on fixed draws. */
export function returnCorrelation(models: [Model, Model], noise: number, stepsPerYear: number): number {
  const market = {
    stepsPerYear,
    assets: models.map((model) => ({ name: '', spot: 1, dividendYield: 0, fundingSpread: 0, model })),
    correlation: [
      [1, noise],
      [noise, 1],
    ],
    curve: { rate: 0 },
  }
  return Workspace.use({ paths: PATHS }, (space) => {
    const [logs, returns] = [space.rows(2), space.rows(2)]
    const [xx, xy, yy] = space.rows(3)
    const simulator = new Simulator(space, market, { seed: 1, stream: 'calibration' })
    for (const { step, spots } of simulator.walk(BURN_IN_STEPS + MEASURED_STEPS)) {
      const [x, y] = returns
      const weight = step > BURN_IN_STEPS ? 1 : 0
      space.run([
        ...spots.flatMap((spot, m) => [
          call('logarithm', returns[m], spot),
          call('combine', returns[m], 1, returns[m], -1, logs[m]),
          call('logarithm', logs[m], spot),
        ]),
        call('addProduct', xx, x, weight, x, 0),
        call('addProduct', xy, x, weight, y, 0),
        call('addProduct', yy, y, weight, y, 0),
      ])
    }
    return sum(xy) / Math.sqrt(sum(xx) * sum(yy))
  })
}

/**
 * The noise correlation that gives a target return correlation. It is larger than the target, because the two assets'
 * volatilities vary independently. The relation is nearly linear, so a few rescalings solve it.
 */
export function noiseCorrelation(models: [Model, Model], target: number, stepsPerYear: number): number {
  const limited = (x: number) => clamp(x, -MAX_CORRELATION, MAX_CORRELATION)
  // Near zero sampling error would dominate the ratio of the two, which is nearly constant there, so it is measured at 0.2.
  const probe = Math.max(Math.abs(target), 0.2)
  let noise = limited(probe)
  for (let round = 0; round < 4; round++)
    noise = limited((noise * probe) / returnCorrelation(models, noise, stepsPerYear))
  return (target * noise) / probe
}
