import type { Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView, Correlation } from './asset.ts'
import type { ExerciseLine } from './exercise.ts'
import type { HedgeLine } from './hedges.ts'
import type { LimitUse } from './limits.ts'
import type { Money } from './money.ts'
import type { Position, PositionMetrics } from './position.ts'
import type { BookSettings } from './settings.ts'
import type { Trade } from './trade.ts'
import type { ValuationSummary } from './valuation.ts'

export interface BookView {
  path: string
  name: string
  settings: BookSettings
  assets: AssetView[]
  correlations: Correlation[]
  trades: TradeView[]
  hedges: HedgeLine[]
  /** The trades with an up-to-date valuation for which exercise today is optimal. */
  exercises: ExerciseLine[]
  limits: LimitUse[]
  /** The capital is null if the assets cannot be simulated together; a warning then says why. */
  lastRun: {
    id: number
    finishedAt: string
    riskCapital: Money | null
    standardError: Money | null
    stale: boolean
    /** Why the run is out of date. Empty if it is not. */
    staleWarnings: Warning[]
  } | null
  warnings: Warning[]
}

export interface RunProgress {
  /** The trade being valued, or null while the book's capital is being measured. */
  tradeId: number | null
  /** The trades that this run values, in order. */
  tradeIds: number[]
  done: number
}

export type TradeState = 'fresh' | 'stale' | 'unvalued' | 'failed' | 'ended'

/** A row of the blotter. Its terms, quantity and price are restated for splits and for an adjusted root's deliverable. */
export interface TradeView extends Omit<Trade, 'currency'>, Position {
  /** The trade as the book keeps it, which is what the ticket edits. */
  booked: Trade
  /** What this trade's own figures rest on, such as a missing dividend input or a doubtful strike. */
  warnings: Warning[]
  /** Who may end it early, if anyone: the option's holder or the note's issuer. */
  exerciseRight: 'holder' | 'issuer' | null
  description: string
  /** The description with the assets' names. */
  title: string
  assetNames: string[]
  state: TradeState
  /** Why it failed, or when it ended. */
  reason: string | null
  /** What the seller has paid so far, for one unit. */
  paid: number
  /** Our cash flow from those payments in the book's currency, each at its own date's rate. */
  cashFlow: Money
  /** The fingerprint of its stored valuation, if it has one. */
  valuation: string | null
  /** The latest valuation's prices and risk for one unit, even if it is stale. */
  figures: ValuationSummary['figures'] | null
  /** Expected P&L and return on capital at the traded price, net of cash flows so far. */
  metrics: PositionMetrics | null
  /** Whether the traded price earned the hurdle rate on the trade date. Null if the trade was not valued then. */
  verdict: (Pick<PositionMetrics, 'returnOnCapital' | 'earnsHurdle'> & { hurdleRate: number }) | null
  /** Its share of the book's capital. Null while the last run is stale. */
  allocatedCapital: Money | null
}
