import { InputError } from '../../src-engine/base/input.ts'
import type { MarketState } from '../market-data/market-state.ts'
import type { BookFile } from '../store/book-file.ts'
import { rowsNettedWith } from './netting.ts'
import { planRun, type LiveTrade, type PlannedTrade } from './plan.ts'

/** The position with this id. Throws an `InputError` if there is none, which names the position of a later fill. */
export function plannedTrade(book: BookFile, id: number, plan = planRun(book)): PlannedTrade {
  book.trades.get(id)
  const planned = plan.trades.find(({ trade }) => trade.id === id)
  if (planned) return planned
  const { first } = rowsNettedWith(book, plan.market, id)
  throw new InputError(`Trade ${id} is one fill of the position numbered ${first.id}. Use that number.`)
}

/** Returns a trade aged to the valuation date. Throws an `InputError` if it has ended or cannot be valued. */
export function liveTrade(book: BookFile, id: number): LiveTrade & { state: MarketState } {
  const plan = planRun(book)
  const [{ market }, planned] = [plan, plannedTrade(book, id, plan)]
  if (planned.status === 'live') return { ...planned, state: market }
  const verdict = planned.status === 'ended' ? 'has ended, so there is nothing to hedge' : 'cannot be valued'
  throw new InputError(`Trade ${id} ${verdict}. ${planned.reason}`)
}
