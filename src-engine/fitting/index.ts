import { InputError } from '../base/input.ts'
import { warning, type Warning } from '../base/warnings.ts'
import { conditionOn } from '../models/conditioning.ts'
import type { FitMethod } from '../models/definition.ts'
import { MODEL_NAMES, MODEL_VARIANTS, modelSchema, type Model, type ModelChoice } from '../models/index.ts'
import { simpleReturns } from '../numerics/returns.ts'
import { adequacyWarnings } from './adequacy.ts'
import { ESTIMATORS, type Estimator } from './estimators.ts'
import { returnStatistics, type ReturnStatistics } from './statistics.ts'

export const MIN_RETURNS = 60

export interface FitRequest {
  /** The date of each close, oldest first. */
  dates: readonly string[]
  closes: readonly number[]
  stepsPerYear: number
  /** `garch` if omitted. */
  model?: ModelChoice
  /** The model's default if omitted. */
  method?: FitMethod
}

export interface Fit {
  model: Model
  method: FitMethod
  statistics: ReturnStatistics
  warnings: Warning[]
}

const percent = (x: number) => `${(100 * x).toFixed(1)}%`

/** Fits a model with the history's drift and long-run volatility, and conditions it on the history's last returns. */
export function estimateModel({
  dates,
  closes,
  stepsPerYear,
  model: choice = 'garch',
  method: requested,
}: FitRequest): Fit {
  const { methods } = MODEL_VARIANTS[choice]
  const method = requested ?? methods[0]
  const estimators: Partial<Record<FitMethod, Estimator>> = ESTIMATORS[choice]
  const estimator = estimators[method]
  if (!estimator) throw InputError.at('method', `${MODEL_NAMES[choice]} can be fitted by ${methods[0]} only`)
  const returns = simpleReturns(closes)
  if (returns.length < MIN_RETURNS) {
    throw new InputError(`A fit needs at least ${MIN_RETURNS} returns, and this window has ${returns.length}.`)
  }
  const { clustering, ...statistics } = returnStatistics(returns, stepsPerYear)
  const mu = statistics.mean * stepsPerYear
  const vol = statistics.stdDev * Math.sqrt(stepsPerYear)
  if (vol < 0.001) throw new InputError('The price hardly moves in this window, so there is no volatility to fit.')

  const driftError = vol / Math.sqrt(returns.length / stepsPerYear)
  const warnings = [
    warning(
      'uncertain-drift',
      `The drift of ${percent(mu)} a year is uncertain by ±${percent(driftError)} (one standard error), and the hurdle rate depends on it.`,
    ),
  ]
  const warn = (code: string, message: string) => warnings.push(warning(code, message))
  const model = modelSchema.safeParse(
    estimator({ ...statistics, clustering, returns, dates: dates.slice(1), stepsPerYear, mu, vol, warn }),
  )
  if (!model.success) {
    throw new InputError(
      `With a drift of ${percent(mu)} and a volatility of ${percent(vol)} a year, the fit's ${String(model.error.issues[0].path[0])} cannot be simulated. Look for a split or a change of unit in the prices.`,
    )
  }
  return { model: conditionOn(model.data, closes, stepsPerYear), method, statistics, warnings }
}

/** Estimates a model, and also warns if the history rejects it or is too short for a reliable fit. */
export function fitModel(request: FitRequest): Fit {
  const fit = estimateModel(request)
  const { closes, stepsPerYear } = request
  const adequacy = adequacyWarnings({ model: fit.model, returns: simpleReturns(closes), stepsPerYear, fitted: true })
  return { ...fit, warnings: [...fit.warnings, ...adequacy] }
}
