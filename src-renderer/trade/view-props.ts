import type { Side } from '../../src-engine/base/side.ts'
import type { TradeView } from '../../src-main/domain/book-view.ts'
import type { TradeStudy } from '../../src-main/domain/valuation.ts'
import type { PathChoice } from '../ui/path-choice.ts'

/** The props of every view on the trade screen. */
export interface ViewProps {
  trade: TradeView
  study: TradeStudy
  /** Opens a path's dialog. `side` defaults to our side of the trade. */
  openPath(at: PathChoice, side?: Side): void
}
