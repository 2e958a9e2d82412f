import type { RunProgress, TradeView } from '../../src-main/domain/book-view.ts'
import type { PositionMetrics } from '../../src-main/domain/position.ts'

export const STATES = {
  fresh: { label: 'Fresh', tone: 'muted', means: 'Its figures are those of the current terms and market.' },
  stale: { label: 'Stale', tone: 'caution', means: 'An input has changed since these figures. Run the book.' },
  unvalued: { label: 'Not run', tone: 'caution', means: 'Run the book to value it.' },
  running: {
    label: 'Running',
    tone: 'buyer',
    means: 'It is part of the run under way, whose figures are stored when it ends.',
  },
  failed: { label: 'Failed', tone: 'bad', means: 'It cannot be valued.' },
  ended: { label: 'Ended', tone: 'muted', means: 'It has expired, or ended early.' },
}

export const shownState = (trade: TradeView, run: RunProgress | null): keyof typeof STATES =>
  run?.tradeIds.includes(trade.id) ? 'running' : trade.state

export { SIDE_NAMES } from '../../src-main/display/risk-fields.ts'

export const toneOf = (metrics: Pick<PositionMetrics, 'earnsHurdle'> | null): string | undefined =>
  metrics ? (metrics.earnsHurdle ? 'good' : 'bad') : undefined
