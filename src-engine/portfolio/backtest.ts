import { catchInputError, InputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import type { Side } from '../base/side.ts'
import { warning, warningIf, type Warning } from '../base/warnings.ts'
import { estimateModel, type FitRequest } from '../fitting/index.ts'
import { kupiec } from '../fitting/kupiec.ts'
import { noiseCorrelation } from '../fitting/noise-correlation.ts'
import { tenorYears, type Job } from '../job/job.ts'
import { discountAtStep } from '../market/carry.ts'
import type { Curve } from '../market/curve.ts'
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
  /** The contract as it was when new. Each start is scaled to its spots, and takes its carry and trading costs. */
  job: Job
  side: Side
  dates: string[]
  /** [asset][date] */
  closes: number[][]
  fits: Pick<FitRequest, 'model' | 'method'>[]
  /** Each fit uses at most this many returns before its start, and a start needs the least. */
  window: { most: number; least: number }
  mostStarts: number
  /** The discount curve of each start's date. A start that has none takes the job's. */
  curves?: Record<string, { date: string; curve: Curve }>
  /** The volatility rule behind each start's `deltaPnl`. */
  deltaVolatility?: VolatilityRule
  /** The number of paths that each start's hedge is fitted on. */
  paths?: number
}

export interface BacktestStart {
  start: string
  end: string
  /** The date of the start's own curve, or null if it had none. */
  curveDate: string | null
  /** The continuous zero rate to expiry, on the curve that was used. */
  rate: number
  cost: number
  /** What hedging one unit really left, on having dealt at the cost. */
  pnl: number
  /** What the Black-Scholes delta hedge left of the same deal. Null if the product has no closed form. */
  deltaPnl: number | null
  /** The P&L that the model said would be undercut with a chance of 1 − each level. */
  quantiles: number[]
}

export interface Coverage {
  level: number
  expected: number
  breaches: number
  /** Kupiec's: the chance of a count this far from the expected one, if the model were right. */
  pValue: number
}

/** The optimal hedge beside the Black-Scholes delta hedge at one volatility rule. */
export interface DeltaComparison extends RiskRatios {
  rule: VolatilityRule
  /** The rule in words. */
  volatility: string
}

export interface Backtest {
  starts: BacktestStart[]
  coverage: Coverage[]
  /** The comparison at the rule that was asked for. It is null, with a warning, if the product has no closed form. */
  deltaHedge: DeltaComparison | null
  /** The comparisons at the other rules, so that a weak rival cannot be chosen unseen. */
  otherDeltaHedges: DeltaComparison[]
  warnings: Warning[]
}

export const BACKTEST_LEVELS = [0.9, 0.95, 0.99]
/** Fifty paths beyond the furthest level. */
const QUANTILE_PATHS = 5120
const FITTING_PATHS = 5120

function correlationOf(models: Model[], closes: number[][], stepsPerYear: number): number[][] {
  const returns = closes.map(simpleReturns)
  const lower = models.map((a, m) =>
    range(m).map((n) => noiseCorrelation([a, models[n]], correlation(returns[m], returns[n]), stepsPerYear)),
  )
  const matrix = models.map((_, m) => models.map((_, n) => (m === n ? 1 : lower[Math.max(m, n)][Math.min(m, n)])))
  return isPositiveDefinite(matrix) ? matrix : repairCorrelation(matrix)
}

/** What was known on a start's date, as far back as its fit may look. */
const knownAt = <Item>({ window }: BacktestRequest, start: number, items: Item[]) =>
  items.slice(Math.max(0, start - window.most), start + 1)

function modelAt(request: BacktestRequest, start: number, asset: number, fit = request.fits[asset]): Model {
  const [dates, closes] = [knownAt(request, start, request.dates), knownAt(request, start, request.closes[asset])]
  return estimateModel({ ...fit, dates, closes, stepsPerYear: request.job.market.stepsPerYear }).model
}

/** The job as it would have been priced on one date, knowing nothing later. */
function jobAt(request: BacktestRequest, start: number): Job {
  const { job, dates, closes, curves, paths = FITTING_PATHS } = request
  const { market, settings } = job
  const models = market.assets.map((_, m) => modelAt(request, start, m))
  const known = closes.map((series) => knownAt(request, start, series))
  return {
    ...job,
    market: {
      ...market,
      assets: market.assets.map((asset, m) => ({ ...asset, cashDividends: undefined, model: models[m] })),
      correlation: correlationOf(models, known, market.stepsPerYear),
      curve: curves?.[dates[start]]?.curve ?? market.curve,
    },
    settings: { ...settings, paths, seed: (settings.seed + start) >>> 0 },
  }
}

/** The delta hedge's P&L at each of `VOLATILITY_RULES`, with nothing charged. */
function deltaPnlsAt(request: BacktestRequest, start: number, job: Job): number[] {
  const [closes] = request.closes
  const [{ model: own }] = job.market.assets
  // Heston and GARAM have no GARCH recursion, so their rival gets one that is fitted on the same returns.
  const model = isGarchProcess(own) ? own : (modelAt(request, start, 0, { model: 'gjr-student-t' }) as Garch)
  const period = { closes, start, model, tenorSteps: job.product.tenorSteps, stepsPerYear: job.market.stepsPerYear }
  const volatilities = VOLATILITY_RULES.map((rule) => volatilityUnder(rule, period))
  return deltaHedgePnls(job, request.side, closes.slice(start, start + period.tenorSteps + 1), volatilities)
}

/** `deltaPnls` has a P&L for each of `VOLATILITY_RULES`, or is empty if the product has no closed form. */
type Outcome = Omit<BacktestStart, 'deltaPnl'> & { deltaPnls: number[] }

function runStart(request: BacktestRequest, start: number): Outcome {
  const job = jobAt(request, start)
  const end = start + job.product.tenorSteps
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
    const rival = outcomes.map(({ deltaPnls }) => deltaPnls[k])
    const volatility = ruleLabel(rule, market.stepsPerYear)
    return { rule, volatility, ...riskRatios(ours, rival, settings) }
  })
}

/** Where the lives start among the dates. They run back to back, and the last ends on the last date. */
export function startIndices({ job, dates, window, mostStarts }: BacktestRequest): number[] {
  const { tenorSteps } = job.product
  const count = Math.min(mostStarts, Math.floor((dates.length - 1 - window.least) / tenorSteps))
  if (count < 1) {
    throw new InputError(
      `A backtest needs ${window.least} returns to fit on and ${tenorSteps} to hedge through, and the history has ${Math.max(0, dates.length - 1)}.`,
    )
  }
  return range(count).map((k) => dates.length - 1 - (count - k) * tenorSteps)
}

/** Sells or buys the contract again each time it expires. The lives do not overlap, so their breaches are independent. */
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
