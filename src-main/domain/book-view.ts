import type { Warning } from '../../src-engine/base/warnings.ts'
import type { AssetView, Correlation } from './asset.ts'
import type { ExerciseLine } from './exercise.ts'
import type { HedgeLine } from './hedges.ts'
import type { LimitUse } from './limits.ts'
import type { Money } from './money.ts'
import type { Position, PositionMetrics } from './position.ts'
import type { BookSettings } from './settings.ts'
import type { Trade } from './trade.ts'
import type { Unmodelled } from './unmodelled.ts'
import type { ValuationSummary } from './valuation.ts'

export interface BookView {
  path: string
  name: string
  settings: BookSettings
  assets: AssetView[]
  correlations: Correlation[]
  trades: TradeView[]
  /** Those that any trade or hedge names, in order. */
  accounts: string[]
  hedges: HedgeLine[]
  /** The date of the latest fill or hedge, which may be after the valuation date. Null if there is none. */
  lastDealtOn: string | null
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
  /** What the accounts hold and every figure leaves out. */
  unmodelled: Unmodelled[]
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

/**
 * A row of the blotter: one position, with its net side and quantity and the average price of what is open. Its terms,
 * quantity and price are restated for splits and for an adjusted root's deliverable.
 */
export interface TradeView extends Omit<Trade, 'currency'>, Position {
  /** Before fees. Once it has ended, this includes the P&L of what was left open. */
  realizedPnl: Money
  /** The fees of all its fills. Both amounts are in its own currency only if the book has no exchange rate. */
  totalFees: Money
  /** The number of its fills up to the valuation date. The call `trade.fills` lists them. */
  fills: number
  /** The day on which what is open began. */
  openedOn: string
  /** The day on which it became flat, if it is. */
  closedOn: string | null
  /** Whether more than one fill has added to it, so that its price is an average. */
  isAveraged: boolean
  /** Its first row as the book keeps it, which is what the ticket edits. */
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
  /** Whether the traded price earned the hurdle rate on the trade date. Null if it was not valued then, or has been added to. */
  verdict: (Pick<PositionMetrics, 'returnOnCapital' | 'earnsHurdle'> & { hurdleRate: number }) | null
  /** Its share of the book's capital. Null while the last run is stale. */
  allocatedCapital: Money | null
}
