// Rules for the volatility in a Black-Scholes delta hedge. Each uses only the closes up to the hedge date.
import { forecastVolatility, garchVariances, type GarchProcess } from '../models/garch-process.ts'
import { simpleReturns } from '../numerics/returns.ts'
import { mean } from '../numerics/statistics.ts'

export const VOLATILITY_RULES = ['realized-21', 'realized-63', 'garch'] as const
export type VolatilityRule = (typeof VOLATILITY_RULES)[number]

export const DEFAULT_RULE: VolatilityRule = 'garch'

const TRAILING_STEPS = { 'realized-21': 21, 'realized-63': 63 }
/** A floor on volatility, because a constant price would leave the delta undefined. */
const MIN_VOLATILITY = 0.001
const STEP_NAMES: Record<number, string> = { 252: 'day', 52: 'week', 12: 'month' }

/** Names a rule in words that can follow "at". */
export const ruleLabel = (rule: VolatilityRule, stepsPerYear: number): string =>
  rule === 'garch'
    ? 'GARCH volatility'
    : `${TRAILING_STEPS[rule]}-${STEP_NAMES[stepsPerYear] ?? 'step'} realized volatility`

/** One backtest period: a contract's start and tenor within a price history. */
export interface HistoricalPeriod {
  closes: readonly number[]
  /** The index of the close on which the contract is traded. */
  start: number
  tenorSteps: number
  stepsPerYear: number
  /** The model as fitted on that date. */
  model: GarchProcess
}

/**
 * Returns the annualised volatility for each step of the period. Realized volatility is √(stepsPerYear·mean r²) over
 * the latest returns, and GARCH volatility is the model's forecast to expiry.
 */
export function volatilityUnder(rule: VolatilityRule, period: HistoricalPeriod): (step: number) => number {
  const { closes, start, tenorSteps, stepsPerYear, model } = period
  const returnsBetween = (from: number, to: number) => simpleReturns(closes.slice(Math.max(0, from), to + 1))
  if (rule === 'garch') {
    const variances = garchVariances(model, returnsBetween(start, start + tenorSteps), stepsPerYear)
    return (step) =>
      forecastVolatility({ ...model, startVol: Math.sqrt(stepsPerYear * variances[step]) }, tenorSteps - step)
  }
  return (step) => {
    const squares = returnsBetween(start + step - TRAILING_STEPS[rule], start + step).map((r) => r * r)
    return Math.max(MIN_VOLATILITY, Math.sqrt(stepsPerYear * mean(squares)))
  }
}
