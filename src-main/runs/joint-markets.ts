import { InputError } from '../../src-engine/base/input.ts'
import { warning, type Warning } from '../../src-engine/base/warnings.ts'
import { resamplingFault, type Market } from '../../src-engine/market/market.ts'
import { borrowedCapitalWarnings } from '../display/proxy.ts'
import type { MarketState } from '../market-data/market-state.ts'
import { engineMarket } from './engine-market.ts'

/** The markets that a book's capital is simulated in: one for each length of step, with the ids of its assets in order. An exchange rate is one more asset. */
export function jointMarkets(
  state: MarketState,
  heldIds: number[],
): { markets: Market[]; assetIds: number[][]; warnings: Warning[] } {
  const held = state.assets.filter(({ id }) => heldIds.includes(id))
  const lengths = [...new Set(held.map(({ stepsPerYear }) => stepsPerYear))]
  const assetIds = lengths.map((length) =>
    held.filter(({ stepsPerYear }) => stepsPerYear === length).map(({ id }) => id),
  )
  const groups = assetIds.map((ids) => engineMarket(state, ids))
  const fault = groups.map(({ market }) => resamplingFault(market)).find(Boolean)
  if (fault)
    throw new InputError(`The book has no capital figure, as its assets cannot be simulated together: ${fault}.`)

  const warnings = [...borrowedCapitalWarnings(state.assets, held), ...groups.flatMap((group) => group.warnings)]
  const unknown = groups.flatMap((group) => group.unknown)
  if (unknown.length > 0) {
    const others = unknown.length > 1 ? `, nor for ${unknown.length - 1} other pairs` : ''
    warnings.push(
      warning(
        'book-correlation-missing',
        `No correlation is set between ${unknown[0]}${others}. The book's capital takes it as 0.`,
      ),
    )
  }
  if (lengths.length > 1)
    warnings.push(
      warning('mixed-steps', "The book's capital takes assets modelled on different steps to be independent."),
    )
  return { markets: groups.map(({ market }) => market), assetIds, warnings }
}
