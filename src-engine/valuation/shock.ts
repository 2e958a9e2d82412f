import type { Job } from '../job/job.ts'
import type { Curve } from '../market/curve.ts'
import { hasConstantVolatility, type Model } from '../models/index.ts'
import { clamp } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'

/** A sudden change in the market's parameters. */
export interface Shock {
  /** The relative change in today's volatility, which then reverts to the long run as the model has it. */
  volatility: number
  /** The relative change in the long-run volatility. */
  longRunVolatility: number
  /** Added to every correlation. */
  correlation: number
  /** Added to every continuous rate. */
  rate: number
}

const LARGEST_CORRELATION = 0.99

/** GARAM's present volatility is in its recent returns. A constant volatility is today's and the long run's at once. */
function withVolatility(model: Model, { volatility, longRunVolatility }: Shock): Model {
  if (!volatility && !longRunVolatility) return model
  const [today, longRun] = [1 + volatility, 1 + longRunVolatility]
  if (model.kind === 'garam')
    return { ...model, vol: model.vol * longRun, recentReturns: model.recentReturns.map((r) => r * today) }
  const start = model.startVol ?? model.vol
  if (hasConstantVolatility(model))
    return { ...model, vol: model.vol * today * longRun, startVol: start * today * longRun }
  const levels = { vol: model.vol * longRun, startVol: start * today }
  // Heston's volatility of variance scales with the long run, which keeps the shape of the returns.
  return model.kind === 'heston' ? { ...model, ...levels, volOfVol: model.volOfVol * longRun } : { ...model, ...levels }
}

function shiftedCorrelation(matrix: number[][], shift: number): number[][] {
  const shifted = matrix.map((row, m) =>
    row.map((x, n) => (m === n ? 1 : clamp(x + shift, -LARGEST_CORRELATION, LARGEST_CORRELATION))),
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
