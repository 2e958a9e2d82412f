import type { Job } from '../job/job.ts'
import type { Curve } from '../market/curve.ts'
import { definitionOf, type Model } from '../models/index.ts'
import { clamp } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'

/** A sudden change in the market's parameters. */
export interface Shock {
  /** The relative change in today's volatility, which then reverts to the long-run level at the model's rate. */
  volatility: number
  /** The relative change in the long-run volatility. */
  longRunVolatility: number
  /** The absolute change in every correlation. */
  correlation: number
  /** The parallel shift in continuous zero rates, as a decimal. */
  rate: number
}

const MAX_CORRELATION = 0.99

function withVolatility(model: Model, { volatility, longRunVolatility }: Shock): Model {
  if (!volatility && !longRunVolatility) return model
  return definitionOf(model).scaleVolatility(model, { today: 1 + volatility, longRun: 1 + longRunVolatility })
}

function shiftedCorrelation(matrix: number[][], shift: number): number[][] {
  const shifted = matrix.map((row, m) =>
    row.map((x, n) => (m === n ? 1 : clamp(x + shift, -MAX_CORRELATION, MAX_CORRELATION))),
  )
  return isPositiveDefinite(shifted) ? shifted : repairCorrelation(shifted)
}

const shiftedCurve = ({ rate = 0, discountFactors }: Curve, shift: number): Curve =>
  discountFactors
    ? { discountFactors: discountFactors.map(([years, factor]) => [years, factor * Math.exp(-shift * years)]) }
    : { rate: rate + shift }

export function shocked(job: Job, shock: Shock): Job {
  const { market } = job
  const { correlation, rate } = shock
  return {
    ...job,
    market: {
      ...market,
      assets: market.assets.map((asset) => ({ ...asset, model: withVolatility(asset.model, shock) })),
      correlation:
        correlation && market.correlation ? shiftedCorrelation(market.correlation, correlation) : market.correlation,
      curve: rate ? shiftedCurve(market.curve, rate) : market.curve,
    },
  }
}
