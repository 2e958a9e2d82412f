import type { Side } from '../../src-engine/risk/capital.ts'
import type { Input } from '../../src-main/api/index.ts'
import type { TradeStudy, TradeView } from '../../src-main/api/trade.ts'

export type PathChoice = Input<'trade.path'>['at']

/** What each of a trade's views is given. */
export interface ViewProps {
  trade: TradeView
  study: TradeStudy
  /** For our own side, unless another is named. */
  openPath(at: PathChoice, side?: Side): void
}
