import { InputError } from '../../src-engine/base/input.ts'
import { leadLagStatistic, multiDayCorrelation } from '../../src-engine/fitting/asynchronous-correlation.ts'
import { MIN_RETURNS } from '../../src-engine/fitting/index.ts'
import { isResampled } from '../../src-engine/models/filtered-historical.ts'
import { simpleReturns } from '../../src-engine/numerics/returns.ts'
import { correlation } from '../../src-engine/numerics/statistics.ts'
import type { TaskRunner } from '../compute/task-runner.ts'
import type { BookAsset, Correlation } from '../domain/asset.ts'
import { closeApart } from '../domain/correlation-warnings.ts'
import { STEP_LENGTHS } from '../domain/dates.ts'
import type { BookFile } from '../store/book-file.ts'
import { modelledHistory, onSharedDates } from './histories.ts'

/** Simultaneous closes give a lead-lag statistic beyond this three times in a thousand. */
const CLEAR_LEAD = 3

/**
 * A pair's correlation, or the reason why it cannot be measured. The multi-day estimate has 2.6 times the sampling
 * error of the daily one, so it is used only if the assets close apart or their returns show that one leads.
 */
export async function measure(
  book: BookFile,
  runner: TaskRunner,
  a: BookAsset,
  b: BookAsset,
): Promise<Correlation | string> {
  if (!a.model || !b.model) return `Fit ${a.model ? b.name : a.name} first.`
  if (a.simulated !== b.simulated) return 'A simulated history cannot be correlated with a real one.'
  if (a.stepsPerYear !== b.stepsPerYear) return `${a.name} and ${b.name} are modelled on different steps.`
  const [x, y] = onSharedDates([modelledHistory(book, a), modelledHistory(book, b)]).closes.map(simpleReturns)
  if (x.length < MIN_RETURNS)
    return `${a.name} and ${b.name} share only ${x.length} returns; ${MIN_RETURNS} are needed.`
  const daily = correlation(x, y)
  if (!Number.isFinite(daily)) return `${a.name} or ${b.name} does not move on the dates that they share.`

  const multiDay = a.stepsPerYear === STEP_LENGTHS.daily ? multiDayCorrelation(x, y) : NaN
  const hasBoth = Number.isFinite(multiDay)
  const asynchronous = hasBoth && (closeApart([a, b], book.settings) || Math.abs(leadLagStatistic(x, y)) > CLEAR_LEAD)
  const returns = asynchronous ? multiDay : daily
  const noise =
    isResampled(a.model) && isResampled(b.model)
      ? daily
      : await runner.run('noiseCorrelation', [[a.model, b.model], returns, a.stepsPerYear])
  const measured = { returns, sharedSteps: x.length, ...(hasBoth && { daily, multiDay, asynchronous }) }
  return { assetIds: [a.id, b.id], noise, measured }
}

export async function measureCorrelation(book: BookFile, runner: TaskRunner, [a, b]: [number, number]): Promise<void> {
  const found = await measure(book, runner, book.assets.get(a), book.assets.get(b))
  if (typeof found === 'string') throw new InputError(found)
  book.assets.setCorrelation(found)
}
