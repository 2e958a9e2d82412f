import { catchInputError, InputError } from '../base/input.ts'
import type { Progress } from '../base/progress.ts'
import { warning, warningIf, type Warning } from '../base/warnings.ts'
import { kupiec } from '../fitting/kupiec.ts'
import { tenorYears } from '../job/job.ts'
import { discountAtStep } from '../market/carry.ts'
import { range } from '../numerics/arrays.ts'
import { Sample } from '../numerics/statistics.ts'
import { fitPolicy } from '../ohmc/fit-policy.ts'
import { followPolicy } from '../ohmc/hedger.ts'
import { deltaPnlsAt, jobAt, type BacktestRequest } from './backtest-job.ts'
import { whyNoDeltaHedge } from './delta-hedge.ts'
import { followBook } from './joint-paths.ts'
import { riskRatios, type RiskRatios } from './risk-ratios.ts'
import { DEFAULT_RULE, ruleLabel, VOLATILITY_RULES, type VolatilityRule } from './volatility-rules.ts'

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
