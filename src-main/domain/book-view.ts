import type { AssetView, Correlation } from './asset.ts'
import type { HedgeLine } from './hedges.ts'
import type { LimitUse } from './limits.ts'
import type { PositionMetrics } from './position.ts'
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
  limits: LimitUse[]
  /** Its capital is null if the assets cannot be simulated together; a warning then says why. */
  lastRun: {
    id: number
    finishedAt: string
    riskCapital: number | null
    standardError: number | null
    stale: boolean
  } | null
  warnings: string[]
}

export interface RunProgress {
  /** The trade being valued, or null while the book's capital is. */
  tradeId: number | null
  /** The trades that this run values, in order. */
  tradeIds: number[]
  done: number
}

export type TradeState = 'fresh' | 'stale' | 'unvalued' | 'failed' | 'ended'

/** A row of the blotter. */
export interface TradeView extends Trade {
  description: string
  /** The same with its assets. */
  title: string
  assetNames: string[]
  state: TradeState
  /** Why it failed, or when it ended. */
  reason: string | null
  /** By the seller so far, for one unit. */
  paid: number
  /** Names its stored valuation, if it has one to open. */
  valuation: string | null
  /** The latest, even if stale. */
  figures: ValuationSummary['figures'] | null
  /** Of its price, less what it has paid, against those figures. */
  metrics: PositionMetrics | null
  /** Of its price on its trade date, if it was valued then. */
  verdict: (Pick<PositionMetrics, 'returnOnCapital' | 'earnsHurdle'> & { hurdleRate: number }) | null
  /** Its share of the book's capital, while that is up to date. */
  allocatedCapital: number | null
}
