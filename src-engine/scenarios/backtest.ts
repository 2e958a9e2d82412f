import { fitModel, type FitRequest } from '../fitting/index.ts'
import { noiseCorrelation } from '../fitting/noise-correlation.ts'
import { simpleReturns } from '../fitting/statistics.ts'
import { InputError, orRefusal } from '../input.ts'
import type { Job, Progress } from '../job.ts'
import type { Model } from '../models/index.ts'
import { range } from '../numerics/arrays.ts'
import { isPositiveDefinite, repairCorrelation } from '../numerics/correlation-matrix.ts'
import { normalCdf } from '../numerics/normal.ts'
import { correlation, Sample } from '../numerics/statistics.ts'
import { fitPolicy } from '../ohmc/fit-policy.ts'
import { followPolicy } from '../ohmc/hedger.ts'
import type { Side } from '../risk/capital.ts'
import { followBook } from '../risk/joint-paths.ts'

export interface BacktestRequest {
  /** The contract as it was when new. Each start is scaled to its spots, and takes its rates and carry. */
  job: Job
  side: Side
  dates: string[]
  /** [asset][date] */
  closes: number[][]
  fits: Pick<FitRequest, 'model' | 'method'>[]
  /** Each fit uses at most this many returns before its start, and a start needs the least. */
  window: { most: number; least: number }
  mostStarts: number
}

export interface BacktestStart {
  start: string
  end: string
  cost: number
  /** What hedging one unit really left, on having dealt at the cost. */
  pnl: number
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

export interface Backtest {
  starts: BacktestStart[]
  coverage: Coverage[]
  warnings: string[]
}

export const BACKTEST_LEVELS = [0.9, 0.95, 0.99]
/** Fifty paths beyond the furthest level. */
const PATHS = 5120

/** The likelihood ratio of the observed rate of breaches to the stated one is χ² with one degree of freedom. */
export function kupiec(breaches: number, trials: number, chance: number): number {
  const term = (count: number, expected: number) => (count > 0 ? count * Math.log(count / expected) : 0)
  const ratio = 2 * (term(breaches, trials * chance) + term(trials - breaches, trials * (1 - chance)))
  return Math.min(1, 2 * normalCdf(-Math.sqrt(Math.max(0, ratio))))
}

function correlationOf(models: Model[], closes: number[][], stepsPerYear: number): number[][] {
  const returns = closes.map(simpleReturns)
  const lower = models.map((a, m) =>
    range(m).map((n) => noiseCorrelation([a, models[n]], correlation(returns[m], returns[n]), stepsPerYear)),
  )
  const matrix = models.map((_, m) => models.map((_, n) => (m === n ? 1 : lower[Math.max(m, n)][Math.min(m, n)])))
  return isPositiveDefinite(matrix) ? matrix : repairCorrelation(matrix)
}

/** The job as it would have been priced on one date, knowing nothing later. */
function jobAt({ job, dates, closes, fits, window }: BacktestRequest, start: number): Job {
  const { market, settings } = job
  const known = <Item>(items: Item[]) => items.slice(Math.max(0, start - window.most), start + 1)
  const models = fits.map(
    (fit, m) =>
      fitModel({ ...fit, dates: known(dates), closes: known(closes[m]), stepsPerYear: market.stepsPerYear }).model,
  )
  return {
    ...job,
    market: {
      ...market,
      assets: market.assets.map((asset, m) => ({ ...asset, cashDividends: undefined, model: models[m] })),
      correlation: correlationOf(models, closes.map(known), market.stepsPerYear),
    },
    settings: { ...settings, paths: PATHS, seed: (settings.seed + start) >>> 0 },
  }
}

function runStart(request: BacktestRequest, start: number): BacktestStart {
  const job = jobAt(request, start)
  const end = start + job.product.tenorSteps
  const { policy, charge } = fitPolicy(job)[request.side]
  const predicted = new Sample(
    followPolicy(job, policy, { paths: PATHS, stream: 'validation' }, (hedger) => hedger.residualPnl(charge)),
  )
  const position = { job, policy, charge, market: 0, assetIndices: range(request.closes.length), quantity: 1 }
  const closes = [request.closes.map((series) => series.slice(start, end + 1))]
  let pnl = 0
  followBook({ markets: [job.market], positions: [position], settings: job.settings }, { closes }, (_, hedger) => {
    pnl = hedger.residualPnl(charge)[0]
  })
  const quantiles = BACKTEST_LEVELS.map((level) => predicted.quantile(1 - level).value)
  return { start: request.dates[start], end: request.dates[end], cost: policy.sign * charge, pnl, quantiles }
}

/** Sells or buys the contract again each time it expires. The lives do not overlap, so their breaches are independent. */
export function backtest(request: BacktestRequest, progress?: Progress): Backtest {
  const { job, dates, window, mostStarts } = request
  const { tenorSteps } = job.product
  const count = Math.min(mostStarts, Math.floor((dates.length - 1 - window.least) / tenorSteps))
  if (count < 1) {
    throw new InputError(
      `A backtest needs ${window.least} returns to fit on and ${tenorSteps} to hedge through, and the history has ${Math.max(0, dates.length - 1)}.`,
    )
  }
  const outcomes = range(count).map((k) => {
    progress?.(k / count)
    return orRefusal(() => runStart(request, dates.length - 1 - (count - k) * tenorSteps))
  })
  const starts = outcomes.filter((outcome) => typeof outcome !== 'string')
  const refusal = outcomes.find((outcome) => typeof outcome === 'string')
  if (starts.length === 0) throw new InputError(refusal!)
  const coverage = BACKTEST_LEVELS.map((level, k): Coverage => {
    const breaches = starts.filter(({ pnl, quantiles }) => pnl < quantiles[k]).length
    return {
      level,
      expected: starts.length * (1 - level),
      breaches,
      pValue: kupiec(breaches, starts.length, 1 - level),
    }
  })
  const warnings: string[] = []
  if (refusal) warnings.push(`${count - starts.length} of the starts could not be priced, and are left out. ${refusal}`)
  if (starts.length < 100) {
    const unknown = starts.length < 20 ? 'tail' : '99% quantile'
    warnings.push(`With only ${starts.length} starts, the test says little about the ${unknown}.`)
  }
  return { starts, coverage, warnings }
}
