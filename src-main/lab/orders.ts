import { toFigures } from '../../src-engine/numerics/rounding.ts'
import type { TradeDraft } from '../domain/trade.ts'

interface Order extends Pick<TradeDraft, 'terms' | 'expiry' | 'hedgeEverySteps' | 'hedging' | 'note'> {
  assetId: number
  /** Negative to sell. */
  units: number
  price: number
}

/** The trade that books one leg of a hedge. */
export const tradeFor = ({ assetId, units, price, ...contract }: Order, tradeDate: string): TradeDraft => ({
  ...contract,
  underlyings: [{ assetId }],
  side: units > 0 ? 'buyer' : 'seller',
  quantity: toFigures(Math.abs(units), 7),
  tradedPrice: toFigures(price, 7),
  tradeDate,
  counterparty: '',
})
