import { inverse, Matrix } from 'ml-matrix'
import { InputError } from '../base/input.ts'
import type { Job } from '../job/job.ts'
import type { Market } from '../market/market.ts'
import { resampledModels, sharedResiduals } from '../models/filtered-historical.ts'
import { hasConstantVolatility, hasKnownVariance } from '../models/index.ts'
import { clamp, range } from '../numerics/arrays.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import { correlation } from '../numerics/statistics.ts'
import type { StateNeeds } from '../products/definition.ts'
import { products } from '../products/index.ts'
import { TensorBasis, type AxisShape } from './basis.ts'

/** A number for each path and date. */
export type Variable =
  | { kind: 'spot' | 'volatility' | 'log-volatility'; asset: number }
  | { kind: 'log-spots'; weights: number[] }
  /** One of the product's own. */
  | { kind: 'own'; name: string }
  /** The product's summary of many assets, and one asset's share in it. */
  | { kind: 'summary' }
  | { kind: 'share'; asset: number }

/**
 * What a policy's functions depend on, and when it trades. Each is a function of the axes, plus for each of its
 * modifiers that variable times another function of the axes. The factors are the value, each hedge, then the modifiers.
 */
export interface Layout {
  axes: (AxisShape & { variable: Variable })[]
  /** `hedge` is the asset whose hedge it modifies, or null for the value. */
  modifiers: { variable: Variable; hedge: number | null }[]
  /** Whether hedges are fitted as amounts of money rather than of units. */
  scaleFree: boolean
  /** The steps that volatility is realized over, or null where it is the model's own. */
  trailingSteps: number | null
  /** The steps on which the hedge is set, then expiry. */
  steps: number[]
}

/** Past this correlation, paths leave the corners of a grid on the spots empty. */
const ROTATE_ABOVE = 0.6
const VOLATILITY_NODES = { linear: 5, hermite: 3 }
const DEFAULT_TRAILING_STEPS = 10
/** Multiplications to factorise one date: some ten seconds' worth. */
const MAX_FACTORISING = 4e10

/** The noise correlations that the simulation will really have. */
function noiseCorrelations({ assets, correlation: given = identity(assets.length) }: Market): number[][] {
  const models = resampledModels(assets)
  if (models.length < assets.length) return given
  const residuals = sharedResiduals(models)
  return residuals.map((x, m) => residuals.map((y, n) => (m === n ? 1 : 0.99 * correlation(x, y))))
}

/** The spots, or if they are closely linked, combinations of their logarithms that are not. */
function spotAxes(market: Market): Variable[] {
  const correlations = noiseCorrelations(market)
  const count = correlations.length
  if (correlations.every((row, m) => row.every((x, n) => m === n || Math.abs(x) <= ROTATE_ABOVE))) {
    return range(count).map((asset) => ({ kind: 'spot', asset }))
  }
  const unmixing =
    count === 2
      ? [
          [1, 1],
          [1, -1],
        ]
      : inverse(Matrix.from1DArray(count, count, lowerCholesky(correlations))).to2DArray()
  return unmixing.map((row) => ({ kind: 'log-spots', weights: row.map((x, m) => x / market.assets[m].model.vol) }))
}

/** More nodes follow a payoff more closely, but each needs enough paths not to fit their noise. */
function defaultNodes(paths: number, axes: number, cubic: boolean): number {
  const tents = [clamp(0.8 * Math.cbrt(paths), 12, 48), clamp(0.85 * paths ** 0.25, 6, 24), 8][axes - 1]
  return Math.round(cubic ? tents / 2 : tents)
}

export const hedgeSteps = ({ product: { tenorSteps }, settings: { hedgeEverySteps } }: Job): number[] => [
  ...range(Math.ceil(tenorSteps / hedgeEverySteps)).map((i) => i * hedgeEverySteps),
  tenorSteps,
]

/**
 * Left to itself, the state has the product's own variables, and volatility for a single asset. With several assets,
 * conditioning on volatility gains a few percent on fresh paths, but understates the risk on the fitted ones by more.
 */
export function layoutFor(job: Job): Layout {
  const { market, product, settings } = job
  const { assets } = market
  const definition = products[product.kind]
  const cubic = settings.basis === 'hermite'
  const needs: StateNeeds = (settings.state !== 'spot' && definition.state?.(product)) || {}
  const own = (names: string[] = []) => names.map((name): Variable => ({ kind: 'own', name }))
  const modifying = (variable: Variable, hedge: number) => [
    { variable, hedge: null },
    { variable, hedge },
  ]

  // A grid on three or more spots has too many cells, so the product's summary stands in for them.
  const summarised = assets.length > (cubic && !needs.flags ? 3 : 2)
  const smooth = [
    ...(summarised ? [{ kind: 'summary' } as const] : needs.spots === false ? [] : spotAxes(market)),
    ...own(needs.axes),
  ]
  const nodes = settings.nodes ?? defaultNodes(settings.paths, smooth.length, cubic)
  const axes = [
    ...smooth.map((variable) => ({ variable, nodes, cubic })),
    ...own(needs.flags).map((variable) => ({ variable, nodes: 2, cubic: false, flag: true })),
  ]
  const modifiers = own(needs.modifiers).flatMap((variable) => modifying(variable, 0))
  if (summarised && definition.summary!(product).kind !== 'sum') {
    modifiers.push(...assets.flatMap((_, asset) => modifying({ kind: 'share', asset }, asset)))
  }

  const known = assets.every(({ model }) => hasKnownVariance(model))
  const trailing = settings.volatility
    ? settings.volatility === 'trailing'
    : !known || settings.trailingSteps !== undefined
  const wanted =
    settings.state === 'full' ||
    settings.volatility !== undefined ||
    (settings.state === undefined && assets.length === 1)
  assets.forEach(({ model }, asset) => {
    if (!wanted || (hasConstantVolatility(model) && !trailing)) return
    if (assets.length > 1 || axes.length > 1) modifiers.push(...modifying({ kind: 'log-volatility', asset }, asset))
    else
      axes.push({ variable: { kind: 'volatility', asset }, nodes: VOLATILITY_NODES[settings.basis ?? 'linear'], cubic })
  })

  const trailingSteps = trailing ? (settings.trailingSteps ?? DEFAULT_TRAILING_STEPS) : null
  const layout = { axes, modifiers, scaleFree: needs.scaleFree ?? false, trailingSteps, steps: hedgeSteps(job) }
  const { unknowns, bandwidth } = basisOf(layout, assets.length)
  if (unknowns * bandwidth ** 2 > MAX_FACTORISING) {
    throw InputError.at(
      'settings.nodes',
      `${nodes} on each of ${smooth.length} axes make ${unknowns} coefficients a date, too many to solve for; use fewer`,
    )
  }
  return layout
}

export const basisOf = ({ axes, modifiers }: Layout, assets: number): TensorBasis =>
  new TensorBasis(axes, 1 + assets + modifiers.length)

export const variablesOf = ({ axes, modifiers }: Layout): Variable[] =>
  [...axes, ...modifiers].map(({ variable }) => variable)
