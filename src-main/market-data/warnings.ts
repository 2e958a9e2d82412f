import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import type { Correlation } from '../domain/asset.ts'
import { calendarWarnings } from '../domain/market-calendars.ts'
import { correlationWarnings } from './correlations.ts'
import type { MarketState } from './market-state.ts'

export const pairWarnings = ({ assets, settings }: MarketState, pairs: Correlation[]): Warning[] =>
  pairs.flatMap((pair) => {
    const both = assets.filter(({ id }) => pair.assetIds.includes(id))
    return both.length === 2 ? correlationWarnings(pair, both, settings) : []
  })

/** What a trade on these assets that runs until `expiry` should be told about their dividends, calendars and correlations. */
export function marketWarnings(state: MarketState, assetIds: readonly number[], expiry: string): Warning[] {
  const assets = state.assets.filter(({ id }) => assetIds.includes(id))
  return [
    ...assets.flatMap(({ name, dividends: { source, basis, until } }) => [
      ...warningIf(source === 'missing', 'no-dividend-input', `${name} is priced with no dividends. ${basis}`),
      ...warningIf(
        until && until < expiry,
        'dividends-end-early',
        `${name}'s dividends are projected only to ${until}, before the expiry. Give it a dividend yield instead.`,
      ),
    ]),
    ...calendarWarnings(state, assetIds, state.settings.valuationDate, expiry),
    ...(assets.length > 1
      ? pairWarnings(
          state,
          state.correlations.filter((pair) => pair.assetIds.every((id) => assetIds.includes(id))),
        )
      : []),
  ]
}
