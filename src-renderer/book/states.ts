import type { RunProgress, TradeView } from '../../src-main/domain/book-view.ts'
import type { PositionMetrics } from '../../src-main/domain/position.ts'

export const STATES = {
  fresh: { label: 'Fresh', tone: 'muted', means: 'The valuation reflects the current terms and market data.' },
  stale: { label: 'Stale', tone: 'caution', means: 'An input has changed since this valuation. Run the book.' },
  unvalued: { label: 'Not run', tone: 'caution', means: 'Run the book to value this trade.' },
  running: {
    label: 'Running',
    tone: 'buyer',
    means: 'The trade is in the current run. Its valuation is stored when the run ends.',
  },
  failed: { label: 'Failed', tone: 'bad', means: 'The trade cannot be valued.' },
  ended: { label: 'Ended', tone: 'muted', means: 'The trade has expired, been exercised or terminated early.' },
  closed: { label: 'Closed', tone: 'muted', means: 'The position is flat. It has no capital.' },
}

export const shownState = (trade: TradeView, run: RunProgress | null): keyof typeof STATES =>
  trade.closedOn ? 'closed' : run?.tradeIds.includes(trade.id) ? 'running' : trade.state

export { SIDE_NAMES } from '../../src-main/display/trade-fields.ts'

export const toneOf = (metrics: Pick<PositionMetrics, 'earnsHurdle'> | null): string | undefined =>
  metrics ? (metrics.earnsHurdle ? 'good' : 'bad') : undefined
