// The state and the dates on which the exercise rule is fitted. They do not depend on the job's hedge settings, because
// whoever decides on exercise does not know how the other side hedges.
import { exerciseOf, exerciseSteps } from '../job/exercise-dates.ts'
import type { Job } from '../job/job.ts'
import { hasConstantVolatility, hasKnownVariance } from '../models/index.ts'
import { clamp, range } from '../numerics/arrays.ts'
import { products } from '../products/index.ts'
import { DEFAULT_TRAILING_STEPS, EXERCISE_VALUE, type Layout, type Variable } from './layout.ts'

/** Dates are added between distant exercise dates, so that the fit hedges at least this often over the tenor. */
const MIN_INTERVALS = 36
const SECOND_AXIS_NODES = 5

/** The nodes on the first axis. The boundary can be no finer than their spacing. A second axis leaves fewer paths for each. */
const nodesFor = (paths: number, second?: Variable) =>
  Math.round(clamp(2 * Math.cbrt(paths), 24, 80) * (!second ? 1 : second.kind === 'volatility' ? 0.75 : 0.5))

function stepsOf(job: Job): number[] {
  const { tenorSteps } = job.product
  const fixed = [...new Set([0, ...exerciseSteps(job), tenorSteps])]
  const longest = Math.ceil(tenorSteps / MIN_INTERVALS)
  return fixed.flatMap((step, i) => {
    const gap = (fixed[i + 1] ?? step) - step
    const parts = Math.max(1, Math.ceil(gap / longest))
    return range(parts).map((part) => step + Math.round((part * gap) / parts))
  })
}

/**
 * An option's first axis is its exercise value, so that the boundary lies across it. Where the best or the worst of
 * several assets sets the payoff, the second axis measures how far that asset leads the others.
 */
export function exerciseLayout(job: Job, paths: number): Layout {
  const { market, product } = job
  const definition = products[product.kind]
  const assets = definition.underlyings === 'one' ? market.assets.slice(0, 1) : market.assets
  const isRanked = assets.length > 1 && definition.summary?.(product).kind === 'largest'
  const flags = definition.state?.(product).flags ?? []
  const moving = range(assets.length).filter((asset) => !hasConstantVolatility(assets[asset].model))
  const hasVolatilityAxis = assets.length === 1 && moving.length === 1

  const first: Variable =
    exerciseOf(job)!.by === 'holder'
      ? { kind: 'own', name: EXERCISE_VALUE }
      : isRanked
        ? { kind: 'summary' }
        : { kind: 'spot', asset: 0 }
  const second: Variable[] = isRanked
    ? [{ kind: 'top-share' }]
    : hasVolatilityAxis
      ? [{ kind: 'volatility', asset: 0 }]
      : []
  const ofEachAsset = range(assets.length).flatMap((asset): Layout['modifiers'] => {
    const variable: Variable = { kind: isRanked ? 'share' : 'spot', asset }
    // The other assets' shares or spots determine the first one's.
    return [...(asset > 0 ? [{ variable, hedge: null }] : []), ...(isRanked ? [{ variable, hedge: asset }] : [])]
  })
  const volatilities = hasVolatilityAxis ? [] : moving
  return {
    axes: [
      { variable: first, nodes: nodesFor(paths, second.at(0)), cubic: false },
      ...second.map((variable) => ({ variable, nodes: SECOND_AXIS_NODES, cubic: false, evenLevels: isRanked })),
      ...flags.map((name) => ({ variable: { kind: 'own', name } as const, nodes: 2, cubic: false, flag: true })),
    ],
    modifiers: [
      ...ofEachAsset,
      ...volatilities.map((asset) => ({ variable: { kind: 'log-volatility', asset } as const, hedge: null })),
    ],
    scaleFree: false,
    trailingSteps: assets.every(({ model }) => hasKnownVariance(model)) ? null : DEFAULT_TRAILING_STEPS,
    steps: stepsOf(job),
  }
}
