// Today's state of a model, filtered from the latest returns.
import { simpleReturns } from '../numerics/returns.ts'
import type { Conditions } from './definition.ts'
import { definitionOf, type Model } from './index.ts'

/** Returns older than this have no measurable effect on today's state. */
export const CONDITIONING_YEARS = 4

/** The model's state after these closes, starting from the state that it has. */
export function conditionsAfter(model: Model, closes: readonly number[], stepsPerYear: number): Conditions {
  const returns = simpleReturns(closes.slice(-CONDITIONING_YEARS * stepsPerYear - 1))
  return definitionOf(model).conditioning?.filter(model, returns, stepsPerYear) ?? {}
}

/**
 * Updates a model's state with the latest closes, and leaves its long-run parameters as they are. The state is today's
 * volatility (`startVol`), or for GARAM the recent returns. The filter starts from the state that the model has.
 *
 * @param model A fitted or hand-written model. It is not modified.
 * @param closes Closing prices, oldest first and one step apart. Only the last four years are used.
 * @param stepsPerYear The number of steps in a year: 252 for daily closes, 52 for weekly and 12 for monthly.
 * @returns The model as it stands after the last close.
 * @example
 * const model: Model = { kind: 'garch', mu: 0.07, vol: 0.16, alpha: 0.08, beta: 0.9 }
 * conditionOn(model, [100, 101, 96], 252) // the fall of 5% raises startVol to 0.27
 */
export const conditionOn = (model: Model, closes: readonly number[], stepsPerYear: number): Model => ({
  ...model,
  ...conditionsAfter(model, closes, stepsPerYear),
})

/** The model in its long-run state, with today's conditions removed. */
export const unconditioned = (model: Model): Model => ({ ...model, ...definitionOf(model).conditioning?.longRun() })

/** The state that a model carries. It is empty for a model that has none. */
export const conditionsOf = (model: Model): Conditions => model as Conditions

/** Today's annual volatility, or undefined if the model's state is not one volatility, as with GARAM. */
export function todaysVolatility(model: Model): number | undefined {
  const { startVol = model.vol, recentReturns } = conditionsOf(model)
  return recentReturns ? undefined : startVol
}
