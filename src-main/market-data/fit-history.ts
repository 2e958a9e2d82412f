import { fitModel, type Fit, type FitRequest } from '../../src-engine/fitting/index.ts'
import type { History } from '../domain/asset.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import { leftOutWarnings, onSteps, positiveCloses, windowOf } from './histories.ts'

export interface FitOptions extends Pick<FitRequest, 'model' | 'method'> {
  /** The first and last dates to use, inclusive. */
  from?: string
  to?: string
  /** The history's own frequency if omitted. */
  steps?: keyof typeof STEP_LENGTHS
}

export interface HistoryFit extends Fit {
  stepsPerYear: number
  /** The closes in the window, before they were sampled to the steps. */
  history: History
}

/** Fits a model to a price history that is not in a book. */
export function fitHistory(series: History, { from, to, steps, model, method }: FitOptions): HistoryFit {
  const window = windowOf(series, from, to)
  const history = positiveCloses(window)
  const stepped = onSteps(history, steps && STEP_LENGTHS[steps])
  const fit = fitModel({ ...stepped, model, method })
  return {
    ...fit,
    warnings: [...leftOutWarnings(window), ...fit.warnings],
    stepsPerYear: stepped.stepsPerYear,
    history,
  }
}
