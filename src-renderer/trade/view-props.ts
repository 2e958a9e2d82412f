import type { Input } from '../../src-main/api/index.ts'
import type { TradeStudy, TradeView } from '../../src-main/api/trade.ts'

export type PathChoice = Input<'trade.path'>['at']

/** What each of a trade's views is given. */
export interface ViewProps {
  trade: TradeView
  study: TradeStudy
  openPath(at: PathChoice): void
}
