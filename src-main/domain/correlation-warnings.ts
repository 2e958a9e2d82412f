import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { isResampled } from '../../src-engine/models/filtered-historical.ts'
import { MAX_NOISE, type BookAsset, type BookMarket, type Correlation } from './asset.ts'
import { currencyOf, majorOf } from './currency.ts'
import { STEP_LENGTHS } from './dates.ts'
import type { BookSettings } from './settings.ts'

/** Whether two assets are known to close in different markets. An exchange rate is fixed at an hour of its own. */
export function closeApart(assets: BookAsset[], settings: BookSettings): boolean {
  const [a, b] = assets.map(
    (asset) => `${asset.calendar ?? settings.calendar} ${majorOf(currencyOf(asset, settings)).code}`,
  )
  return a !== b || assets.filter(({ kind }) => kind === 'currency').length === 1
}

/** A difference between the daily and the multi-day correlation that is too small to warn of. */
const NEGLIGIBLE = 0.05

/** Warns where the simulated correlation of two assets is not the one that their closes call for. */
export function correlationWarnings(
  { assetIds, noise, measured }: Correlation,
  { assets, settings }: BookMarket,
): Warning[] {
  const [a, b] = assets.filter(({ id }) => assetIds.includes(id))
  if (!measured || !b) return []
  const { returns, daily, multiDay } = measured
  const mayBeLow = multiDay === undefined || Math.abs(multiDay - returns) > NEGLIGIBLE
  const pair = `${a.name} and ${b.name}`
  const resampled = [a, b].every(({ model }) => model && isResampled(model))
  return [
    ...warningIf(
      resampled && Math.abs(returns - (daily ?? returns)) > NEGLIGIBLE,
      'asynchronous-resampling',
      `${pair} close at different hours. Filtered historical simulation draws their same-day returns, whose correlation is ${daily?.toFixed(2)}, but over several days it is ${returns.toFixed(2)}. Fit them with another model, or on weekly steps.`,
    ),
    ...warningIf(
      mayBeLow && a.stepsPerYear === STEP_LENGTHS.daily && closeApart([a, b], settings),
      'asynchronous-closes',
      `${pair} trade in different markets, but their correlation of ${returns.toFixed(2)} is that of same-day returns, which may understate it. Fit either again.`,
    ),
    ...warningIf(
      !resampled && Math.abs(noise) > MAX_NOISE - 1e-6 && Math.abs(returns) < 0.95,
      'correlation-out-of-reach',
      `The models of ${pair} may not reach their returns' correlation of ${returns.toFixed(2)}, even with the noise fully correlated. Fit both with the same model on the same window.`,
    ),
  ]
}
