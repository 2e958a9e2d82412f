// The job that a backtest prices at each start, from only what was known on that date.
import type { Side } from '../base/side.ts'
import { multiDayCorrelation } from '../fitting/asynchronous-correlation.ts'
import { estimateModel, type FitRequest } from '../fitting/index.ts'
import { noiseCorrelation } from '../fitting/noise-correlation.ts'
import type { Job } from '../job/job.ts'
import type { Curve } from '../market/curve.ts'
import { withFactors } from '../market/factors.ts'
import type { Asset } from '../market/market.ts'
import { isGarchProcess } from '../models/garch-process.ts'
import type { Garch } from '../models/garch.ts'
import type { Model } from '../models/index.ts'
import { range } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'
import { simpleReturns } from '../numerics/returns.ts'
import { correlation } from '../numerics/statistics.ts'
import { deltaHedgePnls } from './delta-hedge.ts'
import { VOLATILITY_RULES, volatilityUnder, type VolatilityRule } from './volatility-rules.ts'

export interface BacktestRequest {
  /**
   * The contract as of its trade date. Each period's closes are scaled to this job's spots, and use its carry and
   * trading costs.
   */
  job: Job
  side: Side
  dates: string[]
  /** [factor][date], each above 0. */
  closes: number[][]
  /** For each factor and date: false where the close is carried from an earlier day. Fits leave those out. */
  fresh?: boolean[][]
  /** For each pair of factors: whether they close hours apart, so that same-day returns understate their correlation. */
  asynchronous?: boolean[][]
  /** Why no period may include a date, by its index. */
  faults?: Record<number, string>
  /** Each asset's cash dividends, as [the index of the ex-date, the amount on the scale of `closes`]. */
  dividends?: [number, number][][]
  fits: Pick<FitRequest, 'model' | 'method'>[]
  /**
   * Each model is fitted on at most `max` returns before the period's start. A period needs at least `min` returns
   * before it.
   */
  window: { max: number; min: number }
  maxStarts: number
  /** The discount curve for each start date. A start date with no curve uses the job's. */
  curves?: Record<string, { date: string; curve: Curve }>
  /** The same for each foreign currency, by its name. */
  foreignCurves?: Record<string, BacktestRequest['curves']>
  /** The volatility rule behind each start's `deltaPnl`. */
  deltaVolatility?: VolatilityRule
  /** The number of paths on which each period's hedge is fitted. */
  paths?: number
}

const FITTING_PATHS = 5120

/** A pair's correlation of returns up to a start date, on the days on which both traded. */
function returnsCorrelation(request: BacktestRequest, start: number, m: number, n: number): number {
  const fresh = [m, n].map((k) => request.fresh && knownAt(request, start, request.fresh[k]))
  const [x, y] = [m, n].map((k) =>
    simpleReturns(knownAt(request, start, request.closes[k]).filter((_, i) => fresh.every((one) => one?.[i] ?? true))),
  )
  return request.asynchronous?.[m][n] ? multiDayCorrelation(x, y) : correlation(x, y)
}

function correlationOf(request: BacktestRequest, start: number, models: Model[]): number[][] {
  const { stepsPerYear } = request.job.market
  const lower = models.map((a, m) =>
    range(m).map((n) => noiseCorrelation([a, models[n]], returnsCorrelation(request, start, m, n), stepsPerYear)),
  )
  const matrix = models.map((_, m) => models.map((_, n) => (m === n ? 1 : lower[Math.max(m, n)][Math.min(m, n)])))
  return isPositiveDefinite(matrix) ? matrix : repairCorrelation(matrix)
}

/** The items up to and including the start date, limited to the fitting window. */
const knownAt = <Item>({ window }: BacktestRequest, start: number, items: Item[]) =>
  items.slice(Math.max(0, start - window.max), start + 1)

function modelAt(request: BacktestRequest, start: number, asset: number, fit = request.fits[asset]): Model {
  const fresh = request.fresh && knownAt(request, start, request.fresh[asset])
  const own = <Item>(items: Item[]) => knownAt(request, start, items).filter((_, i) => fresh?.[i] ?? true)
  const [dates, closes] = [own(request.dates), own(request.closes[asset])]
  return estimateModel({ ...fit, dates, closes, stepsPerYear: request.job.market.stepsPerYear }).model
}

/** The dividends that an asset paid in a period, on the scale of the job's spot. */
function dividendsIn({ job, closes, dividends }: BacktestRequest, start: number, m: number): Asset['cashDividends'] {
  const paid = dividends?.[m].filter(([at]) => at > start && at <= start + job.product.tenorSteps) ?? []
  const scale = job.market.assets[m].spot / closes[m][start]
  return paid.length > 0 ? paid.map(([at, amount]) => [at - start, amount * scale]) : undefined
}

/** The job as it would have been priced on the start date. Of later data it uses only the period's dividends. */
export function jobAt(request: BacktestRequest, start: number): Job {
  const { job, dates, closes, curves, foreignCurves, paths = FITTING_PATHS } = request
  const { market, settings } = job
  const models = closes.map((_, m) => modelAt(request, start, m))
  const curveOf = (name: string) => foreignCurves?.[name]?.[dates[start]]?.curve
  const { assets, currencies } = withFactors(market, (_, m) => ({ model: models[m] }))
  return {
    ...job,
    market: {
      ...market,
      assets: assets.map((asset, m) => ({
        ...asset,
        cashDividends: dividendsIn(request, start, m),
        depositCurve: asset.depositCurve && (curveOf(asset.name) ?? asset.depositCurve),
      })),
      currencies: currencies?.map((currency) => ({ ...currency, curve: curveOf(currency.name) ?? currency.curve })),
      correlation: correlationOf(request, start, models),
      curve: curves?.[dates[start]]?.curve ?? market.curve,
    },
    settings: { ...settings, paths, seed: (settings.seed + start) >>> 0 },
  }
}

/** The delta hedge's P&L under each of `VOLATILITY_RULES`, before any premium. */
export function deltaPnlsAt(request: BacktestRequest, start: number, job: Job): number[] {
  const [closes] = request.closes
  const [{ model: own }] = job.market.assets
  // A model with no GARCH recursion, such as Heston or GARAM, gives no forecast, so one is fitted on the same returns.
  const model = isGarchProcess(own) ? own : (modelAt(request, start, 0, { model: 'gjr-student-t' }) as Garch)
  const period = { closes, start, model, tenorSteps: job.product.tenorSteps, stepsPerYear: job.market.stepsPerYear }
  const volatilities = VOLATILITY_RULES.map((rule) => volatilityUnder(rule, period))
  return deltaHedgePnls(job, request.side, closes.slice(start, start + period.tenorSteps + 1), volatilities)
}
