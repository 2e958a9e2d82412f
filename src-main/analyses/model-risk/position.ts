// A book's options and holdings on one asset, as the formulas can price them.
import { warningIf } from '../../../src-engine/base/warnings.ts'
import type { PositionOption } from '../../../src-engine/model-risk/report.ts'
import { sum } from '../../../src-engine/numerics/arrays.ts'
import type { OptionType } from '../../../src-engine/volatility/instruments.ts'
import { tradeNumbers } from '../../display/format.ts'
import type { AssetView } from '../../domain/asset.ts'
import { currencyOf } from '../../domain/currency.ts'
import { tradeCurrency } from '../../domain/denomination.ts'
import { isAdjustedRoot } from '../../domain/option-roots.ts'
import { unitsSold } from '../../domain/position.ts'
import { assetIdsOf, type Trade } from '../../domain/trade.ts'
import type { MarketState } from '../../market-data/market-state.ts'
import { holdingsOnRecord } from '../../runs/holdings.ts'
import { planRun } from '../../runs/plan.ts'
import type { BookFile } from '../../store/book-file.ts'

/** A call, a put or a digital that pays in its asset's currency, as an option of the position. Others give an empty list. */
function asPositionOption(trade: Trade, asset: AssetView, { settings }: MarketState): PositionOption[] {
  const { id, terms, expiry, listing } = trade
  const american = terms.kind === 'american' && Number(terms.exerciseEverySteps ?? 1) === 1
  if (terms.kind !== 'european' && terms.kind !== 'digital' && !american) return []
  const own = currencyOf(asset, settings)
  if (tradeCurrency(trade, [own], settings.currency) !== own || isAdjustedRoot(listing?.root ?? '', asset)) return []
  return [
    {
      tradeId: id,
      type: (terms.kind === 'digital' ? `digital-${terms.right}` : terms.right) as OptionType,
      strike: Number(terms.strike),
      expiry,
      // The engine's digital pays 1, so one that pays more counts as that many units.
      units: -unitsSold(trade) * Number(terms.payout ?? 1),
      ...(american && { american }),
      ...(listing?.settlesOn === 'open' && { settlesOn: listing.settlesOn }),
    },
  ]
}

/** The units of the asset on record. A future on it counts as the units that gain as much from the same return. */
function unitsHeld(book: BookFile, state: MarketState, { id, spot }: AssetView): number {
  const futures = state.assets.filter(
    (one) => one.future?.underlyingId === id && one.future.expiry > state.settings.valuationDate,
  )
  return sum(
    holdingsOnRecord(book, state).map((holding) => {
      if (holding.id === id) return holding.held
      const follows = futures.some((future) => future.id === holding.id)
      return follows ? holding.held * (holding.spot && spot ? holding.spot / spot.value : 1) : 0
    }),
  )
}

/** The position on the valuation date, in that date's shares. */
export function positionOn(book: BookFile, state: MarketState, asset: AssetView) {
  const trades = planRun(book)
    .trades.filter(({ status }) => status !== 'ended')
    .map(({ trade }) => trade)
    .filter((trade) => trade.expiry > state.settings.valuationDate && assetIdsOf(trade).includes(asset.id))
  const others = trades.filter((trade) => asPositionOption(trade, asset, state).length === 0)
  const held = unitsHeld(book, state, asset)
  return {
    options: trades.flatMap((trade) => asPositionOption(trade, asset, state)),
    held,
    warnings: warningIf(
      others.length > 0,
      'products-left-out',
      `The formulas price only standard calls, puts and digitals that pay in ${currencyOf(asset, state.settings)}, which leaves out ${tradeNumbers(others)}${held !== 0 ? '. The whole holding of the asset is still included' : ''}.`,
    ),
  }
}
