import type { Side } from '../../src-engine/base/side.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import type { TradeStudy } from '../../src-main/domain/valuation.ts'
import type { PathChoice } from '../ui/path-choice.ts'

/** What each of a trade's views is given. */
export interface ViewProps {
  trade: TradeView
  study: TradeStudy
  /** For our own side, unless another is named. */
  openPath(at: PathChoice, side?: Side): void
}
