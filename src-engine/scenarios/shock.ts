import type { Job } from '../job.ts'
import type { Curve } from '../market/curve.ts'
import type { Model } from '../models/index.ts'
import { clamp } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'
import { products } from '../products/index.ts'

/** A sudden move, just after today's fixing. */
export interface Shock {
  /** Each asset's return. */
  spots: readonly number[]
  /** The relative change in every volatility, today's and the long run's. */
  volatility: number
  /** Added to every correlation. */
  correlation: number
  /** Added to every continuous rate. */
  rate: number
}

const LARGEST_CORRELATION = 0.99

/** The same shape of returns, on another scale. */
function scaled(model: Model, factor: number): Model {
  const vol = model.vol * factor
  if (model.kind === 'garam') return { ...model, vol, recentReturns: model.recentReturns.map((r) => r * factor) }
  const startVol = model.startVol && model.startVol * factor
  return model.kind === 'heston'
    ? { ...model, vol, startVol, volOfVol: model.volOfVol * factor }
    : { ...model, vol, startVol }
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

/** The jump counts in the next step's return, so a barrier or a look-back window sees it. */
export function shocked(job: Job, { spots, volatility, correlation, rate }: Shock): Job {
  const { market, product } = job
  return {
    ...job,
    history: products[product.kind].follow && (job.history ?? market.assets.map(({ spot }) => [spot])),
    market: {
      ...market,
      assets: market.assets.map((asset, m) => ({
        ...asset,
        spot: asset.spot * (1 + spots[m]),
        model: scaled(asset.model, 1 + volatility),
      })),
      correlation:
        correlation && market.correlation ? shiftedCorrelation(market.correlation, correlation) : market.correlation,
      curve: shiftedCurve(market.curve, rate),
    },
  }
}
