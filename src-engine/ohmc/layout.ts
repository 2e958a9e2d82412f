import { inverse, Matrix } from 'ml-matrix'
import { InputError } from '../base/input.ts'
import type { Job } from '../job/job.ts'
import { factorsOf } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { resampledModels, sharedResiduals } from '../models/filtered-historical.ts'
import { hasConstantVolatility, hasKnownVariance } from '../models/index.ts'
import { clamp, range } from '../numerics/arrays.ts'
import { identity, lowerCholesky } from '../numerics/correlation-matrix.ts'
import { correlation } from '../numerics/statistics.ts'
import type { StateNeeds } from '../products/definition.ts'
import { products } from '../products/index.ts'
import { TensorBasis, type AxisShape } from './basis.ts'

/** A state variable, which has a value on each path and date. */
export type Variable =
  | { kind: 'spot' | 'volatility' | 'log-volatility'; asset: number }
  | { kind: 'log-spots'; weights: number[] }
  /** A state variable that the product defines. */
  | { kind: 'own'; name: string }
  /** The product's aggregate of many assets (`summary`), and one asset's weight in that aggregate (`share`). */
  | { kind: 'summary' }
  | { kind: 'share'; asset: number }
  /** The largest of the shares. */
  | { kind: 'top-share' }

/** The name of the state variable that every product with an `exercise` has: what exercise would pay. */
export const EXERCISE_VALUE = 'Exercise value'

/**
 * The state that a policy depends on, and the dates on which it trades. The value and each hedge have the form f(axes)
 * + Σ modifier·g(axes), summed over their own modifiers. The regression's factors are ordered as the value, each hedge,
 * and then each modifier.
 */
export interface Layout {
  /** `evenLevels` puts an axis's knots at evenly spaced quantiles, whatever the job's `nodePlacement`. */
  axes: (AxisShape & { variable: Variable; evenLevels?: boolean })[]
  /**
   * Variables that enter linearly. `hedge` is the index of the asset whose hedge is modified, or null for the value.
   */
  modifiers: { variable: Variable; hedge: number | null }[]
  /** Whether hedges are fitted as amounts of currency rather than as units of the asset. */
  scaleFree: boolean
  /** The window of realized volatility, in steps. It is null if the model's conditional volatility is used. */
  trailingSteps: number | null
  /** The steps on which the hedge is set, followed by the expiry step. */
  steps: number[]
}

/**
 * Above this absolute correlation the axes are rotated, because no paths would reach the corners of a grid on the
 * spots.
 */
const ROTATE_ABOVE = 0.6
const VOLATILITY_NODES = { linear: 5, hermite: 3 }
export const DEFAULT_TRAILING_STEPS = 10
/** The limit on multiplications to factorise one date's matrix. This many take about ten seconds. */
const MAX_FACTORISING = 4e10

/**
 * The innovations' correlations in the simulation: the market's, or the historical ones if every asset is resampled.
 */
function noiseCorrelations({ assets, correlation: given = identity(assets.length) }: Market): number[][] {
  const models = resampledModels(assets)
  if (models.length < assets.length) return assets.map((_, m) => given[m].slice(0, assets.length))
  const residuals = sharedResiduals(models)
  return residuals.map((x, m) => residuals.map((y, n) => (m === n ? 1 : 0.99 * correlation(x, y))))
}

/**
 * The spot axes: the spots themselves or, if they are highly correlated, uncorrelated combinations of their logarithms.
 */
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

/**
 * The default nodes per axis. More nodes fit a payoff more closely, but each needs enough paths to avoid overfitting.
 */
function defaultNodes(paths: number, axes: number, cubic: boolean): number {
  const tents = [clamp(0.8 * Math.cbrt(paths), 12, 48), clamp(0.85 * paths ** 0.25, 6, 24), 8][axes - 1]
  return Math.round(cubic ? tents / 2 : tents)
}

export const hedgeSteps = ({ product: { tenorSteps }, settings: { hedgeEverySteps } }: Job): number[] => [
  ...range(Math.ceil(tenorSteps / hedgeEverySteps)).map((i) => i * hedgeEverySteps),
  tenorSteps,
]

/**
 * Chooses the state and the basis for a job. By default the state includes the product's variables and, for a single
 * asset, its volatility. With several assets, conditioning on volatility cuts out-of-sample risk by a few percent, but
 * understates in-sample risk by more.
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

  // A grid on three or more spots has too many cells, so the product's aggregate of them is used instead.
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
  const { unknowns, bandwidth } = basisOf(layout, factorsOf(market).length)
  if (unknowns * bandwidth ** 2 > MAX_FACTORISING) {
    throw InputError.at(
      'settings.nodes',
      `${nodes} on each of ${smooth.length} axes make ${unknowns} coefficients per hedge date, too many to solve for; use fewer nodes`,
    )
  }
  return layout
}

export const basisOf = ({ axes, modifiers }: Layout, assets: number): TensorBasis =>
  new TensorBasis(axes, 1 + assets + modifiers.length)

export const variablesOf = ({ axes, modifiers }: Layout): Variable[] =>
  [...axes, ...modifiers].map(({ variable }) => variable)

/** One date's coefficients without those of the hedges, as `basisOf` lays them out for the value alone. */
export function valueCoefficients(layout: Layout, assets: number, coefficients: Float32Array): Float32Array {
  const kept = [0, ...layout.modifiers.flatMap(({ hedge }, i) => (hedge === null ? [1 + assets + i] : []))]
  const [whole, valueOnly] = [basisOf(layout, assets), new TensorBasis(layout.axes, kept.length)]
  const values = new Float32Array(valueOnly.coefficientCount)
  for (let j = 0; j < whole.functions; j++)
    kept.forEach((f, k) => (values[j * valueOnly.width + k] = coefficients[j * whole.width + f]))
  return values
}
