import { catchInputError, InputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import { warning, warningIf, type Warning } from '../base/warnings.ts'
import { multiDayCorrelation } from '../fitting/asynchronous-correlation.ts'
import { estimateModel, type FitRequest } from '../fitting/index.ts'
import { kupiec } from '../fitting/kupiec.ts'
import { noiseCorrelation } from '../fitting/noise-correlation.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { discountAtStep } from '../market/carry.ts'
import type { Curve } from '../market/curve.ts'
import { withFactors } from '../market/factors.ts'
import type { Asset } from '../market/market.ts'
import { isGarchProcess } from '../models/garch-process.ts'
import type { Garch } from '../models/garch.ts'
import type { Model } from '../models/index.ts'
import { range } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'
import { simpleReturns } from '../numerics/returns.ts'
import { correlation, Sample } from '../numerics/statistics.ts'
import { fitPolicy } from '../ohmc/fit-policy.ts'
import { followPolicy } from '../ohmc/hedger.ts'
import { deltaHedgePnls, whyNoDeltaHedge } from './delta-hedge.ts'
import { followBook } from './joint-paths.ts'
import { riskRatios, type RiskRatios } from './risk-ratios.ts'
import { DEFAULT_RULE, ruleLabel, VOLATILITY_RULES, volatilityUnder, type VolatilityRule } from './volatility-rules.ts'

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

export interface BacktestStart {
  start: string
  end: string
  /** The date of the curve used for this period, or null if the job's curve was used. */
  curveDate: string | null
  /** The continuous zero rate to expiry, on the curve that was used. */
  rate: number
  cost: number
  /** The realized hedged P&L per unit, for a trade done at `cost`. */
  pnl: number
  /**
   * The realized P&L of the same trade under the Black-Scholes delta hedge. It is null if the product has no closed
   * form.
   */
  deltaPnl: number | null
  /** The model's predicted P&L quantiles, at 1 − level for each of `BACKTEST_LEVELS`. */
  quantiles: number[]
}

export interface Coverage {
  level: number
  expected: number
  breaches: number
  /**
   * The p-value of Kupiec's test: the probability of a breach count this far from the expected one, if the model is
   * right.
   */
  pValue: number
}

/** The optimal hedge compared with the Black-Scholes delta hedge, under one volatility rule. */
export interface DeltaComparison extends RiskRatios {
  rule: VolatilityRule
  /** The rule's label, such as "21-day realized volatility". */
  volatility: string
}

export interface Backtest {
  starts: BacktestStart[]
  coverage: Coverage[]
  /** The comparison at the rule that was asked for. It is null, with a warning, if the product has no closed form. */
  deltaHedge: DeltaComparison | null
  /** The comparisons under the other rules, so that the choice of a weak benchmark cannot hide a stronger one. */
  otherDeltaHedges: DeltaComparison[]
  warnings: Warning[]
}

export const BACKTEST_LEVELS = [0.9, 0.95, 0.99]
/** The paths for the predicted quantiles: enough to put fifty beyond the 99% level. */
const QUANTILE_PATHS = 5120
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
function jobAt(request: BacktestRequest, start: number): Job {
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
function deltaPnlsAt(request: BacktestRequest, start: number, job: Job): number[] {
  const [closes] = request.closes
  const [{ model: own }] = job.market.assets
  // A model with no GARCH recursion, such as Heston or GARAM, gives no forecast, so one is fitted on the same returns.
  const model = isGarchProcess(own) ? own : (modelAt(request, start, 0, { model: 'gjr-student-t' }) as Garch)
  const period = { closes, start, model, tenorSteps: job.product.tenorSteps, stepsPerYear: job.market.stepsPerYear }
  const volatilities = VOLATILITY_RULES.map((rule) => volatilityUnder(rule, period))
  return deltaHedgePnls(job, request.side, closes.slice(start, start + period.tenorSteps + 1), volatilities)
}

/** `deltaPnls` has a P&L for each of `VOLATILITY_RULES`, or is empty if the product has no closed form. */
type Outcome = Omit<BacktestStart, 'deltaPnl'> & { deltaPnls: number[] }

function runStart(request: BacktestRequest, start: number): Outcome {
  const end = start + request.job.product.tenorSteps
  const fault = range(end - start + 1)
    .map((step) => request.faults?.[start + step])
    .find(Boolean)
  if (fault) throw new InputError(fault)
  const job = jobAt(request, start)
  const { policy, charge } = fitPolicy(job)[request.side]
  const predicted = new Sample(
    followPolicy(job, policy, { paths: QUANTILE_PATHS, stream: 'validation' }, (hedger) => hedger.residualPnl(charge)),
  )
  const position = { job, policy, charge, market: 0, assetIndices: range(request.closes.length), quantity: 1 }
  const closes = [request.closes.map((series) => series.slice(start, end + 1))]
  let pnl = 0
  followBook({ markets: [job.market], positions: [position], settings: job.settings }, { closes }, (_, hedger) => {
    pnl = hedger.residualPnl(charge)[0]
  })
  return {
    start: request.dates[start],
    end: request.dates[end],
    curveDate: request.curves?.[request.dates[start]]?.date ?? null,
    rate: Math.log(1 / discountAtStep(job.market, job.product.tenorSteps)) / tenorYears(job),
    cost: policy.sign * charge,
    pnl,
    quantiles: BACKTEST_LEVELS.map((level) => predicted.quantile(1 - level).value),
    deltaPnls: whyNoDeltaHedge(job) ? [] : deltaPnlsAt(request, start, job).map((left) => charge + left),
  }
}

function compareWithDelta({ job }: BacktestRequest, outcomes: Outcome[]): DeltaComparison[] {
  const { market, settings } = job
  const ours = outcomes.map(({ pnl }) => pnl)
  return VOLATILITY_RULES.map((rule, k) => {
    const deltaHedged = outcomes.map(({ deltaPnls }) => deltaPnls[k])
    const volatility = ruleLabel(rule, market.stepsPerYear)
    return { rule, volatility, ...riskRatios(ours, deltaHedged, settings) }
  })
}

/** The index of each period's start date. The periods are consecutive, and the last ends on the last date. */
export function startIndices({ job, dates, window, maxStarts }: BacktestRequest): number[] {
  const { tenorSteps } = job.product
  const count = Math.min(maxStarts, Math.floor((dates.length - 1 - window.min) / tenorSteps))
  if (count < 1) {
    throw new InputError(
      `A backtest needs ${window.min} returns to fit on and ${tenorSteps} to hedge through, and the history has ${Math.max(0, dates.length - 1)}.`,
    )
  }
  return range(count).map((k) => dates.length - 1 - (count - k) * tenorSteps)
}

/** Trades the contract again each time it expires. The periods do not overlap, so their breaches are independent. */
export function backtest(request: BacktestRequest, progress?: Progress): Backtest {
  const { job, deltaVolatility = DEFAULT_RULE } = request
  const tried = startIndices(request).map((start, k, { length }) => {
    progress?.(k / length)
    return catchInputError(() => runStart(request, start))
  })
  const outcomes = tried.filter((outcome) => typeof outcome !== 'string')
  const refusal = tried.find((outcome) => typeof outcome === 'string')
  if (outcomes.length === 0) throw new InputError(refusal!)
  const starts = outcomes.map(({ deltaPnls, ...start }) => ({
    ...start,
    deltaPnl: deltaPnls.at(VOLATILITY_RULES.indexOf(deltaVolatility)) ?? null,
  }))
  const coverage = BACKTEST_LEVELS.map((level, k): Coverage => {
    const breaches = starts.filter(({ pnl, quantiles }) => pnl < quantiles[k]).length
    return {
      level,
      expected: starts.length * (1 - level),
      breaches,
      pValue: kupiec(breaches, starts.length, 1 - level),
    }
  })
  const noDeltaHedge = whyNoDeltaHedge(job)
  const warnings = [
    ...warningIf(
      refusal,
      'backtest-skipped-starts',
      `${tried.length - starts.length} of the start dates could not be priced, and are left out. ${refusal}`,
    ),
    ...warningIf(
      starts.length < 100,
      'backtest-few-starts',
      `With only ${starts.length} start dates, the test says little about the ${starts.length < 20 ? 'tail' : '99% quantile'}.`,
    ),
    ...(noDeltaHedge ? [warning('no-delta-hedge', noDeltaHedge)] : []),
  ]
  const comparisons = noDeltaHedge ? [] : compareWithDelta(request, outcomes)
  return {
    starts,
    coverage,
    deltaHedge: comparisons.find(({ rule }) => rule === deltaVolatility) ?? null,
    otherDeltaHedges: comparisons.filter(({ rule }) => rule !== deltaVolatility),
    warnings,
  }
}
