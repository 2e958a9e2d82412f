import { warningIf, type Warning } from '../../src-engine/base/warnings.ts'
import { borrowedModelWarnings } from '../display/proxy.ts'
import { correlationWarnings } from '../domain/correlation-warnings.ts'
import { calendarWarnings } from '../domain/market-calendars.ts'
import type { MarketState } from './market-state.ts'

/** What a trade on these assets that runs until `expiry` should be told about their models, dividends, calendars and correlations. */
export function marketWarnings(state: MarketState, assetIds: readonly number[], expiry: string): Warning[] {
  const assets = state.assets.filter(({ id }) => assetIds.includes(id))
  const pairs =
    assets.length > 1 ? state.correlations.filter((pair) => pair.assetIds.every((id) => assetIds.includes(id))) : []
  const markets = assets.filter(({ kind }) => kind !== 'currency' || assets.length === 1).map(({ id }) => id)
  return [
    ...assets.flatMap((asset) => borrowedModelWarnings(state.assets, asset)),
    ...assets.flatMap(({ name, dividends: { source, basis, until, warnings = [] } }) => [
      ...warnings,
      ...warningIf(
        source === 'missing',
        'no-dividend-input',
        `${name} is priced with no dividends. ${basis} Import its dividends, enter a yield or state that it pays none, in Market data or with \`hurdle asset\`.`,
      ),
      ...warningIf(
        until && until < expiry,
        'dividends-end-early',
        `${name}'s dividends are projected only to ${until}, before the expiry. Give it a dividend yield instead.`,
      ),
    ]),
    ...calendarWarnings(state, markets, state.settings.valuationDate, expiry),
    ...pairs.flatMap((pair) => correlationWarnings(pair, state)),
  ]
}
