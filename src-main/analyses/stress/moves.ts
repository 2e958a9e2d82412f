// How a stress moves each asset, and what that does to the holdings on record.
import { warningIf, type Warning } from '../../../src-engine/base/warnings.ts'
import { TRADING_DAYS_PER_YEAR } from '../../../src-engine/market/market.ts'
import type { AssetView, BookMarket } from '../../domain/asset.ts'
import { currencyAsset, currencyOf, isForeign } from '../../domain/currency.ts'
import { daysBetween } from '../../domain/dates.ts'
import { moneyOf, totalOf, type Money } from '../../domain/money.ts'
import { unitsSold } from '../../domain/position.ts'
import type { RunAsset } from '../../domain/run.ts'
import type { Stress } from '../../domain/stress.ts'
import type { Trade } from '../../domain/trade.ts'
import { factorIdsOf, type TradeValuation } from '../../domain/valuation.ts'

const DAYS_PER_YEAR = 365

/** The asset that a future follows: its stated underlying, or else the one that it hedges. */
export const underlyingOf = ({ assets }: BookMarket, { id, kind, future }: AssetView): AssetView | undefined =>
  kind !== 'future'
    ? undefined
    : (assets.find((one) => one.id === future?.underlyingId) ??
      assets.find((one) => one.hedgeWithId === id && one.kind !== 'future'))

/**
 * An asset's return under a stress. A move of its own comes first. Otherwise an exchange rate takes the move of the
 * currencies, and a future that of its underlying, with the change in the interest that it carries to its expiry.
 */
export function moveOf(market: BookMarket, stress: Stress, id: number): number {
  const own = stress.assets.find(({ assetId }) => assetId === id)
  if (own) return own.spot
  const asset = market.assets.find((one) => one.id === id)
  if (asset?.kind === 'currency') return stress.fx ?? 0
  const underlying = asset && underlyingOf(market, asset)
  if (!underlying || underlying.kind === 'future') return stress.spot
  const move = moveOf(market, stress, underlying.id)
  // The stress shifts every curve alike, which leaves a currency's forward as it is.
  if (!stress.rate || !asset.future || underlying.kind === 'currency') return move
  const years = Math.max(0, daysBetween(market.settings.valuationDate, asset.future.expiry)) / DAYS_PER_YEAR
  return (1 + move) * Math.exp(stress.rate * years) - 1
}

const canMove = ({ spot, exchangeRate }: RunAsset) => spot !== null && spot > 0 && exchangeRate !== null

/**
 * The holdings' P&L in the book's currency, given each asset's return. Foreign shares are funded by a loan in their own
 * currency, and a future costs nothing, so only the gain on either is exposed to the exchange rate.
 */
export function holdingsPnl(market: BookMarket, holdings: RunAsset[], returnOf: (assetId: number) => number): Money {
  const { settings, assets } = market
  const gains = holdings
    .filter((holding) => holding.held !== 0 && canMove(holding))
    .map(({ id, held, spot, exchangeRate = 1 }) => {
      const code = currencyOf(
        assets.find((asset) => asset.id === id)!,
        settings,
      )
      const rateMove = isForeign(code, settings) ? returnOf(currencyAsset(assets, code)!.id) : 0
      return moneyOf(held * spot! * returnOf(id) * exchangeRate! * (1 + rateMove), settings.currency)
    })
  return totalOf(gains, settings.currency)
}

/**
 * The P&L on the shares that a physically settled option delivers if it expires in the money before the last of the
 * closes, in the book's currency. `movesOf` gives an asset's return to each close.
 */
export function deliveryPnl(trade: Trade, valuation: TradeValuation, movesOf: (assetId: number) => number[]): number {
  const {
    job: { market, product },
    exchangeRate = 1,
  } = valuation
  const [moves, rateMoves] = factorIdsOf(valuation, trade).map(movesOf)
  const isDaily = market.stepsPerYear === TRADING_DAYS_PER_YEAR
  if (trade.listing?.delivery !== 'physical' || !isDaily || product.tenorSteps >= moves.length) return 0
  const [atExpiry, atEnd] = [moves[product.tenorSteps - 1], moves.at(-1)!].map(
    (move) => market.assets[0].spot * (1 + move),
  )
  const shares = trade.terms.right === 'call' ? 1 : -1
  if (shares * (atExpiry - Number(trade.terms.strike)) <= 0) return 0
  return -unitsSold(trade) * shares * (atEnd - atExpiry) * exchangeRate * (1 + (rateMoves?.at(-1) ?? 0))
}

export function holdingWarnings(holdings: RunAsset[]): Warning[] {
  const names = holdings.filter((holding) => holding.held !== 0 && !canMove(holding)).map(({ name }) => name)
  return warningIf(
    names.length > 0,
    'holdings-left-out',
    `The P&L as held leaves out the holding of ${names.join(', ')}, because a return needs a price above 0 and an exchange rate.`,
  )
}
