import type { Trade } from '../api/trade.ts'

/** Negative for a trade that was bought. */
export const unitsSold = ({ side, quantity }: Pick<Trade, 'side' | 'quantity'>): number =>
  side === 'seller' ? quantity : -quantity
