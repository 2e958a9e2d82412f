import { InputError } from '../../src-engine/base/input.ts'
import type { MarketState } from '../market-data/market-state.ts'
import { planRun, type LiveTrade } from '../runs/plan.ts'
import type { BookFile } from '../store/book-file.ts'

/** A trade as it stands today, or a refusal that says why it cannot be hedged. */
export function liveTrade(book: BookFile, id: number): LiveTrade & { state: MarketState } {
  book.trades.get(id)
  const { market, trades } = planRun(book)
  const planned = trades.find(({ trade }) => trade.id === id)!
  if (planned.status === 'live') return { ...planned, state: market }
  const verdict = planned.status === 'ended' ? 'has ended, so there is nothing to hedge' : 'cannot be valued'
  throw new InputError(`Trade ${id} ${verdict}. ${planned.reason}`)
}
