import { InputError } from '../../src-engine/base/input.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { planRun, type LiveTrade } from './plan.ts'

/** Returns a trade aged to the valuation date. Throws an `InputError` if it has ended or cannot be valued. */
export function liveTrade(book: BookFile, id: number): LiveTrade & { state: MarketState } {
  book.trades.get(id)
  const { market, trades } = planRun(book)
  const planned = trades.find(({ trade }) => trade.id === id)!
  if (planned.status === 'live') return { ...planned, state: market }
  const verdict = planned.status === 'ended' ? 'has ended, so there is nothing to hedge' : 'cannot be valued'
  throw new InputError(`Trade ${id} ${verdict}. ${planned.reason}`)
}
