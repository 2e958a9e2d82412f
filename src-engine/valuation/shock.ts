import type { Job } from '../job/job.ts'
import type { Curve } from '../market/curve.ts'
import { withFactors } from '../market/factors.ts'
import type { Market } from '../market/market.ts'
import { definitionOf, type Model } from '../models/index.ts'
import { clamp } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'

/** A sudden change in the market's parameters. */
export interface Shock {
  /** The relative change in today's volatility, which then reverts to the long-run level at the model's rate. */
  volatility: number
  /** The relative change in the long-run volatility. */
  longRunVolatility: number
  /** The absolute change in every correlation between assets. Those of currencies, whose signs depend on how they are quoted, stay. */
  correlation: number
  /** The parallel shift in continuous zero rates, as a decimal. */
  rate: number
}

const MAX_CORRELATION = 0.99

function withVolatility(model: Model, { volatility, longRunVolatility }: Shock): Model {
  if (!volatility && !longRunVolatility) return model
  return definitionOf(model).scaleVolatility(model, { today: 1 + volatility, longRun: 1 + longRunVolatility })
}

function shiftedCorrelation(matrix: number[][], shift: number, assets: number): number[][] {
  const shifted = matrix.map((row, m) =>
    row.map((x, n) => (m === n || Math.max(m, n) >= assets ? x : clamp(x + shift, -MAX_CORRELATION, MAX_CORRELATION))),
  )
  return isPositiveDefinite(shifted) ? shifted : repairCorrelation(shifted)
}

const shiftedCurve = ({ rate = 0, discountFactors }: Curve, shift: number): Curve =>
  discountFactors
    ? { discountFactors: discountFactors.map(([years, factor]) => [years, factor * Math.exp(-shift * years)]) }
    : { rate: rate + shift }

function withRates(market: Market, shift: number): Market {
  const { assets, currencies, curve } = market
  return {
    ...market,
    curve: shiftedCurve(curve, shift),
    assets: assets.map((one) =>
      one.depositCurve ? { ...one, depositCurve: shiftedCurve(one.depositCurve, shift) } : one,
    ),
    ...(currencies && { currencies: currencies.map((one) => ({ ...one, curve: shiftedCurve(one.curve, shift) })) }),
  }
}

/** The job under a shock, which reaches the volatilities and the curves of its currencies too. */
export function shocked(job: Job, shock: Shock): Job {
  const market = withFactors(job.market, ({ model }) => ({ model: withVolatility(model, shock) }))
  if (shock.correlation && market.correlation)
    market.correlation = shiftedCorrelation(market.correlation, shock.correlation, market.assets.length)
  return { ...job, market: shock.rate ? withRates(market, shock.rate) : market }
}
