import type { Job } from '../job.ts'
import { clamp, range } from '../numerics/arrays.ts'
import { TensorBasis } from './basis.ts'

/** One coordinate of the state. */
export type Axis = { kind: 'spot'; asset: number } | { kind: 'log-spots'; weights: number[] }

/** What a policy's functions depend on, and when it trades. */
export interface Layout {
  axes: Axis[]
  nodes: number[]
  /** The steps on which the hedge is set, then expiry. */
  steps: number[]
}

/** Past this correlation, paths leave the corners of a grid on the spots empty. */
const ROTATE_ABOVE = 0.6

function axesFor({ market: { assets, correlation } }: Job): Axis[] {
  if (assets.length === 1 || Math.abs(correlation?.[0][1] ?? 0) <= ROTATE_ABOVE) {
    return assets.map((_, asset) => ({ kind: 'spot', asset }))
  }
  // The sum and the difference of two standardised variables are uncorrelated.
  const [a, b] = assets.map(({ model }) => 1 / model.vol)
  return [
    { kind: 'log-spots', weights: [a, b] },
    { kind: 'log-spots', weights: [a, -b] },
  ]
}

/** More nodes follow a payoff more closely, but each needs enough paths not to fit their noise. */
const defaultNodes = (paths: number, axes: number) =>
  axes === 1 ? clamp(Math.round(Math.cbrt(paths) / 1.5), 8, 40) : clamp(Math.round(paths ** 0.25 * 0.95), 6, 24)

export function layoutFor(job: Job): Layout {
  const { paths, nodes, hedgeEverySteps } = job.settings
  const { tenorSteps } = job.product
  const axes = axesFor(job)
  return {
    axes,
    nodes: axes.map(() => nodes ?? defaultNodes(paths, axes.length)),
    steps: [...range(Math.ceil(tenorSteps / hedgeEverySteps)).map((i) => i * hedgeEverySteps), tenorSteps],
  }
}

/** Every node has a value, and a hedge in each asset. */
export const basisOf = (layout: Layout, assets: number): TensorBasis => new TensorBasis(layout.nodes, 1 + assets)
